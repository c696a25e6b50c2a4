package org.ageingtest.model.family;

/**
 * A starting point for a fit. It gives the shape parameters, and takes each unit's linear predictor
 * from a simpler fit, as {@code etaFactor * η + etaShift}.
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
