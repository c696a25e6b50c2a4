package org.ageingtest.model.family;

import org.ageingtest.numeric.SpecialFunctions;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The Weibull distribution with shape k and scale exp(μ): S(t) = exp(-exp(z)), where z = k log t +
 * η. Its hazard is proportional both to exp(η) and to t^(k - 1).
 */
public final class Weibull extends LogLocationScale {
  /** Past this cumulative hazard, the incomplete gamma function in the mean nears underflow. */
  private static final double FAR_TAIL = 500;

  Weibull() {}

  /** Returns the Weibull distribution whose survival function is exp(-(t / scale)^shape). */
  public static LifeDistribution of(double shape, double scale) {
    return new LifeDistribution(Families.WEIBULL, new AgeScale(0, scale), new double[] {shape}, 0);
  }

  /** Returns the logarithm of a Weibull distribution's scale, the age by which 63.2% fail. */
  public static double logScale(LifeDistribution weibull) {
    return location(weibull);
  }

  /**
   * Returns the logarithm of E(T | T &gt; s) under a Weibull distribution. That mean is the scale
   * times exp(H) Γ(1 + 1 / k, H), with H the cumulative hazard at s, and Γ the upper incomplete
   * gamma function.
   */
  @Override
  public double logMeanLife(LifeDistribution weibull, double survived) {
    double hazard = weibull.cumulativeHazard(0, survived);
    double a = 1 + 1 / weibull.theta(0);
    if (hazard > FAR_TAIL) {
      // The leading terms of the continued fraction for Γ.
      return Math.log(survived) - Math.log1p(-(a - 1) / (hazard + 1));
    }
    double logGamma = LogGamma.value(a) + Math.log(SpecialFunctions.gammaUpperTail(a, hazard));
    return logScale(weibull) + hazard + logGamma;
  }

  @Override
  public String name() {
    return "weibull";
  }

  @Override
  public boolean hazardCanTurn() {
    return false;
  }

  @Override
  public String description() {
    return "Weibull";
  }

  /** Returns G(z) = exp(z). */
  @Override
  FunctionOfZ standardCumulativeHazard(double z) {
    double exp = Math.exp(z);
    return new FunctionOfZ(exp, exp, exp);
  }

  /** Returns log g(z) = z. */
  @Override
  FunctionOfZ standardLogHazard(double z, FunctionOfZ cumulative) {
    return new FunctionOfZ(z, 1, 0);
  }

  @Override
  public boolean proportionalHazards() {
    return true;
  }
}
