package org.ageingtest.model.family;

/**
 * A point from which Newton's method starts. It gives the shape parameters θ directly. The
 * coefficients and intercepts come from a simpler regression, so that a unit whose linear predictor
 * there is η starts at {@code etaFactor * η + etaShift}.
 *
 * @param basis the fit that gives η
 */
public record Start(double[] theta, Basis basis, double etaFactor, double etaShift) {
  /** The simpler fits. */
  public enum Basis {
    /** η is the logarithm of a constant hazard. */
    CONSTANT_HAZARD,
    /** η is that of the fitted Weibull model. */
    WEIBULL
  }

  /** Returns a start at shape parameters that make the hazard roughly constant. */
  public static Start nearConstantHazard(double... theta) {
    return new Start(theta, Basis.CONSTANT_HAZARD, 1, 0);
  }
}
