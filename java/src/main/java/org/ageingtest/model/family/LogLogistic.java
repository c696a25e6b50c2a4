package org.ageingtest.model.family;

import java.util.Optional;

/**
 * The log-logistic distribution: S(t) = 1 / (1 + exp(z)), where z = k log t + η. For k &gt; 1 its
 * hazard rises and then falls.
 *
 * <p>The hazard of z is the logistic function g(z) = 1 / (1 + exp(-z)), whose derivative is g (1 -
 * g).
 */
final class LogLogistic extends LogLocationScale {
  @Override
  public String name() {
    return "loglogistic";
  }

  /** The tail falls as t^-k, so its integral needs k above 1. */
  @Override
  public Optional<FiniteMean> finiteMean() {
    return Optional.of(new FiniteMean(0, 1));
  }

  @Override
  public String description() {
    return "log-logistic";
  }

  /** Returns G(z) = log(1 + exp(z)), in a form that cannot overflow. */
  @Override
  FunctionOfZ standardCumulativeHazard(double z) {
    double small = Math.exp(-Math.abs(z));
    double g = (z > 0 ? 1 : small) / (1 + small);
    return new FunctionOfZ(
        Math.max(0, z) + Math.log1p(small), g, small / ((1 + small) * (1 + small)));
  }

  /** Returns log g(z) = z - G(z). */
  @Override
  FunctionOfZ standardLogHazard(double z, FunctionOfZ cumulative) {
    return new FunctionOfZ(z - cumulative.value(), 1 - cumulative.slope(), -cumulative.curvature());
  }
}
