package org.ageingtest.reliability;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.family.Weibull;
import org.ageingtest.model.parametric.Estimand;
import org.ageingtest.model.parametric.KnownShapeFit;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.rounding.AcrossAssumptions;

/**
 * A unit's lifetime distribution under a parametric model, with limits that span the rounding
 * assumptions.
 *
 * @param distribution the estimate; empty if the data say nothing of this unit
 * @param limits gives any estimand of that distribution, with at least the limits that are wanted
 * @param survived the age that the unit is known to have reached
 * @param farAge gives the age to which a mean that may be infinite is restricted, for its lower
 *     limit
 */
record ParametricSurvival(
    Optional<LifeDistribution> distribution,
    BiFunction<Estimand, Bound, Estimate> limits,
    double survived,
    Supplier<Double> farAge)
    implements SurvivalEstimate {
  /**
   * {@link Costs} integrates the curve between knots. They lie where the log cumulative hazard is a
   * multiple of this, from a failure probability of 1e-11 up to 5e8 repairs.
   */
  private static final double KNOT_SPACING = 0.01;

  private static final double LEAST_LOG_HAZARD = -25;
  private static final double MOST_LOG_HAZARD = 20;

  /** Returns the estimate of a model whose shape was fitted. */
  static ParametricSurvival fitted(
      AcrossAssumptions<ParametricFit> fits,
      CovariateProfile unit,
      double survived,
      double level,
      Supplier<Double> farAge) {
    return new ParametricSurvival(
        fits.first().distribution(unit),
        (estimand, wanted) -> fits.spanning(fit -> fit.limits(estimand, unit, level, wanted)),
        survived,
        farAge);
  }

  /**
   * Returns the estimate of a model whose shape is known. Every estimand is then monotone in the
   * linear predictor η.
   */
  static ParametricSurvival withKnownShape(
      AcrossAssumptions<KnownShapeFit> fits, CovariateProfile unit, double survived, double level) {
    record Member(KnownShapeFit fit, Optional<Estimate> eta) {
      Estimate limits(Estimand estimand) {
        return eta.map(found -> found.map(value -> estimand.value(fit.distribution(value))))
            .orElse(Estimate.UNKNOWN);
      }
    }
    AcrossAssumptions<Member> members =
        fits.map(fit -> new Member(fit, fit.linearPredictor(unit, level)));
    return new ParametricSurvival(
        members.first().eta.map(eta -> fits.first().distribution(eta.estimate())),
        (estimand, wanted) -> members.spanning(member -> member.limits(estimand)),
        survived,
        () -> Double.POSITIVE_INFINITY);
  }

  @Override
  public Estimate quantile(double probability, Bound wanted) {
    return asAge(
        limits
            .apply(Estimand.logRemainingLife(survived, probability), wanted)
            .map(logTime -> survived + Math.exp(logTime)));
  }

  @Override
  public Estimate survival(double age, Bound wanted) {
    if (age <= survived) {
      return Estimate.exactly(1);
    }
    return limits
        .apply(Estimand.logCumulativeHazard(survived, age), wanted.reversed())
        .map(logHazard -> Math.exp(-Math.exp(logHazard)));
  }

  /**
   * Returns the mean. If the fit, or a plausible one, has an infinite mean, there is no upper
   * limit. The mean is then no smooth function of the parameters, and so the lower limit is that of
   * the mean restricted to the far age, which is a little smaller. For example, a log-logistic mean
   * is finite if the shape is above 1. So there are four cases, by whether the estimate of the
   * shape, and its confidence interval, lie above or below 1.
   */
  @Override
  public Estimate mean(double until, Bound wanted) {
    if (distribution.isEmpty()) {
      return new Estimate(Double.NaN, survived, until);
    }
    LifeDistribution life = distribution.get();
    Optional<SurvivalFamily.FiniteMean> condition = life.family().finiteMean();
    if (Double.isFinite(until)) {
      return restrictedMean(until, wanted);
    }
    if (condition.isEmpty()) {
      return wholeMean(wanted);
    }
    Estimand parameter = other -> other.theta(condition.get().parameter());
    double least = condition.get().least();
    if (parameter.value(life) < least) {
      boolean mayBeFinite = limits.apply(parameter, Bound.UPPER).high() >= least;
      return new Estimate(Double.NaN, mayBeFinite ? lowerLimitAtFarAge() : until, until);
    }
    if (parameter.value(life) > least && limits.apply(parameter, Bound.LOWER).low() > least) {
      return wholeMean(wanted);
    }
    double estimate = Math.exp(life.family().logMeanLife(life, survived));
    return new Estimate(estimate, Math.min(estimate, lowerLimitAtFarAge()), until);
  }

  @Override
  public double[] cumulativeHazards(double[] ages) {
    return Arrays.stream(ages)
        .map(
            age ->
                distribution.map(life -> life.cumulativeHazard(survived, age)).orElse(Double.NaN))
        .toArray();
  }

  @Override
  public double[] knots() {
    LifeDistribution life = distribution.orElseThrow();
    double[] ages =
        IntStream.range(
                (int) (LEAST_LOG_HAZARD / KNOT_SPACING), (int) (MOST_LOG_HAZARD / KNOT_SPACING))
            .mapToDouble(k -> life.logTimeToAccumulate(survived, Math.exp(k * KNOT_SPACING)))
            .map(logTime -> survived + Math.exp(logTime))
            .takeWhile(Double::isFinite)
            .toArray();
    return Vectors.distinct(new double[] {survived}, ages);
  }

  @Override
  public boolean isNonparametric() {
    return false;
  }

  /** Returns the scale of new units, if the model is the Weibull. */
  Estimate weibullScale() {
    return limits.apply(Weibull::logScale, Bound.BOTH).map(Math::exp);
  }

  private double lowerLimitAtFarAge() {
    return restrictedMean(farAge.get(), Bound.LOWER).low();
  }

  private Estimate wholeMean(Bound wanted) {
    Estimate logMean = limits.apply(life -> life.family().logMeanLife(life, survived), wanted);
    return asAge(logMean.map(log -> Math.max(survived, Math.exp(log))));
  }

  private Estimate restrictedMean(double until, Bound wanted) {
    return asAge(
        limits
            .apply(Estimand.logMeanResidualLife(survived, until), wanted)
            .map(logTime -> Math.min(until, survived + Math.exp(logTime))));
  }

  /** An age that is never reached has no estimate, but keeps its limits. */
  private static Estimate asAge(Estimate age) {
    return Double.isFinite(age.estimate()) ? age : new Estimate(Double.NaN, age.low(), age.high());
  }
}
