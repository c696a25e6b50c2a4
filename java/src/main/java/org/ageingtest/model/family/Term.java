package org.ageingtest.model.family;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * A parameter as it is reported, in the style of R's {@code survreg()}.
 *
 * @param isIntercept whether it is to be evaluated at covariates of 0. Any other term is the same
 *     for all units
 * @param estimand a smooth function of the distribution, on whose scale the confidence limits are
 *     sought
 * @param toReported the monotone function that turns the estimand into the reported value
 */
public record Term(
    String name,
    boolean isIntercept,
    ToDoubleFunction<LifeDistribution> estimand,
    DoubleUnaryOperator toReported) {
  /** Returns an intercept on the scale of log time. */
  static Term intercept(String name, ToDoubleFunction<LifeDistribution> logTime) {
    return new Term(name, true, logTime, DoubleUnaryOperator.identity());
  }

  /** Returns the term that reports a function of shape parameter j. */
  static Term ofShape(String name, int j, DoubleUnaryOperator toReported) {
    return new Term(name, false, life -> life.theta(j), toReported);
  }

  /** Returns log σ, where shape parameter j is 1 / σ. */
  static Term logScale(String name, int j) {
    return ofShape(name, j, k -> -Math.log(Math.max(0, k)));
  }
}
