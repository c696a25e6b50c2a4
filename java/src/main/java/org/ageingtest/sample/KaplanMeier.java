package org.ageingtest.sample;

/**
 * The Kaplan-Meier curve, continued past the end of follow-up at the constant hazard failures /
 * total time, in the unit of time that makes its mean 1. Failures precede censorings at a tie.
 *
 * <p>The curve has one step for each failure, tied or not, and a last one at the end of follow-up
 * that carries the mass of the tail. One object can be refitted for every replicate.
 */
public final class KaplanMeier {
  private final double[] times;
  private final double[] masses;
  private final int[] atRisk;
  private int steps;
  private double tailRate;
  private double mean;

  /** A curve with room for this many failures. */
  public KaplanMeier(int capacity) {
    times = new double[capacity + 1];
    masses = new double[capacity + 1];
    atRisk = new int[capacity];
  }

  /** The curve of a cohort that has a failure and a positive time. */
  public static KaplanMeier of(Cohort cohort) {
    KaplanMeier curve = new KaplanMeier(cohort.failureCount());
    curve.fit(cohort);
    return curve;
  }

  public void fit(Cohort cohort) {
    int failures = cohort.failureCount();
    double scale = cohort.scale();
    double survival = 1;
    double area = 0;
    Tally exits = cohort.censored();
    Tally entries = cohort.entries();
    int watched = cohort.size() - entries.units();
    int censored = 0;
    int entered = 0;
    for (int j = 0; j < failures; j++) {
      double time = cohort.failure(j);
      for (; censored < exits.length() && exits.time(censored) < time; censored++) {
        watched -= exits.count(censored);
      }
      for (; entered < entries.length() && entries.time(entered) < time; entered++) {
        watched += entries.count(entered);
      }
      atRisk[j] = watched - j;
      double share = 1.0 / atRisk[j];
      times[j] = time * scale;
      masses[j] = survival * share;
      survival *= 1 - share;
      area += masses[j] * times[j];
    }
    steps = failures + 1;
    times[failures] = cohort.last() * scale;
    masses[failures] = survival;
    double tailMean = cohort.scaledExposure() / failures;
    area += survival * (times[failures] + tailMean);
    double toMeanOne = 1 / area;
    for (int j = 0; j < steps; j++) {
      times[j] *= toMeanOne;
    }
    tailRate = area / tailMean;
    mean = area / scale;
  }

  public int steps() {
    return steps;
  }

  /** The time of each step. */
  public double[] times() {
    return times;
  }

  /** The probability at each step; the last is the tail's. */
  public double[] masses() {
    return masses;
  }

  /** The number at risk just before a failure. */
  public int atRisk(int failure) {
    return atRisk[failure];
  }

  /** The end of follow-up. */
  public double end() {
    return times[steps - 1];
  }

  /** The probability of outliving the follow-up. */
  public double tailMass() {
    return masses[steps - 1];
  }

  /** The hazard past the end of follow-up. */
  public double tailRate() {
    return tailRate;
  }

  /** The mean lifetime in the data's unit. */
  public double mean() {
    return mean;
  }

  /** The expectation of a term for each step, with the tail counted at the end of follow-up. */
  public double expect(double[] terms) {
    double sum = 0;
    for (int j = 0; j < steps; j++) {
      sum += masses[j] * terms[j];
    }
    return sum;
  }
}
