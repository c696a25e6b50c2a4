package org.ageingtest.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.ageingtest.dataset.Dataset.Source;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.rounding.RecordedData;

/**
 * The estimates that {@code ageing_shape()} reports without being asked, at one confidence level.
 *
 * @param from the first age that was observed
 * @param to the last age that was observed
 * @param typical the covariates of the unit to which the lives and the rate apply
 * @param models empty if there are too few failures, or too many rates were fitted
 * @param lives empty unless the data are of whole lives of single units
 * @param constant empty if the shape test, or either model, speaks against a constant hazard
 * @param present the MTBF of repaired systems at their present ages, if the power law fits
 */
public record DefaultEstimates(
    double from,
    double to,
    List<Double> typical,
    Optional<HazardModels.Estimates> models,
    Optional<Lives.Summary> lives,
    Optional<ConstantRate> constant,
    Optional<Estimate> present) {
  /** Makes the estimates on one thread. */
  public static DefaultEstimates of(
      HazardModels fitted, Baselines baselines, HazardTrend trend, double level) {
    return of(fitted, baselines, trend, level, jobs -> {});
  }

  /**
   * Makes the estimates.
   *
   * @param sideBySide may run some jobs at once, on any threads that it has
   */
  public static DefaultEstimates of(
      HazardModels fitted,
      Baselines baselines,
      HazardTrend trend,
      double level,
      Consumer<List<Supplier<?>>> sideBySide) {
    RecordedData data = fitted.data();
    Optional<HazardModels.Estimates> shapes = fitted.estimates(level);
    Lives lives = new Lives(fitted, baselines, Lives.Options.at(level, trend));
    boolean hasLives = data.wholeLives() && (shapes.isPresent() || data.tooFewFailures());
    Predicate<HazardModels.Estimates> mayBeConstant =
        both ->
            trend == HazardTrend.CONSTANT
                || (trend == HazardTrend.NO_CHANGE_DETECTED && both.allowConstantHazard());
    return new DefaultEstimates(
        fitted.firstAge(),
        fitted.lastAge(),
        Arrays.stream(fitted.typicalUnit().covariates()).boxed().toList(),
        shapes,
        hasLives ? Optional.of(lives.summary(sideBySide)) : Optional.empty(),
        shapes.filter(mayBeConstant).map(any -> ConstantRate.of(data, level)),
        presentMtbf(fitted, trend, level));
  }

  private static Optional<Estimate> presentMtbf(
      HazardModels fitted, HazardTrend trend, double level) {
    if (fitted.data().dataset().source() != Source.EVENTS
        || fitted.assess(ModelSelection.of(Families.WEIBULL), trend).contradicted()) {
      return Optional.empty();
    }
    return Fleet.of(fitted, Families.WEIBULL, one -> fitted.running(one, Families.WEIBULL))
        .map(fleets -> fleets.spanning(fleet -> fleet.presentMtbf(level)));
  }
}
