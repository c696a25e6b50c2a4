package org.ageingtest.model.family;

import java.util.function.DoubleUnaryOperator;

/**
 * A summary of the Weibull fit, from which families that extend the Weibull choose their starts.
 * Under that fit, a unit at scaled age t has the log cumulative hazard w = k log t + η.
 *
 * @param shape the fitted k
 * @param intercept the η of the reference unit, which lies at the centre of the largest stratum
 * @param failureQuantile gives the quantile of w among the failures, for a probability from 0 to 1
 * @param largest the largest w that any unit reached
 */
public record WeibullPilot(
    double shape, double intercept, DoubleUnaryOperator failureQuantile, double largest) {
  /** Returns the value of w by which this proportion of the observed failures have occurred. */
  double atFailure(double proportion) {
    return failureQuantile.applyAsDouble(proportion);
  }
}
