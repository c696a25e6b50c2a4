package org.ageingtest.inference;

import java.util.List;
import java.util.Optional;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.Rounding;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.rounding.RoundingAssumption.EmptyIntervals;
import org.ageingtest.sample.Lifetimes;

/**
 * How a record was read, by one test, screen or curve.
 *
 * @param corrected the rounding of the first reading
 * @param readings how many there were
 * @param watched the share of their last step for which the first takes survivors to be watched
 * @param gaps whether the first takes steps without failures not to have been watched
 * @param unsettled the arguments that would settle it, if the readings disagree on the verdict
 * @param ages the window, if it had to be narrowed so as to cut no interval
 * @param ignored rounding that could mislead, on a route that cannot correct for it
 * @param efficiency the share of the information in exact times that interval-censored ones hold
 * @param inspectedOnce whether each unit was inspected once, so that a test simulates the
 *     inspections
 * @param thinning the factor by which the counts of a table were scaled down, or 1
 * @param heaped whether times bunch in a way that no reading allows for
 * @param bursts whether the events of a log come in bursts
 * @param uneven whether some units were watched at other ages than the rest
 */
public record Diagnostics(
    Optional<Rounding> corrected,
    int readings,
    Optional<Double> watched,
    boolean gaps,
    List<String> unsettled,
    Optional<AgeWindow> ages,
    Optional<Rounding> ignored,
    Optional<Double> efficiency,
    boolean inspectedOnce,
    double thinning,
    boolean heaped,
    boolean bursts,
    boolean uneven) {
  public static Diagnostics of(
      RecordedData data,
      List<RoundingAssumption> readings,
      List<String> unsettled,
      Optional<Double> efficiency) {
    return of(data, readings, unsettled, efficiency, Optional.empty());
  }

  /** A route that takes all times as exact also gives any rounding that could mislead it. */
  static Diagnostics of(
      RecordedData data,
      List<RoundingAssumption> readings,
      List<String> unsettled,
      Optional<Double> efficiency,
      Optional<Rounding> ignored) {
    RoundingAssumption.Choices first = readings.get(0).choices();
    Lifetimes rows = data.recorded();
    double start = rows.start();
    return new Diagnostics(
        first.rounding(),
        readings.size(),
        first.observedFraction(),
        first.emptyIntervals() == EmptyIntervals.NOT_INSPECTED,
        unsettled,
        data.narrowedWindow(readings.get(0)),
        ignored.filter(rounding -> rounding.step() > 0),
        efficiency,
        data.inspectedOnce(),
        data.dataset().thinning(),
        ignored.filter(rounding -> rounding.step() == 0).isPresent() || data.heaped(),
        data.bursts(),
        rows.units(i -> rows.entry(i) > start || (!rows.failed(i) && rows.time(i) < rows.last()))
            > 0);
  }
}
