package org.ageingtest.model.family;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.numeric.Search;

/**
 * One member of a {@link SurvivalFamily}: the lifetime distribution of one kind of unit. Ages are
 * in the data's unit. It is immutable, so threads may share it.
 */
public final class LifeDistribution {
  /** The logarithm of nearly the largest double, which bounds the search for a quantile. */
  private static final double LOG_RANGE = 700;

  /**
   * An interval that is narrower than this fraction of its start is integrated by the midpoint
   * rule. The difference of two cumulative hazards would lose too many digits.
   */
  private static final double NARROW = 1e-5;

  private final SurvivalFamily family;
  private final AgeScale scale;
  private final double[] theta;
  private final double eta;

  /** θ again, as the constants from which the family makes its hazard function. */
  private final Derivatives[] constants;

  /**
   * Makes the member with given parameters.
   *
   * @param theta the shape parameters, as the family defines them on this age scale
   * @param eta the linear predictor, likewise
   */
  public LifeDistribution(SurvivalFamily family, AgeScale scale, double[] theta, double eta) {
    this.family = family;
    this.scale = scale;
    this.theta = theta;
    this.eta = eta;
    constants = new Derivatives[theta.length];
    Arrays.setAll(constants, j -> Derivatives.constant(theta[j]));
  }

  public SurvivalFamily family() {
    return family;
  }

  public AgeScale scale() {
    return scale;
  }

  /** Returns shape parameter j. */
  public double theta(int j) {
    return theta[j];
  }

  /** Returns the linear predictor. */
  public double eta() {
    return eta;
  }

  /** Returns the distribution of a unit that has another linear predictor. */
  public LifeDistribution withEta(double other) {
    return new LifeDistribution(family, scale, theta, other);
  }

  /**
   * Returns η on the scale of log time. If η is the difference of two units' linear predictors,
   * this is the logarithm of the ratio of their lives. In the Gompertz model it is minus the log
   * hazard ratio.
   */
  public double logTimeShift() {
    return -eta / family.etaPerLogTime(theta);
  }

  /** Returns the logarithm of the hazard at an age, per unit of the data's time. */
  public double logHazard(double age) {
    Derivatives result = new Derivatives(1 + theta.length);
    family.hazard(constants).logHazard(scale.apply(age), eta, result);
    return result.value() - Math.log(scale.unit());
  }

  /** Returns the integral of the hazard between two ages, or 0 unless the second is later. */
  public double cumulativeHazard(double from, double to) {
    return cumulativeHazard(from, to, eta);
  }

  /** Returns the integral of the hazard between two ages, for a unit with another η. */
  public double cumulativeHazard(double from, double to, double otherEta) {
    return valueOf(integrate(from, to, otherEta));
  }

  /**
   * Returns the integral of the hazard from one age, as a function of the age at which it ends. The
   * function is quick to call many times, but threads may not share it.
   */
  DoubleUnaryOperator cumulativeHazardFrom(double from) {
    HazardFunction hazard = family.hazard(constants);
    Derivatives result = new Derivatives(1 + theta.length);
    return to -> valueOf(integrate(hazard, from, to, eta, result));
  }

  /** Returns the derivative in η of the cumulative hazard between two ages, at a given η. */
  public double cumulativeHazardSlope(double from, double to, double otherEta) {
    Derivatives integral = integrate(from, to, otherEta);
    return valueOf(integral) > 0 ? integral.gradient(Derivatives.ETA) : 0;
  }

  /**
   * Returns the logarithm of the time that it takes, from a given age, to accumulate a given
   * hazard. It is infinite if that never happens, as when some units never fail.
   */
  public double logTimeToAccumulate(double from, double cumulativeHazard) {
    double logTarget = Math.log(cumulativeHazard);
    DoubleUnaryOperator hazardUpTo = cumulativeHazardFrom(from);
    DoubleUnaryOperator shortfall =
        logTime -> logTarget - Math.log(hazardUpTo.applyAsDouble(from + Math.exp(logTime)));
    double start = Math.log(scale.unit());
    // Both the age and its value on the age scale must be finite.
    double upper = LOG_RANGE + Math.min(0, start);
    double lower = -LOG_RANGE + Math.max(0, start);
    double logTime = Search.root(shortfall, start, 1, lower, upper, 1e-13);
    return logTime == upper || logTime == lower ? logTime * Double.POSITIVE_INFINITY : logTime;
  }

  /** Returns the cumulative hazard between two ages, with its derivative in η. */
  private Derivatives integrate(double from, double to, double otherEta) {
    return integrate(
        family.hazard(constants), from, to, otherEta, new Derivatives(1 + theta.length));
  }

  private Derivatives integrate(
      HazardFunction hazard, double from, double to, double otherEta, Derivatives result) {
    if (!(to > from)) {
      result.setConstant(0);
    } else if (to - from < NARROW * from) {
      hazard.logHazard(scale.apply(from / 2 + to / 2), otherEta, result);
      double midpointRule = Math.exp(result.value()) * (to - from) / scale.unit();
      result.compose(midpointRule, midpointRule, midpointRule);
    } else {
      hazard.cumulativeHazard(scale.apply(from), scale.apply(to), otherEta, result);
    }
    return result;
  }

  /** If both ends overflow, their difference is NaN. A tiny difference may round to below 0. */
  private static double valueOf(Derivatives integral) {
    return Double.isNaN(integral.value())
        ? Double.POSITIVE_INFINITY
        : Math.max(0, integral.value());
  }
}
