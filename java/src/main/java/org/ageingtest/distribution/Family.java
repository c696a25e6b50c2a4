package org.ageingtest.distribution;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.numeric.SpecialFunctions;
import org.ageingtest.sample.InputException.Kind;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The families of alternatives. The ranges of theta keep every draw within the range of a double.
 */
public enum Family {
  /** Survival exp(-x^theta). */
  WEIBULL(0.05, 1000),
  /** Shape theta, rate 1. */
  GAMMA(0.05, 1000),
  /** Linear failure rate: survival exp(-x - theta x^2 / 2). */
  LFR(0, 1e6),
  /** Survival exp(-x - theta (x + exp(-x) - 1)). */
  MAKEHAM(0, 1e6),
  /** Survival (1 + theta x)^(-1 / theta). */
  PARETO(0, 10),
  /** The logarithm is normal with mean 0 and standard deviation theta. */
  LOGNORMAL(0.001, 20);

  private final double least;
  private final double most;

  Family(double least, double most) {
    this.least = least;
    this.most = most;
  }

  /** The name that users type. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean exponentialAt(double theta) {
    return switch (this) {
      case WEIBULL, GAMMA -> theta == 1;
      case LFR, MAKEHAM, PARETO -> theta == 0;
      case LOGNORMAL -> false;
    };
  }

  public Distribution distribution(double theta) {
    if (!(theta >= least && theta <= most)) {
      throw Kind.ARGUMENT.because(
          "`theta` must be between %s and %s for the %s family, not %s.", least, most, id(), theta);
    }
    if (exponentialAt(theta)) {
      return Distribution.EXPONENTIAL;
    }
    return switch (this) {
      case WEIBULL ->
          withHazard(x -> Math.exp(theta * Math.log(x)), e -> Math.exp(Math.log(e) / theta));
      case GAMMA ->
          Distribution.withSampler(
              x -> SpecialFunctions.gammaUpperTail(theta, x),
              draws -> AhrensDieterMarsagliaTsangGammaSampler.of(draws, theta, 1));
      case LFR -> withHazard(x -> x + theta * x * x / 2, e -> inverseLfr(theta, e));
      case MAKEHAM ->
          withHazard(x -> x + theta * (x + Math.expm1(-x)), e -> inverseMakeham(theta, e));
      case PARETO ->
          withHazard(x -> Math.log1p(theta * x) / theta, e -> Math.expm1(theta * e) / theta);
      case LOGNORMAL ->
          Distribution.withSampler(
              x -> Erf.erfc(Math.log(x) / (theta * Math.sqrt(2))) / 2,
              draws -> LogNormalSampler.of(ZigguratSampler.NormalizedGaussian.of(draws), 0, theta));
    };
  }

  /** The derivative in theta of the log density, at the exponential member. */
  public double score(double x) {
    return switch (this) {
      case WEIBULL -> 1 + (1 - x) * Math.log(x);
      case GAMMA -> Math.log(x) + Gamma.GAMMA;
      case LFR -> x - x * x / 2;
      case MAKEHAM -> 2 - x - 2 * Math.exp(-x);
      case PARETO -> x * x / 2 - x;
      case LOGNORMAL ->
          throw Kind.UNSUPPORTED.because(
              "`family = \"lognormal\"` has no exponential member, and so no Pitman efficiency. Use ageing_power().");
    };
  }

  /** That with this cumulative hazard, whose inverse maps sorted exponentials to its samples. */
  private static Distribution withHazard(DoubleUnaryOperator hazard, DoubleUnaryOperator inverse) {
    return Distribution.EXPONENTIAL.mapped(inverse, hazard);
  }

  private static double inverseLfr(double theta, double e) {
    return 2 * e / (1 + Math.sqrt(1 + 2 * theta * e));
  }

  /** Newton's method, which converges on a convex function, from the nearby LFR answer. */
  private static double inverseMakeham(double theta, double e) {
    double x = inverseLfr(theta, e);
    double step;
    do {
      double q = -Math.expm1(-x);
      step = (x + theta * (x - q) - e) / (1 + theta * q);
      x -= step;
    } while (Math.abs(step) > 1e-7 * x);
    return x;
  }
}
