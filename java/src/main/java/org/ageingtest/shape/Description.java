package org.ageingtest.shape;

import java.util.Optional;
import org.ageingtest.inference.Prepared;

/**
 * All that is said of one group's hazard besides the verdict.
 *
 * @param laws empty if too many rates were fitted
 * @param points for a probability plot, if the laws give lives
 */
public record Description(
    HazardCurve curve,
    Optional<Ends> ends,
    Optional<Laws.Estimates> laws,
    Optional<PlottingPositions> points,
    Optional<ConstantRate> constant) {
  public static Description of(
      Prepared data, Optional<Verdict> verdict, Laws fitted, double level) {
    Baseline baseline = new Baseline(data, data.readingsForCurves().get(0));
    HazardCurve curve = HazardCurve.of(data, baseline, level);
    Optional<Laws.Estimates> laws = fitted.estimates(level);
    return new Description(
        curve,
        verdict
            .filter(one -> one.basis() == Verdict.Basis.JOINED)
            .flatMap(one -> Ends.of(baseline)),
        laws,
        laws.flatMap(
            both -> both.lives().map(lives -> PlottingPositions.of(baseline, curve, both, lives))),
        laws.flatMap(both -> verdict.flatMap(one -> ConstantRate.of(data, one, both, level))));
  }
}
