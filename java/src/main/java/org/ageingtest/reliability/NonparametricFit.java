package org.ageingtest.reliability;

import java.util.List;
import java.util.Optional;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.IncidentalParameterBias;
import org.ageingtest.nonparametric.Baseline;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nonparametric.BetaProduct;
import org.ageingtest.nonparametric.ProductLimit;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RecordedData;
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
  private final double survived;
  private final double standIns;
  private final Lazy<ProductLimit> estimate = new Lazy<>(this::makeEstimate);

  NonparametricFit(HazardModels models, Baselines baselines, double survived) {
    RecordedData recorded = models.data();
    this.survived = survived;
    standIns = recorded.dataset().standIns();
    data =
        (recorded.tooFewFailures() ? recorded.forModels() : recorded.forCurves())
            .get(0)
            .lifetimes();
    cox = data.adjusted() ? Optional.of(baselines.likeliest()) : Optional.empty();
    weights = cox.map(Baseline::weights).orElse(new double[] {1});
    bands =
        AcrossAssumptions.of(
                models.assumptions(), one -> new BetaProduct(one.lifetimes(), weights, survived))
            .found()
            .toList();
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
      return Optional.of(
          new NonparametricSurvival(estimate, bands, survived, standIns, age -> 0, z));
    }
    Baseline baseline = cox.get();
    Lifetimes fitted = baseline.fit().data();
    IncidentalParameterBias bias = baseline.fit().bias();
    return unit.patternWeights(Predictors.of(fitted, c -> weights[c] > 0), fitted.covariates())
        .filter(any -> !bias.uncorrectable())
        .map(
            patterns ->
                new NonparametricSurvival(
                    estimate,
                    bands,
                    survived,
                    standIns * Math.exp(CovariateProfile.logRate(patterns, weights)),
                    age ->
                        Math.sqrt(baseline.cox().orElseThrow().variance(patterns, survived, age)),
                    z + bias.firstOrderMargin()));
  }

  private ProductLimit makeEstimate() {
    return data.intervalCensored()
        ? ProductLimit.turnbull(data, weights, survived)
        : ProductLimit.kaplanMeier(data, bands.get(0).failuresOf(data));
  }
}
