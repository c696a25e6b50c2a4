package org.ageingtest.life;

import org.ageingtest.fit.Estimate;
import org.ageingtest.rounding.AcrossReadings;
import org.ageingtest.rounding.Reading;
import org.ageingtest.rounding.Readings;

/** The constant hazard of a unit with the mean linear predictor, and its inverse, the MTBF. */
public record ConstantRate(Estimate rate, Estimate mtbf) {
  public static ConstantRate of(Readings data, double level) {
    Estimate rate =
        AcrossReadings.of(data.forModels(), Reading::constant)
            .spanning(fit -> fit.typicalRate(level))
            .map(each -> each * data.observed().standIns());
    return new ConstantRate(rate, rate.map(each -> 1 / each));
  }
}
