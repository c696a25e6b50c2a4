package org.ageingtest.reliability;

import java.util.function.DoubleUnaryOperator;

/**
 * The mean of a future count of failures, with its confidence distribution.
 *
 * @param units the units that may fail; infinite for repaired systems, whose count has no bound
 * @param equivalentUnits the number of identical units whose binomial count would have the same
 *     mean and variance as that of the real ones
 * @param limit gives the mean's confidence limit at a normal quantile z, which is negative for a
 *     lower limit
 */
record MeanCount(double estimate, double units, double equivalentUnits, DoubleUnaryOperator limit) {

  /**
   * Returns this mean, with an independent error added to its own in quadrature.
   *
   * @param error gives the distance from the estimate to the limit at z, due to that error alone
   * @param allUnits the units that may fail, once that error is allowed for
   */
  MeanCount plusError(DoubleUnaryOperator error, double allUnits) {
    DoubleUnaryOperator widened =
        z -> {
          double own = limit.applyAsDouble(z);
          double other = error.applyAsDouble(z);
          if (other == 0 || !Double.isFinite(estimate)) {
            return own;
          }
          double distance = Math.hypot(own - estimate, other);
          return Math.max(0, Math.min(allUnits, estimate + Math.copySign(distance, z)));
        };
    return new MeanCount(estimate, allUnits, equivalentUnits, widened);
  }
}
