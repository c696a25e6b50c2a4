package org.ageingtest.nonparametric;

import java.util.Arrays;
import java.util.Optional;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.sample.Spacings;

/**
 * The mean residual life E(T - t | T &gt; t) under the {@link KaplanMeier} estimate S. That
 * estimate ends with the follow-up, at an age τ. Past τ, the hazard is taken to be that of the
 * fitted exponential distribution, whose mean is m. So
 *
 * <pre>
 *   mrl(t) = (∫ S(u) du from t to τ  +  m S(τ)) / S(t).
 * </pre>
 *
 * @param time the start of follow-up, and each failure time that some unit outlives
 * @param mrl the mean residual life just after each time
 * @param restricted the integral's part of it, which alone is observed
 * @param expected the restricted part under the exponential fit, or m if no unit is censored
 * @param atRisk the number under observation just after each time
 * @param exponential m
 * @param ticks the numbers at risk, for the axis
 */
public record MeanResidualLife(
    double[] time,
    double[] mrl,
    double[] restricted,
    double[] expected,
    double[] atRisk,
    double exponential,
    Optional<AtRisk> ticks) {
  /**
   * Returns the curve under the likeliest rounding assumption. With covariates, ages are rescaled
   * to those of a typical unit, so the axis has no numbers at risk.
   *
   * @throws InputException for an event log or a table of periods
   */
  public static MeanResidualLife of(RecordedData data) {
    data.dataset().requireLifetimes("A mean residual life");
    RoundingAssumption assumption = data.forCurves().get(0);
    boolean rescaled = assumption.lifetimes().adjusted();
    return of(assumption.typicalAges(), rescaled ? Optional.empty() : AtRisk.of(data));
  }

  /** Returns the curve of identical units with exact times. */
  public static MeanResidualLife of(Cohort cohort, Optional<AtRisk> ticks) {
    KaplanMeier curve = KaplanMeier.of(cohort);
    int failures = cohort.failureCount();
    double mean = Spacings.meanLife(cohort);
    double[] time = new double[failures + 1];
    double[] mrl = new double[failures + 1];
    double[] restricted = new double[failures + 1];
    // Work backwards from τ, and fill the arrays from their ends. The restricted life is the time
    // to the next failure, plus that failure's own restricted life for those that survive it.
    int first = time.length;
    double nextAge = cohort.last();
    double restrictedLife = 0;
    double survivalToEnd = 1;
    for (int j = failures - 1; j >= -1; j--) {
      double age = j >= 0 ? cohort.failure(j) : cohort.start();
      restrictedLife += nextAge - age;
      if (age < nextAge) {
        time[--first] = age;
        restricted[first] = restrictedLife;
        mrl[first] = restrictedLife + survivalToEnd * mean;
      }
      double surviving = j >= 0 ? 1 - 1.0 / curve.atRisk(j) : 1;
      restrictedLife *= surviving;
      survivalToEnd *= surviving;
      nextAge = age;
    }
    double[] ages = Arrays.copyOfRange(time, first, time.length);
    double end = cohort.censored().length() > 0 ? cohort.last() : Double.POSITIVE_INFINITY;
    return new MeanResidualLife(
        ages,
        Arrays.copyOfRange(mrl, first, time.length),
        Arrays.copyOfRange(restricted, first, time.length),
        Arrays.stream(ages).map(age -> -mean * Math.expm1((age - end) / mean)).toArray(),
        Arrays.stream(ages).map(cohort.riskSet()::after).toArray(),
        mean,
        ticks);
  }
}
