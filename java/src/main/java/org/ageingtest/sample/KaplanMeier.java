package org.ageingtest.sample;

import org.ageingtest.numeric.Vectors;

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

  /** A curve with room for this many failures. */
  public KaplanMeier(int capacity) {
    times = new double[capacity + 1];
    masses = new double[capacity + 1];
    atRisk = new int[capacity];
  }

  /** The curve of a cohort that has a failure and a positive time. */
  public static KaplanMeier of(Cohort cohort) {
    return new KaplanMeier(cohort.failureCount()).fit(cohort);
  }

  public KaplanMeier fit(Cohort cohort) {
    int failures = cohort.failureCount();
    double scale = cohort.scale();
    double survival = 1;
    double area = 0;
    RiskSet risk = cohort.riskSet();
    double exposure = 0;
    for (int j = 0; j < failures; j++) {
      double time = cohort.failure(j);
      exposure += risk.moveTo(time);
      atRisk[j] = risk.fail();
      double share = 1.0 / atRisk[j];
      times[j] = time * scale;
      masses[j] = survival * share;
      survival *= 1 - share;
      area += masses[j] * times[j];
    }
    steps = failures + 1;
    times[failures] = cohort.last() * scale;
    masses[failures] = survival;
    double tailMean = (exposure + risk.moveTo(cohort.last())) / failures;
    area += survival * (times[failures] + tailMean);
    Vectors.scale(times, 0, steps, 1 / area);
    tailRate = area / tailMean;
    return this;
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

  /** The expectation of a term for each step, with the tail counted at the end of follow-up. */
  public double expect(double[] terms) {
    return Vectors.dot(masses, terms, 0, steps);
  }
}
