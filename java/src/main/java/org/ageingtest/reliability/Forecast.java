package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;

/**
 * The failures to come within one horizon under a parametric model, with a {@link
 * PredictionInterval}.
 *
 * @param running the units or systems that are running now
 * @param extrapolated whether any of them reaches an age that was not observed
 */
public record Forecast(
    double estimate,
    double low,
    double high,
    double running,
    ModelUsed model,
    boolean extrapolated) {
  /** The models of all the failures, or of one cause, with the conclusion of their shape test. */
  public record Failures(HazardModels models, HazardTrend trend) {}

  /**
   * Forecasts each horizon. If the family has an estimate for every cause, the causes' hazards are
   * added, because all the failures together seldom follow one simple distribution.
   *
   * @param whole all the failures together
   * @param causes each cause, if causes were told apart
   * @throws InputException if the family has no estimate for all the failures together
   */
  public static List<Forecast> of(
      Failures whole,
      List<Failures> causes,
      SurvivalFamily family,
      double level,
      List<Horizon> horizons) {
    Lives.requireLevel(level);
    HazardModels models = whole.models;
    AcrossAssumptions<Fleet> together =
        Fleet.of(models, family, one -> models.running(one, family))
            .orElseThrow(() -> models.noEstimate(family, "A forecast needs one."));
    Lifetimes running = models.running(models.assumptions().get(0), family);
    List<AcrossAssumptions<Fleet>> byCause =
        causes.stream()
            .flatMap(one -> Fleet.of(one.models, family, any -> running).stream())
            .toList();
    boolean addsCauses = !causes.isEmpty() && byCause.size() == causes.size();
    // The part that fits worst speaks for the model.
    ModelUsed used =
        (addsCauses ? causes : List.of(whole))
            .stream()
                .map(part -> part.models.assess(family, part.trend))
                .min(
                    Comparator.comparing((ModelUsed part) -> !part.contradicted())
                        .thenComparing(part -> part.fit().orElse(1.0)))
                .orElseThrow();
    List<Forecast> forecasts = new ArrayList<>();
    for (Horizon horizon : horizons) {
      Estimate count =
          new PredictionInterval(expected(addsCauses ? byCause : List.of(together), horizon))
              .at(level);
      double oldest = Math.min(horizon.until(), running.last() + horizon.ahead());
      boolean extrapolated = count.estimate() > 0 && Lifetimes.later(oldest, models.lastAge());
      forecasts.add(
          new Forecast(
              count.estimate(),
              count.low(),
              count.high(),
              together.first().size(),
              used,
              extrapolated));
    }
    return forecasts;
  }

  /**
   * Returns the expected failures from all causes. Each cause in turn gives limits, with the others
   * taken as known. These span its rounding assumptions, and the causes' errors are independent.
   */
  private static ExpectedCount expected(List<AcrossAssumptions<Fleet>> causes, Horizon horizon) {
    List<ExpectedCount> each = new ArrayList<>();
    for (AcrossAssumptions<Fleet> cause : causes) {
      List<double[]> others =
          causes.stream()
              .filter(one -> !one.equals(cause))
              .map(one -> one.first().hazards(horizon))
              .toList();
      each.add(
          cause
              .found()
              .map(fleet -> fleet.expected(horizon, others, PredictionInterval.levels()))
              .reduce(ExpectedCount::spanning)
              .orElseThrow());
    }
    return each.stream().reduce(ExpectedCount::plusErrorOf).orElseThrow();
  }
}
