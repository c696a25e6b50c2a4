package org.ageingtest.shape;

import java.util.Optional;
import org.ageingtest.inference.Prepared;

/**
 * All that is said of one group's hazard besides the verdict.
 *
 * @param models empty if too many rates were fitted
 * @param points for a probability plot, if the models give lives
 */
public record Description(
    HazardCurve curve,
    Optional<Ends> ends,
    Optional<HazardModels.Estimates> models,
    Optional<PlottingPositions> points,
    Optional<ConstantRate> constant) {
  public static Description of(
      Baselines baselines, Optional<Verdict> verdict, HazardModels fitted, double level) {
    Prepared data = baselines.data();
    Baseline baseline = baselines.shown();
    HazardCurve curve = HazardCurve.of(data, baseline, level);
    Optional<HazardModels.Estimates> models = fitted.estimates(level);
    return new Description(
        curve,
        verdict
            .filter(one -> one.basis() == Verdict.Basis.JOINED)
            .flatMap(one -> Ends.of(baseline)),
        models,
        models.flatMap(
            both -> both.lives().map(lives -> PlottingPositions.of(baseline, curve, both, lives))),
        models.flatMap(both -> verdict.flatMap(one -> ConstantRate.of(data, one, both, level))));
  }
}
