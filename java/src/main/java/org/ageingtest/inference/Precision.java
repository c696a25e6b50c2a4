package org.ageingtest.inference;

import java.util.List;
import java.util.Optional;
import org.ageingtest.record.Reading;
import org.ageingtest.record.Reading.LastStep;
import org.ageingtest.record.Rounding;
import org.ageingtest.record.Window;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.TestSpec;

/**
 * How a record was read, by one test, screen or curve.
 *
 * @param corrected the rounding of the first reading
 * @param readings how many there were
 * @param lastLeftOut whether even the first leaves out the last step
 * @param unsettled the arguments that would settle it, if the readings disagree on the verdict
 * @param ages the window, if it had to be narrowed so as to cut no interval
 * @param ignored rounding that could mislead, on a route that cannot correct for it
 * @param efficiency the share of the information in exact times that imprecise ones hold
 * @param thinning the factor by which the counts of a table were scaled down, or 1
 * @param heaped whether times bunch in a way that no reading allows for
 * @param bursts whether the events of a log come in bursts
 * @param uneven whether some units were watched at other ages than the rest
 */
public record Precision(
    Optional<Rounding> corrected,
    int readings,
    boolean lastLeftOut,
    List<String> unsettled,
    Optional<Window> ages,
    Optional<Rounding> ignored,
    Optional<Double> efficiency,
    double thinning,
    boolean heaped,
    boolean bursts,
    boolean uneven) {
  public static Precision of(
      Prepared data, List<Reading> readings, List<String> unsettled, Optional<Double> efficiency) {
    Reading.Choices first = readings.get(0).choices();
    return new Precision(
        first.rounding(),
        readings.size(),
        first.last() == LastStep.LEFT_OUT,
        unsettled,
        data.narrowed(readings.get(0)),
        Optional.empty(),
        efficiency,
        data.observed().thinning(),
        data.heaped(),
        data.bursts(),
        uneven(data.recorded()));
  }

  /** For a route that takes all times as exact. */
  static Precision ignoring(Prepared data, TestSpec test) {
    Optional<Rounding> ignored = data.rounding().filter(any -> data.misleads(test));
    boolean offGrid = ignored.filter(rounding -> rounding.step() == 0).isPresent();
    return new Precision(
        Optional.empty(),
        1,
        false,
        List.of(),
        Optional.empty(),
        ignored.filter(any -> !offGrid),
        Optional.empty(),
        1,
        offGrid || data.heaped(),
        false,
        uneven(data.recorded()));
  }

  private static boolean uneven(Lifetimes data) {
    double start = data.start();
    return data.units(i -> data.entry(i) > start || (!data.failed(i) && data.time(i) < data.last()))
        > 0;
  }
}
