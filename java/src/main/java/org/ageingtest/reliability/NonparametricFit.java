package org.ageingtest.reliability;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.nonparametric.Baseline;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nonparametric.BetaProduct;
import org.ageingtest.nonparametric.CurrentStatusBand;
import org.ageingtest.nonparametric.ProductLimit;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/**
 * The nonparametric estimate of one group's survival, for units that have reached some age. If the
 * units differ, it is the baseline of Cox's model.
 */
final class NonparametricFit {
  /** The lifetimes under the likeliest assumption, from which the estimate comes. */
  private final Lifetimes data;

  /** Empty for identical units. */
  private final Optional<Baseline> cox;

  private final double[] weights;
  private final List<BetaProduct> bands;

  /** The lifetimes, if they are of identical units that were each inspected once, from new. */
  private final Optional<Lifetimes> currentStatus;

  private final Map<Double, CurrentStatusBand> currentStatusBands = new ConcurrentHashMap<>();
  private final double survived;
  private final double standIns;
  private final Lazy<ProductLimit> estimate = new Lazy<>(this::makeEstimate);

  NonparametricFit(HazardModels models, Baselines baselines, double survived) {
    RecordedData recorded = models.data();
    this.survived = survived;
    standIns = recorded.dataset().standIns();
    data = assumptionsOf(recorded).get(0).lifetimes();
    Lifetimes asGiven = recorded.asGiven().lifetimes();
    boolean fromNew = survived == 0 && !asGiven.entersLate();
    currentStatus =
        Optional.of(asGiven)
            .filter(any -> fromNew && !asGiven.adjusted() && recorded.inspectedOnce());
    cox = data.adjusted() ? Optional.of(baselines.likeliest()) : Optional.empty();
    weights = cox.map(Baseline::weights).orElse(new double[] {1});
    bands =
        AcrossAssumptions.of(
                models.assumptions(), one -> new BetaProduct(one.lifetimes(), weights, survived))
            .found()
            .toList();
  }

  /** Returns the rounding assumptions for an estimate, each with a fixed observed fraction. */
  static List<RoundingAssumption> assumptionsOf(RecordedData data) {
    return data.tooFewFailures() ? data.forModels() : data.forCurves();
  }

  /** Returns each covariate pattern's hazard, relative to that at the mean linear predictor. */
  double[] weights() {
    return weights;
  }

  double weight(int pattern) {
    return weights[pattern];
  }

  /**
   * Returns the standard error that estimating the weights adds to the logarithm of a unit's
   * cumulative hazard between two ages.
   *
   * @param patterns the unit, as a weighted sum of covariate patterns
   */
  double weightError(double[] patterns, double from, double to) {
    return cox.flatMap(Baseline::cox)
        .map(fit -> Math.sqrt(fit.variance(patterns, from, to)))
        .orElse(0.0);
  }

  /**
   * Returns what a limit adds to its normal quantile for the bias of the fitted weights. It is
   * infinite if too many were fitted to trust any.
   */
  double biasMargin() {
    return cox.map(baseline -> baseline.fit().bias())
        .map(bias -> bias.uncorrectable() ? Double.POSITIVE_INFINITY : bias.firstOrderMargin())
        .orElse(0.0);
  }

  /** Returns the curve of one stand-in unit with the mean linear predictor. */
  ProductLimit estimate() {
    return estimate.get();
  }

  /**
   * Returns one unit's survival.
   *
   * @return empty if its hazard ratio is not estimable, or too many weights were fitted to trust
   *     any
   */
  Optional<NonparametricSurvival> of(CovariateProfile unit, double level) {
    double z = StandardNormal.quantile((1 + level) / 2);
    if (cox.isEmpty()) {
      Optional<CurrentStatusBand> inspectedOnce =
          currentStatus.map(
              rows -> currentStatusBands.computeIfAbsent(z, key -> new CurrentStatusBand(rows, z)));
      return Optional.of(
          new NonparametricSurvival(
              estimate, bands, inspectedOnce, survived, standIns, age -> 0, z));
    }
    Lifetimes fitted = cox.get().fit().data();
    return unit.patternWeights(Predictors.of(fitted, c -> weights[c] > 0), fitted.covariates())
        .filter(any -> Double.isFinite(biasMargin()))
        .map(
            patterns ->
                new NonparametricSurvival(
                    estimate,
                    bands,
                    Optional.empty(),
                    survived,
                    standIns * Math.exp(CovariateProfile.logRate(patterns, weights)),
                    age -> weightError(patterns, survived, age),
                    z + biasMargin()));
  }

  private ProductLimit makeEstimate() {
    return data.intervalCensored()
        ? ProductLimit.turnbull(data, weights, survived)
        : ProductLimit.kaplanMeier(data, bands.get(0).failuresOf(data));
  }
}
