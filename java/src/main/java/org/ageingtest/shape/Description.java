package org.ageingtest.shape;

import java.util.Optional;
import org.ageingtest.curve.Baseline;
import org.ageingtest.curve.Ends;
import org.ageingtest.curve.HazardCurve;
import org.ageingtest.life.ConstantRate;
import org.ageingtest.life.HazardModels;
import org.ageingtest.life.PlottingPositions;
import org.ageingtest.rounding.Readings;

/**
 * All that is said of one group's hazard besides the verdict.
 *
 * @param models empty if too many rates were fitted
 * @param constant empty if the verdict, or either model, speaks against a constant hazard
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
    Readings data = baselines.data();
    Baseline baseline = baselines.shown();
    HazardCurve curve = HazardCurve.of(data, baseline, level);
    Optional<HazardModels.Estimates> models = fitted.estimates(level);
    Optional<Ends> ends =
        verdict
            .filter(one -> one.basis() == Verdict.Basis.JOINED)
            .flatMap(one -> Ends.of(baselines.of(data.forCurves().get(0).carriedOn())));
    Optional<PlottingPositions> points =
        models.flatMap(
            m -> m.lives().map(lives -> PlottingPositions.of(baseline, curve, m, lives)));
    boolean flat = models.filter(m -> m.weibull().holds(1) && m.gompertz().holds(0)).isPresent();
    Optional<Verdict> none = verdict.filter(one -> flat && one.shape() == Shape.NONE);
    return new Description(
        curve, ends, models, points, none.map(any -> ConstantRate.of(data, level)));
  }
}
