package org.ageingtest.shape;

import java.util.Arrays;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.sample.RiskSet;

/**
 * The mean residual life of the {@link KaplanMeier} curve, at the start of follow-up and just after
 * each failure time that someone outlives.
 *
 * @param atRisk the number under observation just after each time
 * @param exponential the mean residual life of the fitted exponential law, at every age
 */
public record MeanResidualLife(double[] time, double[] mrl, double[] atRisk, double exponential) {
  public static MeanResidualLife of(Cohort cohort) {
    KaplanMeier curve = KaplanMeier.of(cohort);
    int failures = cohort.failureCount();
    double exponential = cohort.scaledExposure() / failures / cohort.scale();
    double[] time = new double[failures + 1];
    double[] mrl = new double[failures + 1];
    double[] atRisk = new double[failures + 1];
    int first = time.length;
    // Backwards: the life left is the time to the next failure, plus what its survivors have left.
    double next = cohort.last();
    double left = exponential;
    for (int j = failures - 1; j >= -1; j--) {
      double now = j >= 0 ? cohort.failure(j) : start(cohort);
      left += next - now;
      if (now < next) {
        time[--first] = now;
        mrl[first] = left;
      }
      left *= j >= 0 ? 1 - 1.0 / curve.atRisk(j) : 1;
      next = now;
    }
    RiskSet risk = new RiskSet(cohort);
    for (int i = first; i < time.length; i++) {
      atRisk[i] = risk.after(time[i]);
    }
    return new MeanResidualLife(
        from(time, first), from(mrl, first), from(atRisk, first), exponential);
  }

  private static double start(Cohort cohort) {
    return cohort.entries().units() == cohort.size() ? cohort.entries().time(0) : 0;
  }

  private static double[] from(double[] values, int first) {
    return Arrays.copyOfRange(values, first, values.length);
  }
}
