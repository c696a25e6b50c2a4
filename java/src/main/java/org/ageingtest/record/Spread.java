package org.ageingtest.record;

import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskSet;
import org.ageingtest.sample.Spacings;
import org.ageingtest.sample.Units;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Failures that share an interval, placed evenly under that interval's own hazard. Imputing them
 * under one hazard for all ages would make it seem to rise or fall inside each interval.
 */
public final class Spread {
  private static final double GOLDEN = 0.6180339887498949;

  private Spread() {}

  /** Whether the intervals are those of one schedule: no two overlap, but for late entries. */
  public static boolean possible(Lifetimes data) {
    double previous = 0;
    double end = 0;
    double start = -1;
    for (int i = 0; i < data.rows(); i++) {
      if (data.imprecise(i)) {
        if (data.time(i) > end) {
          previous = end;
          end = data.time(i);
          start = -1;
        }
        boolean joined = data.entry(i) > 0 && data.lower(i) == data.entry(i);
        if (Lifetimes.later(previous, data.lower(i))
            || (!joined && start >= 0 && Lifetimes.later(data.lower(i), start))) {
          return false;
        }
        start = joined ? start : data.lower(i);
      }
    }
    return true;
  }

  /**
   * Hands over exact times, in the data's unit.
   *
   * @param order the rows, in the order in which an interval's places are dealt to them
   */
  public static void of(Lifetimes data, int[] order, Units out) {
    // An interval is known by its first row.
    int[] heads = new int[data.rows()];
    int[] failures = new int[data.rows()];
    for (int i = 0, head = -1; i < data.rows(); i++) {
      if (data.imprecise(i)) {
        head = head >= 0 && data.time(head) == data.time(i) ? head : i;
        heads[i] = head;
        failures[head] += data.count(i);
      }
    }
    RiskSet risk = new RiskSet(data.cohort());
    double[] shares = new double[data.rows()];
    for (int i = 0; i < data.rows(); i++) {
      shares[i] =
          failures[i] == 0
              ? 0
              : failures[i] / (Math.max(failures[i], risk.after(data.lower(i))) + 0.5);
    }
    int[] dealt = new int[data.rows()];
    for (int i : order) {
      if (!data.failed(i)) {
        out.add(data.cell(i), data.entry(i), data.time(i), data.count(i));
        continue;
      }
      int head = heads[i];
      long stride = data.imprecise(i) && data.adjusted() ? stride(failures[head]) : 1;
      for (int k = 0; k < data.count(i); k++) {
        double part = 0;
        if (data.imprecise(i)) {
          double place = (double) (dealt[head]++ * stride % failures[head]) + 0.5;
          part = Math.log1p(-shares[head] * place / failures[head]) / Math.log1p(-shares[head]);
        }
        out.add(
            data.cell(i), data.entry(i), data.lower(i) + part * (data.time(i) - data.lower(i)), 0);
      }
    }
  }

  /**
   * The unit-free sample of a cohort, with tied failures spread evenly, halfway to their
   * neighbours.
   */
  public static Batch untied(Cohort cohort) {
    int size = Spacings.count(cohort);
    double[] u = new double[size + 1];
    Spacings.write(cohort, u, 1);
    for (int i = 1; i <= size; i++) {
      u[i] += u[i - 1];
    }
    double before = 0;
    for (int i = 1; i <= cohort.failureCount(); ) {
      int end = i + 1;
      while (end <= cohort.failureCount()
          && Lifetimes.sameTime(cohort.failure(i - 1), cohort.failure(end - 1))) {
        end++;
      }
      double at = u[i];
      double from = (before + at) / 2;
      double to = end <= size ? (at + u[end]) / 2 : at;
      for (int k = i; k < end && (end > i + 1 || at == 0); k++) {
        u[k] = from + (to - from) * (k - i + 0.5) / (end - i);
      }
      before = at;
      i = end;
    }
    Batch batch = new Batch(1, size);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += (u[i + 1] - u[i]) / u[size] * size / (size - i);
      batch.values()[i] = sum;
    }
    batch.close(size);
    return batch;
  }

  /** Steps of this length visit every place once, and scatter neighbours. */
  private static long stride(int places) {
    int stride = (int) Math.ceil(GOLDEN * places);
    while (ArithmeticUtils.gcd(stride, places) > 1) {
      stride++;
    }
    return stride;
  }
}
