package org.ageingtest.reliability;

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
 * quantile z.
 */
final class PredictionInterval {
  /**
   * The average is taken by the midpoint rule, at so many values of z between minus and plus 4.5.
   */
  private static final int POINTS = 200;

  private static final double LARGEST_Z = 4.5;

  /** Above this variance the count's skewness is under 0.01, and a normal distribution serves. */
  private static final double NORMAL_VARIANCE = 1e4;

  /** Past this a double no longer holds every whole number, and a limit counts as unbounded. */
  private static final double LARGEST_COUNT = 1e15;

  private final double estimate;

  /** The largest count that is possible. */
  private final double units;

  private final double equivalentUnits;
  private final double[] means = new double[POINTS];
  private final double[] weights = new double[POINTS];

  PredictionInterval(MeanCount mean) {
    estimate = mean.estimate();
    units = mean.units();
    equivalentUnits = mean.equivalentUnits();
    for (int k = 0; k < POINTS; k++) {
      double z = LARGEST_Z * (2 * (k + 0.5) / POINTS - 1);
      means[k] = mean.limit().applyAsDouble(z);
      weights[k] = Math.exp(-z * z / 2);
    }
    Vectors.scale(weights, 0, POINTS, 1 / Vectors.sum(weights, 0, POINTS));
  }

  /** Returns the expected count, with its prediction limits. */
  Estimate at(double level) {
    return new Estimate(estimate, quantile((1 - level) / 2), quantile((1 + level) / 2));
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
    if (!Double.isFinite(units) || estimate == 0) {
      return units;
    }
    double progress = mean > estimate ? (mean - estimate) / (units - estimate) : 0;
    return equivalentUnits + progress * (units - equivalentUnits);
  }
}
