package org.ageingtest.reliability;

import org.ageingtest.model.Estimate;
import org.ageingtest.model.parametric.KnownShapeFit;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.RoundingAssumption;

/** The constant hazard of a unit with the mean linear predictor, and its inverse, the MTBF. */
public record ConstantRate(Estimate rate, Estimate mtbf) {
  /** Fits the exponential model, with limits that span the rounding assumptions. */
  public static ConstantRate of(RecordedData data, double level) {
    Estimate rate =
        AcrossAssumptions.of(data.forModels(), one -> typicalRate(one, level)).spanning(one -> one);
    return new ConstantRate(rate, rate.map(each -> 1 / each));
  }

  private static Estimate typicalRate(RoundingAssumption assumption, double level) {
    // This refuses an assumption under which the data are too few or too coarse.
    assumption.constant();
    KnownShapeFit fit = assumption.exponential();
    return fit.linearPredictor(assumption.frame().typicalUnit(), level)
        .orElse(Estimate.UNKNOWN)
        .map(eta -> Math.exp(fit.distribution(eta).logHazard(0)));
  }
}
