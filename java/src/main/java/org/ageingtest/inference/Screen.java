package org.ageingtest.inference;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;

/**
 * Several tests on the same simulated samples, with p-values adjusted for having tried them all by
 * the step-down minimum-p method of Westfall and Young (1993). One screen serves any number of
 * groups.
 */
public final class Screen {
  private final List<TestSpec> tests;
  private final Alternative alternative;
  private final ScreenNulls nulls;

  /**
   * One test's result, or the reason why it was skipped.
   *
   * @param ageing whether the statistic lies in the upper half of its null law
   */
  public record Row(
      String test,
      Integer n,
      Double statistic,
      Double p,
      Double adjusted,
      Boolean ageing,
      String skipped) {}

  /**
   * The screen of one group.
   *
   * @param rows one for each test, in the order asked
   * @param pilot the replays that estimated a normal null law, or 0 if none was used
   * @param rounding null unless the times are rounded coarsely enough to matter
   */
  public record Result(
      List<Row> rows,
      int replicates,
      boolean replayed,
      int pilot,
      Counts counts,
      Rounding rounding) {}

  /** With no number of replicates, each group's size decides. */
  public Screen(
      List<TestSpec> tests,
      Alternative alternative,
      OptionalInt replicates,
      long seed,
      Simulator simulator) {
    replicates.ifPresent(count -> Limits.require("B", count, 1, Limits.SCREEN_REPLICATES));
    this.tests = tests;
    this.alternative = alternative;
    nulls = new ScreenNulls(replicates, seed, simulator);
  }

  public Result run(Prepared data) {
    NullModel model = data.reading().nullModel();
    Map<TestSpec, Row> rows = new HashMap<>();
    Map<TestSpec, Reading> readings = new LinkedHashMap<>();
    for (TestSpec test : tests) {
      try {
        readings.put(test, data.reading(test));
      } catch (InputException e) {
        // The data suit the other tests, so one that they are too few or too many for steps aside.
        rows.put(test, new Row(test.test().id(), null, null, null, null, null, e.getMessage()));
      }
    }
    List<TestSpec> run = List.copyOf(readings.keySet());
    ScreenNulls.Law law =
        nulls.of(model, run, readings.values().stream().map(Reading::size).toList());
    MinimumP minimumP = new MinimumP(law.ranked(), alternative);
    double[] values =
        run.stream().mapToDouble(test -> readings.get(test).value(test.measure())).toArray();
    for (int t = 0; t < run.size(); t++) {
      minimumP.add(t, values[t]);
    }
    double[] adjusted = minimumP.adjusted();
    for (int t = 0; t < run.size(); t++) {
      TestSpec test = run.get(t);
      int size = readings.get(test).size();
      rows.put(
          test,
          new Row(
              test.test().id(),
              size,
              values[t],
              minimumP.raw(t),
              adjusted[t],
              minimumP.upper(t),
              null));
    }
    return new Result(
        tests.stream().map(rows::get).toList(),
        law.ranked().replicates(),
        model.replayed(),
        law.pilot(),
        Counts.of(data.recorded(), OptionalDouble.empty()),
        Rounding.of(data.recorded().cohort(), run).orElse(null));
  }
}
