package org.ageingtest.life;

import java.util.List;
import java.util.Optional;
import org.ageingtest.curve.Baseline;
import org.ageingtest.curve.Baselines;
import org.ageingtest.curve.BetaProduct;
import org.ageingtest.curve.ProductLimit;
import org.ageingtest.fit.ExponentialRegression;
import org.ageingtest.fit.Unit;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.rounding.AcrossReadings;
import org.ageingtest.rounding.Readings;
import org.ageingtest.sample.Lifetimes;

/** What a record shows with no model of age, of units that have survived to some age. */
final class FreeCurves {
  private final Lifetimes shown;
  private final Optional<Baseline> adjusted;
  private final double[] weights;
  private final List<BetaProduct> bounds;
  private final double survived;
  private final double standIns;
  private ProductLimit estimate;

  FreeCurves(HazardModels models, Baselines baselines, double survived) {
    Readings data = models.data();
    this.survived = survived;
    standIns = data.observed().standIns();
    shown = (data.scant() ? data.forModels() : data.forCurves()).get(0).lifetimes();
    adjusted = shown.adjusted() ? Optional.of(baselines.shown()) : Optional.empty();
    weights = adjusted.map(Baseline::weights).orElse(new double[] {1});
    bounds =
        AcrossReadings.of(
                models.readings(), one -> new BetaProduct(one.lifetimes(), weights, survived))
            .found()
            .toList();
  }

  ProductLimit estimate() {
    if (estimate == null) {
      estimate =
          shown.intervalCensored()
              ? ProductLimit.of(shown, weights, survived)
              : ProductLimit.of(shown, bounds.get(0).failuresOf(shown));
    }
    return estimate;
  }

  /** Empty if the data say nothing of this unit, or the weights are too many to be trusted. */
  Optional<FreeLaw> of(Unit unit, double level) {
    double z = StandardNormal.quantile((1 + level) / 2);
    if (adjusted.isEmpty()) {
      return Optional.of(new FreeLaw(this::estimate, bounds, survived, standIns, age -> 0, z));
    }
    ExponentialRegression constant = adjusted.get().fit();
    return unit.among(constant.data(), pattern -> weights[pattern] > 0)
        .filter(any -> !constant.overfitted())
        .map(
            shares ->
                new FreeLaw(
                    this::estimate,
                    bounds,
                    survived,
                    standIns * Math.exp(Unit.logRate(shares, weights)),
                    age ->
                        Math.sqrt(
                            adjusted.get().cox().orElseThrow().variance(shares, survived, age)),
                    z + constant.allowance()));
  }
}
