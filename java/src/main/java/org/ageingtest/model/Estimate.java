package org.ageingtest.model;

import java.util.function.DoubleUnaryOperator;
import org.ageingtest.numeric.SpecialFunctions;

/**
 * A point estimate with its confidence limits. An estimate that the data do not give is NaN, and a
 * limit that they do not give is the end of the quantity's range.
 */
public record Estimate(double estimate, double low, double high) {
  /** The value of a quantity about which the data say nothing. */
  public static final Estimate UNKNOWN =
      new Estimate(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Below this count the lower limit of a Poisson mean is under 1e-60, and is given as 0. */
  private static final double NEGLIGIBLE_COUNT = 0.01;

  /** Returns a value that is known without error. */
  public static Estimate exactly(double value) {
    return new Estimate(value, value, value);
  }

  /** Returns whether the confidence interval contains a value. */
  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  /** Returns the estimate and limits of a monotone function of the quantity. */
  public Estimate map(DoubleUnaryOperator f) {
    double one = f.applyAsDouble(low);
    double other = f.applyAsDouble(high);
    return new Estimate(f.applyAsDouble(estimate), Math.min(one, other), Math.max(one, other));
  }

  /** Returns this estimate, with the smallest interval that contains both intervals. */
  public Estimate spanning(Estimate other) {
    return new Estimate(estimate, Math.min(low, other.low), Math.max(high, other.high));
  }

  /**
   * Returns this estimate, with the error of an independent one added to its own. On each side, the
   * distances from the estimates to their limits are added in quadrature.
   */
  public Estimate plusErrorOf(Estimate other) {
    return new Estimate(
        estimate,
        estimate - Math.hypot(estimate - low, other.estimate - other.low),
        estimate + Math.hypot(high - estimate, other.high - other.estimate));
  }

  /**
   * Returns the rate of a Poisson process with the usual chi-squared limits. For a count d, these
   * are quantiles of the gamma distributions with shapes d and d + 1, divided by the exposure.
   */
  public static Estimate poissonRate(double count, double exposure, double level) {
    return rate(count, count + 1, exposure, level);
  }

  /**
   * Returns the rate of a Poisson process that was observed until a fixed number d of events (type
   * II censoring). Both limits come from the gamma distribution with shape d.
   */
  public static Estimate poissonRateAtFixedCount(double count, double exposure, double level) {
    return rate(count, count, exposure, level);
  }

  private static Estimate rate(double count, double upperShape, double exposure, double level) {
    double low =
        count > NEGLIGIBLE_COUNT ? SpecialFunctions.gammaQuantile(count, (1 - level) / 2) : 0;
    double high = SpecialFunctions.gammaQuantile(upperShape, (1 + level) / 2);
    return new Estimate(count / exposure, low / exposure, high / exposure);
  }
}
