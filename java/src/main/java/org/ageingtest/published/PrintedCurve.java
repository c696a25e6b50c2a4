package org.ageingtest.published;

import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Tally;

/**
 * The product-limit sums as three of the papers print them. Their indices put each Kaplan-Meier
 * jump on the next observation, and so lose the jump at the last one. One object can be refitted.
 */
public final class PrintedCurve {
  private final double[] times;
  private final double[] before;
  private int size;

  /** A curve with room for this many subjects. */
  public PrintedCurve(int capacity) {
    times = new double[capacity];
    before = new double[capacity];
  }

  /** Fits a cohort without late entry. Failures precede censorings at a tie. */
  public PrintedCurve fit(Cohort cohort) {
    size = cohort.size();
    double survival = 1;
    int f = 0;
    Tally censored = cohort.censored();
    int c = 0;
    int taken = 0;
    for (int i = 0; i < size; i++) {
      before[i] = survival;
      if (c == censored.length()
          || (f < cohort.failureCount() && cohort.failure(f) <= censored.time(c))) {
        times[i] = cohort.failure(f++);
        survival *= (size - i - 1.0) / (size - i);
      } else {
        times[i] = censored.time(c);
        taken = (taken + 1) % censored.count(c);
        c += taken == 0 ? 1 : 0;
      }
    }
    return this;
  }

  int size() {
    return size;
  }

  double time(int i) {
    return times[i];
  }

  /** The time since the previous observation. */
  double width(int i) {
    return times[i] - (i == 0 ? 0 : times[i - 1]);
  }

  /** The survival just before an observation. */
  double before(int i) {
    return before[i];
  }

  /** The weight that the papers give an observation: the jump at the one before it. */
  double jump(int i) {
    return i == 0 ? 0 : before[i - 1] - before[i];
  }

  /** The area under the curve up to the last observation. */
  double mean() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += before[i] * width(i);
    }
    return sum;
  }

  /** The sum of exp(-rate t) over the jumps. */
  double transform(double rate) {
    double sum = 0;
    for (int i = 1; i < size; i++) {
      sum += jump(i) * Math.exp(-rate * times[i]);
    }
    return sum;
  }
}
