package org.ageingtest.model.family;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * The lognormal distribution: S(t) = 1 - Φ(z), where z = k log t + η and k = 1 / σ.
 *
 * <p>The hazard of z is the inverse Mills ratio g(z) = φ(z) / (1 - Φ(z)). Its derivative is g (g -
 * z), which gives all the derivatives below.
 */
final class Lognormal extends LogLocationScale {
  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  @Override
  public String name() {
    return "lognormal";
  }

  @Override
  public String description() {
    return "lognormal";
  }

  /** Returns G(z) = -log(1 - Φ(z)). */
  @Override
  FunctionOfZ standardCumulativeHazard(double z) {
    double minusLogSurvival = minusLogSurvival(z);
    double g = Math.exp(logDensity(z) + minusLogSurvival);
    return new FunctionOfZ(minusLogSurvival, g, g * (g - z));
  }

  /** Returns log g(z) = log φ(z) + G(z). */
  @Override
  FunctionOfZ standardLogHazard(double z, FunctionOfZ cumulative) {
    return new FunctionOfZ(
        logDensity(z) + cumulative.value(), cumulative.slope() - z, cumulative.curvature() - 1);
  }

  private static double logDensity(double z) {
    return -z * z / 2 - LOG_ROOT_TWO_PI;
  }

  /** Keeps full relative accuracy in both tails. The function erfcx(x) is exp(x²) erfc(x). */
  private static double minusLogSurvival(double z) {
    return z < 0
        ? -Math.log1p(-Erfc.value(-z / ROOT_TWO) / 2)
        : z * z / 2 - Math.log(Erfcx.value(z / ROOT_TWO) / 2);
  }
}
