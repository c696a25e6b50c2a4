package org.ageingtest.model.family;

import org.ageingtest.numeric.CumulativeHazard;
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
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
  private static final double LOG_ROOT_TWO_PI = Math.log(ROOT_TWO_PI);

  @Override
  public String name() {
    return "lognormal";
  }

  @Override
  public String description() {
    return "lognormal";
  }

  /**
   * Returns G(z) = -log(1 - Φ(z)). It starts from the smaller tail probability, so that it keeps
   * its relative accuracy in both tails. That tail is exp(-z² / 2) erfcx(|z| / √2) / 2, where
   * erfcx(x) = exp(x²) erfc(x).
   */
  @Override
  FunctionOfZ standardCumulativeHazard(double z) {
    double scaledTail = erfcx(Math.abs(z) / ROOT_TWO) / 2;
    double minusLogSurvival;
    double g;
    if (z > 0) {
      minusLogSurvival = z * z / 2 - Math.log(scaledTail);
      g = 1 / (ROOT_TWO_PI * scaledTail);
    } else {
      double gaussian = Math.exp(-z * z / 2);
      double failed = gaussian * scaledTail;
      minusLogSurvival = CumulativeHazard.ofFailureProbability(failed);
      g = gaussian / (ROOT_TWO_PI * (1 - failed));
    }
    return new FunctionOfZ(minusLogSurvival, g, g * (g - z));
  }

  /** Returns log g(z) = log φ(z) + G(z). */
  @Override
  FunctionOfZ standardLogHazard(double z, FunctionOfZ cumulative) {
    double logDensity = -z * z / 2 - LOG_ROOT_TWO_PI;
    return new FunctionOfZ(
        logDensity + cumulative.value(), cumulative.slope() - z, cumulative.curvature() - 1);
  }

  /**
   * Returns the logarithm of exp(μ + σ² / 2) (1 - Φ(z - σ)) / (1 - Φ(z)), with z at the age
   * survived.
   */
  @Override
  public double logMeanLife(LifeDistribution life, double survived) {
    double sigma = 1 / life.theta(0);
    double ofNewUnits = location(life) + sigma * sigma / 2;
    if (survived == 0) {
      return ofNewUnits;
    }
    double z = (Math.log(survived) - location(life)) / sigma;
    return ofNewUnits
        + standardCumulativeHazard(z).value()
        - standardCumulativeHazard(z - sigma).value();
  }

  /**
   * Below 0.5 the library's own erfcx takes several times as long as the product that defines it.
   */
  private static double erfcx(double x) {
    return x < 0.5 ? Math.exp(x * x) * Erfc.value(x) : Erfcx.value(x);
  }
}
