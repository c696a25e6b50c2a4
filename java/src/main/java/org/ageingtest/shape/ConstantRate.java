package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ageingtest.inference.Prepared;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.record.Reading;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;

/** The constant hazard of a unit with the mean linear predictor, and its inverse, the MTBF. */
public record ConstantRate(Estimate rate, Estimate mtbf) {
  /** Empty if the verdict, or either model, speaks against a constant hazard. */
  public static Optional<ConstantRate> of(
      Prepared data, Verdict verdict, HazardModels.Estimates models, double level) {
    if (verdict.shape() != Shape.NONE
        || !models.weibull().holds(1)
        || !models.gompertz().holds(0)) {
      return Optional.empty();
    }
    List<Estimate> readings = new ArrayList<>();
    for (Reading reading : data.readingsForCurves()) {
      try {
        readings.add(estimate(data.fit(reading), data.observed().standIns(), level));
      } catch (InputException tooCoarse) {
        // A reading that cannot be fitted has no say.
      }
    }
    Estimate rate = Estimate.spanning(readings.stream());
    return Optional.of(
        new ConstantRate(rate, new Estimate(1 / rate.estimate(), 1 / rate.high(), 1 / rate.low())));
  }

  /**
   * The chi-squared limits of the handbooks, for as many exact failures as would tell as much. A
   * study that did not end at a failure might have been about to see one more.
   */
  private static Estimate estimate(ConstantHazards fit, double standIns, double level) {
    Lifetimes data = fit.data();
    double rate = fit.typicalRate() * data.scale() * standIns;
    double failures = 1 / fit.typicalVariance();
    boolean endsAtFailure =
        data.units(i -> data.failed(i) && data.time(i) == data.last()) > 0 && !data.imprecise();
    return new Estimate(
        rate,
        rate * LifeTable.gamma(failures, (1 - level) / 2) / failures,
        rate * LifeTable.gamma(failures + (endsAtFailure ? 0 : 1), (1 + level) / 2) / failures);
  }
}
