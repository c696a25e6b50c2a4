package org.ageingtest.model.parametric;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.IncidentalParameterBias;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.model.exponential.PoissonRegression;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/**
 * Lifetimes, prepared once for the fits of all families.
 *
 * @param standIns N, the number of units in the data that stand for one real unit. It is 1 for
 *     lifetimes. A repairable system with the event rate h is written as N units with the hazard h
 *     / N, where N is up to 1e9, and so is the exposure in a table of rates. A fit describes the
 *     real unit
 * @param predictors those of the covariate patterns that the likelihood includes
 * @param rowsByPattern the rows in order of their covariate patterns; empty if there is only one
 * @param constantHazard the coefficients and intercepts of a rough exponential fit, as {@link
 *     StartingValues#constantHazard} gives them
 */
public record ModelFrame(
    Lifetimes data,
    double standIns,
    Predictors predictors,
    int[] rowsByPattern,
    WithdrawalModel withdrawals,
    IncidentalParameterBias bias,
    double[] constantHazard) {

  /**
   * Prepares some lifetimes. Strata without failures are left out, and so are patterns that the
   * covariates separate from the rest.
   */
  public static ModelFrame of(Lifetimes data, double standIns) {
    Predictors predictors = Predictors.of(data);
    return of(data, standIns, predictors, StartingValues.constantHazard(data, predictors));
  }

  /**
   * Prepares lifetimes without withdrawals, reusing their exponential regression as the rough fit.
   */
  public static ModelFrame of(ExponentialRegression constant, double standIns) {
    return of(constant.data(), standIns, constant.predictors(), constant.poisson());
  }

  private static ModelFrame of(
      Lifetimes data, double standIns, Predictors predictors, PoissonRegression rough) {
    ModelFrame all =
        new ModelFrame(
            data,
            standIns,
            predictors,
            data.byPattern(),
            new WithdrawalModel(data, rough.rates()),
            IncidentalParameterBias.of(data, predictors),
            rough.parameters());
    BitSet separated = Separation.find(all, rough);
    return separated.isEmpty() ? all : all.without(separated);
  }

  /**
   * Returns this frame with any failures at age 0 turned into failures before the first positive
   * time. Most families have a density of 0 or infinity at 0.
   */
  public ModelFrame withoutFailuresAtZero() {
    if (!data.failsAtZero()) {
      return this;
    }
    double first = data.time(data.firstRowFrom(0, i -> true));
    Lifetimes moved =
        data.rewritten(
            (out, i) ->
                data.move(
                    i, data.lower(i), Math.max(data.failed(i) ? first : 0, data.time(i)), out));
    return of(moved, standIns);
  }

  /** Returns the proportion of the included units that have each covariate pattern. */
  public double[] patternProportions() {
    boolean noneIncluded = predictors.strata() == 0;
    return CovariateProfile.patternProportions(data, c -> noneIncluded || predictors.isLive(c));
  }

  /** Returns the mean covariates of the included units. */
  public CovariateProfile typicalUnit() {
    return CovariateProfile.average(patternProportions(), data.covariates());
  }

  /**
   * Returns a unit as a weighted sum of patterns; empty if its linear predictor is not estimable.
   */
  Optional<double[]> patternWeights(CovariateProfile unit) {
    return unit.patternWeights(predictors, data.covariates());
  }

  /** Returns the row at a position in the order of the patterns. */
  int rowAt(int position) {
    return rowsByPattern.length == 0 ? position : rowsByPattern[position];
  }

  /** Returns the stratum that has the most included patterns, or the first of several. */
  int largestStratum() {
    return IntStream.range(0, data.covariates().strata())
        .reduce((a, b) -> predictors.livePatterns(b) > predictors.livePatterns(a) ? b : a)
        .orElseThrow();
  }

  private ModelFrame without(BitSet patterns) {
    Predictors remaining = Predictors.of(data, c -> !patterns.get(c));
    double[] start = StartingValues.constantHazard(data, remaining).parameters();
    return new ModelFrame(data, standIns, remaining, rowsByPattern, withdrawals, bias, start);
  }
}
