package org.ageingtest.curve;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ageingtest.rounding.Reading;
import org.ageingtest.rounding.Readings;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.sample.Spacings;

/**
 * The mean residual life of the {@link KaplanMeier} curve, at the start of follow-up and just after
 * each failure time that someone outlives.
 *
 * @param mrl with the constant hazard that is assumed past the follow-up
 * @param restricted the part of it within the follow-up, which alone is observed
 * @param expected that part under the fitted constant hazard, or all of it if none is censored
 * @param atRisk the number under observation just after each time
 * @param exponential the mean residual life of the fitted exponential distribution, at every age
 */
public record MeanResidualLife(
    double[] time,
    double[] mrl,
    double[] restricted,
    double[] expected,
    double[] atRisk,
    double exponential,
    Optional<AtRisk> ticks) {

  /** With covariates the ages are those of a typical unit, at which none were counted. */
  public static MeanResidualLife of(Readings data) {
    data.observed().requireLifetimes("A mean residual life");
    Reading reading = data.forCurves().get(0);
    return of(
        reading.typicalAges(), reading.lifetimes().adjusted() ? Optional.empty() : AtRisk.of(data));
  }

  public static MeanResidualLife of(Cohort cohort, Optional<AtRisk> ticks) {
    KaplanMeier curve = KaplanMeier.of(cohort);
    int failures = cohort.failureCount();
    double exponential = Spacings.meanLife(cohort);
    double[] time = new double[failures + 1];
    double[] mrl = new double[failures + 1];
    double[] restricted = new double[failures + 1];
    int first = time.length;
    // Backwards: the life left is the time to the next failure, plus what its survivors have left.
    double next = cohort.last();
    double left = 0;
    double outlasting = 1;
    for (int j = failures - 1; j >= -1; j--) {
      double now = j >= 0 ? cohort.failure(j) : cohort.start();
      left += next - now;
      if (now < next) {
        time[--first] = now;
        restricted[first] = left;
        mrl[first] = left + outlasting * exponential;
      }
      double surviving = j >= 0 ? 1 - 1.0 / curve.atRisk(j) : 1;
      left *= surviving;
      outlasting *= surviving;
      next = now;
    }
    double[] ages = from(time, first);
    double end = cohort.censored().length() > 0 ? cohort.last() : Double.POSITIVE_INFINITY;
    double[] whole = from(mrl, first);
    double[] seen = from(restricted, first);
    DoubleStream lost = Arrays.stream(ages).map(age -> Math.expm1((age - end) / exponential));
    double[] expected = lost.map(share -> -exponential * share).toArray();
    double[] atRisk = Arrays.stream(ages).map(cohort.riskSet()::after).toArray();
    return new MeanResidualLife(ages, whole, seen, expected, atRisk, exponential, ticks);
  }

  private static double[] from(double[] values, int first) {
    return Arrays.copyOfRange(values, first, values.length);
  }
}
