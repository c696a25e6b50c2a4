package org.ageingtest.model;

import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.apache.commons.math3.util.FastMath;

/**
 * A bound on the ageing that is found only because many rates were fitted (the problem of Neyman
 * and Scott). With p rates and coefficients beyond the first, d failures and n units, it is
 *
 * <pre>
 *   b = p min(1, 2 d / n) / sqrt(d)
 * </pre>
 *
 * <p>standard errors of a shape parameter. The bound and the two margins below are our own, and
 * docs/models.md derives them.
 *
 * @param standardErrors the bound b
 */
public record IncidentalParameterBias(double standardErrors) {
  /** The bound is of first order. From this size on, it is too rough to correct for. */
  private static final double UNCORRECTABLE = 2;

  /** Returns the bound for a regression of these data on these predictors. */
  public static IncidentalParameterBias of(Lifetimes data, Predictors predictors) {
    double dependenceOnAge = Math.min(1, 2.0 * data.failures() / data.units());
    return new IncidentalParameterBias(
        (predictors.parameters() - 1) * dependenceOnAge / Math.sqrt(data.failures()));
  }

  /** Returns whether the bias is so large that no estimate should be given. */
  public boolean uncorrectable() {
    return standardErrors >= UNCORRECTABLE;
  }

  /**
   * Returns 2 atanh(b / 2), which is added to the normal quantile of a first-order confidence
   * limit. It is about b if that is small, and grows without bound as b nears 2.
   */
  public double firstOrderMargin() {
    return UNCORRECTABLE * FastMath.atanh(Math.min(1, standardErrors / UNCORRECTABLE));
  }

  /**
   * Returns (b / 2) atanh(b / 2), which is added to the normal quantile of a limit from the
   * modified likelihood root. That root already removes the bias to first order.
   */
  public double secondOrderMargin() {
    return firstOrderMargin() * standardErrors / (UNCORRECTABLE * UNCORRECTABLE);
  }
}
