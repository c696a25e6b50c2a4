package org.ageingtest.life;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ageingtest.curve.Baselines;
import org.ageingtest.fit.Estimate;
import org.ageingtest.rounding.Observations.Source;
import org.ageingtest.rounding.Readings;

/**
 * Every estimate that is given unasked, at one level of confidence.
 *
 * @param from the first age that was watched
 * @param typical the covariates of the unit that the lives and the rate are of
 * @param models empty if there are too few failures, or too many rates were fitted
 * @param lives empty unless whole lives of single units were asked about
 * @param constant empty if the verdict, or either model, speaks against a constant hazard
 * @param present the MTBF of repaired systems at their present ages, if the power law stands
 */
public record Figures(
    double from,
    double to,
    List<Double> typical,
    Optional<HazardModels.Estimates> models,
    Optional<Lives.Summary> lives,
    Optional<ConstantRate> constant,
    Optional<Estimate> present) {
  public static Figures of(HazardModels fitted, Baselines baselines, Course course, double level) {
    Readings data = fitted.data();
    Optional<HazardModels.Estimates> models = fitted.estimates(level);
    Lives lives = new Lives(fitted, baselines, Lives.Terms.at(level, course));
    boolean whole = data.wholeLives() && (models.isPresent() || data.scant());
    return new Figures(
        fitted.from(),
        fitted.to(),
        Arrays.stream(fitted.typical().covariates()).boxed().toList(),
        models,
        whole ? Optional.of(lives.summary()) : Optional.empty(),
        models
            .filter(m -> course == Course.CONSTANT || (course == Course.LEVEL && m.flat()))
            .map(any -> ConstantRate.of(data, level)),
        data.observed().source() == Source.EVENTS && !Lives.rejected(fitted, course)
            ? fitted
                .fleets(fitted::running)
                .map(fleets -> fleets.spanning(fleet -> fleet.presentMtbf(level)))
            : Optional.empty());
  }
}
