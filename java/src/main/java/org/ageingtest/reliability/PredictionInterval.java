package org.ageingtest.reliability;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.numeric.SpecialFunctions;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.numeric.Vectors;

/**
 * The prediction interval for a future count of failures. Given its mean, the count is taken to be
 * binomial, or Poisson for repaired systems. That distribution is averaged over the confidence
 * distribution of the mean, so the interval allows both for chance and for the error of the fit.
 *
 * <p>The quantile Φ(z) of the confidence distribution is the mean's confidence limit at the normal
 * quantile z. Limits are computed only at |z| = 1.2 and 2.4. On the scale of the log cumulative
 * hazard, they are interpolated linearly in z, and beyond 2.4 extrapolated.
 */
final class PredictionInterval {
  /**
   * Limits are computed at this normal quantile and at twice it. The two lie on either side of 1.64
   * and 1.96, near which the limits of the usual intervals are decided.
   */
  private static final double INNER_Z = 1.2;

  /**
   * The average is taken by the midpoint rule, at so many values of z between minus and plus 4.5.
   */
  private static final int POINTS = 200;

  private static final double LARGEST_Z = 4.5;

  /** Above this variance the count's skewness is under 0.01, and a normal distribution serves. */
  private static final double NORMAL_VARIANCE = 1e4;

  /** Past this a double no longer holds every whole number, and a limit counts as unbounded. */
  private static final double LARGEST_COUNT = 1e15;

  private final ExpectedCount expected;
  private final double estimate;

  /** The largest count that is possible. */
  private final double units;

  private final double[] means = new double[POINTS];
  private final double[] weights = new double[POINTS];

  /** Takes an expected count with limits at the {@link #levels}. */
  PredictionInterval(ExpectedCount expected) {
    this.expected = expected;
    estimate = fittedMean(0);
    units = expected.units() + expected.zeroFailure().additionalUnits();
    for (int k = 0; k < POINTS; k++) {
      double z = LARGEST_Z * (2 * (k + 0.5) / POINTS - 1);
      // Above the estimate, the independent error of any zero-failure levels is added in
      // quadrature.
      double zeroFailure = expected.zeroFailure().upperLimit(z);
      means[k] =
          zeroFailure > 0
              ? estimate + Math.hypot(fittedMean(z) - estimate, zeroFailure)
              : fittedMean(z);
      weights[k] = Math.exp(-z * z / 2);
    }
    Vectors.scale(weights, 0, POINTS, 1 / Vectors.sum(weights, 0, POINTS));
  }

  /** Returns the two confidence levels at which the mean's limits are needed. */
  static double[] levels() {
    return DoubleStream.of(INNER_Z, 2 * INNER_Z)
        .map(z -> 1 - 2 * StandardNormal.upperTail(z))
        .toArray();
  }

  /** Returns the expected count, with its prediction limits. */
  Estimate at(double level) {
    return new Estimate(estimate, quantile((1 - level) / 2), quantile((1 + level) / 2));
  }

  /**
   * Returns the confidence limit of the mean at a normal quantile, without the zero-failure levels.
   */
  private double fittedMean(double z) {
    List<Estimate> limits = expected.limits();
    if (limits.isEmpty()) {
      return 0;
    }
    ToDoubleFunction<Estimate> side = z < 0 ? Estimate::low : Estimate::high;
    double position = Math.abs(z) / INNER_Z;
    int segment = position < 1 ? 0 : 1;
    double inner = segment == 0 ? limits.get(0).estimate() : side.applyAsDouble(limits.get(0));
    double outer = side.applyAsDouble(limits.get(segment));
    if (z == 0 || !Double.isFinite(inner)) {
      return expected.toCount(inner);
    }
    return expected.toCount(
        Double.isFinite(outer) ? inner + (position - segment) * (outer - inner) : outer);
  }

  /** Returns the least count that has a given probability of not being exceeded. */
  private double quantile(double probability) {
    double below = -1;
    double enough = Math.ceil(estimate);
    while (enough < units && cumulativeProbability(enough) < probability) {
      below = enough;
      enough = enough > LARGEST_COUNT ? units : Math.min(units, 2 * enough + 1);
    }
    while (enough - below > Math.max(1, 1e-12 * enough) && Double.isFinite(enough)) {
      double middle = Math.floor(below / 2 + enough / 2);
      if (middle <= below) {
        break;
      } else if (cumulativeProbability(middle) >= probability) {
        enough = middle;
      } else {
        below = middle;
      }
    }
    return enough;
  }

  private double cumulativeProbability(double count) {
    double sum = 0;
    for (int k = 0; k < POINTS; k++) {
      sum += weights[k] * cumulativeProbability(count, means[k]);
    }
    return sum;
  }

  /** Returns the probability of at most this count, given its mean. */
  private double cumulativeProbability(double count, double mean) {
    if (!Double.isFinite(mean)) {
      return 0;
    }
    double trials = trials(mean);
    if (mean == 0 || count >= trials) {
      return 1;
    }
    double variance = Double.isFinite(trials) ? mean * Math.max(0, 1 - mean / trials) : mean;
    if (variance > NORMAL_VARIANCE || variance == 0) {
      return StandardNormal.upperTail((mean - count - 0.5) / Math.sqrt(variance));
    }
    return Double.isFinite(trials)
        ? 1 - SpecialFunctions.betaLowerTail(mean / trials, count + 1, trials - count)
        : SpecialFunctions.gammaUpperTail(count + 1, mean);
  }

  /**
   * Returns the binomial's number of trials. At the estimate, it matches the variance of the real
   * count. It grows to all the units as the mean does, so that the mean never exceeds it.
   */
  private double trials(double mean) {
    if (!Double.isFinite(units) || expected.limits().isEmpty()) {
      return units;
    }
    double progress = mean > estimate ? (mean - estimate) / (units - estimate) : 0;
    return expected.equivalentUnits() + progress * (units - expected.equivalentUnits());
  }
}
