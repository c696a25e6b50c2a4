package org.ageingtest.reliability;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.LifeDistribution;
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
 * @param limits gives any estimand of that distribution with its confidence limits
 * @param survived the age that the unit is known to have reached
 */
record ParametricSurvival(
    Optional<LifeDistribution> distribution, Function<Estimand, Estimate> limits, double survived)
    implements SurvivalEstimate {
  /**
   * The knots lie where the log cumulative hazard is a multiple of this, between the two bounds.
   */
  private static final double KNOT_SPACING = 0.01;

  private static final double LEAST_LOG_HAZARD = -25;
  private static final double MOST_LOG_HAZARD = 20;

  /** Returns the estimate of a model whose shape was fitted. */
  static ParametricSurvival fitted(
      AcrossAssumptions<ParametricFit> fits, CovariateProfile unit, double survived, double level) {
    return new ParametricSurvival(
        fits.first().distribution(unit),
        estimand -> fits.spanning(fit -> fit.limits(estimand, unit, level)),
        survived);
  }

  /** Returns the estimate of a model whose shape is known. Every estimand is then monotone in η. */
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
        estimand -> members.spanning(member -> member.limits(estimand)),
        survived);
  }

  @Override
  public Estimate quantile(double probability) {
    return asAge(
        limits
            .apply(Estimand.logRemainingLife(survived, probability))
            .map(logTime -> survived + Math.exp(logTime)));
  }

  @Override
  public Estimate survival(double age) {
    if (age <= survived) {
      return new Estimate(1, 1, 1);
    }
    return limits
        .apply(Estimand.logCumulativeHazard(survived, age))
        .map(logHazard -> Math.exp(-Math.exp(logHazard)));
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

  /** Returns the mean age at failure, if the model is the Weibull. */
  Estimate weibullMean() {
    Estimate logMean = limits.apply(life -> Weibull.logMeanLife(life, survived));
    return asAge(logMean.map(log -> Math.max(survived, Math.exp(log))));
  }

  /** Returns the scale of new units, if the model is the Weibull. */
  Estimate weibullScale() {
    return limits.apply(Weibull::logScale).map(Math::exp);
  }

  /** An age that is never reached has no estimate, but keeps its limits. */
  private static Estimate asAge(Estimate age) {
    return Double.isFinite(age.estimate()) ? age : new Estimate(Double.NaN, age.low(), age.high());
  }
}
