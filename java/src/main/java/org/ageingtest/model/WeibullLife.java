package org.ageingtest.model;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Gamma;

/**
 * The fitted Weibull life of a unit with the mean linear predictor. Standard errors are those of
 * logarithms, from the observed information.
 *
 * @param below the fit at a log shape a little below the best, and {@code above} as far above it
 * @param stepsPerError the standard error of the log shape, in units of their distance
 * @param rateVariance that of the log rate, if the shape were known
 */
public record WeibullLife(
    Fit best, Fit below, Fit above, double stepsPerError, double rateVariance) {
  /** A shape, and the logarithm of the scale that fits best with it. */
  public record Fit(double shape, double logScale) {}

  /** A logarithm of an age, and its standard error. */
  public record LogAge(double value, double error) {}

  /** The age at which the cumulative hazard reaches a value: at 1, the scale. */
  public LogAge reaching(double cumulativeHazard) {
    return of(fit -> fit.logScale + Math.log(cumulativeHazard) / fit.shape);
  }

  public LogAge mean() {
    return of(fit -> fit.logScale + Gamma.logGamma(1 + 1 / fit.shape));
  }

  private LogAge of(ToDoubleFunction<Fit> logAge) {
    double byShape = (logAge.applyAsDouble(above) - logAge.applyAsDouble(below)) * stepsPerError;
    return new LogAge(
        logAge.applyAsDouble(best), Math.hypot(byShape, Math.sqrt(rateVariance) / best.shape));
  }
}
