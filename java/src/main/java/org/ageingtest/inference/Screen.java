package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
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
   * One test's result. Members that do not apply are null.
   *
   * @param ageing whether the statistic lies in the upper half of its null law; null if omnibus
   * @param kept the share of the information that imprecise times keep. A test that keeps less than
   *     half as much as the best one gets no p-value, as its level is unreliable
   * @param skipped why the data do not suit the test
   */
  public record Row(
      String test,
      Integer n,
      Double statistic,
      Double p,
      Double adjusted,
      Boolean ageing,
      Double kept,
      String skipped) {}

  /**
   * The screen of one group.
   *
   * @param rows one for each test, in the order asked
   * @param pilot the replays that estimated a normal null law, or 0 if none was used
   * @param floor about the smallest adjusted p-value that so many replicates allow
   */
  public record Result(
      List<Row> rows,
      int replicates,
      double floor,
      boolean replayed,
      int pilot,
      Counts counts,
      Precision precision) {}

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
    Map<TestSpec, Row> rows = new HashMap<>();
    List<TestSpec> run = suited(data, rows);
    Map<TestSpec, Observation> seen = data.observe(run);
    boolean corrected = seen.values().stream().anyMatch(Observation::corrected);
    boolean imputed = seen.values().stream().anyMatch(one -> one.completions() != null);
    NullModel model = data.nullModel(corrected);

    List<Integer> sizes = run.stream().map(test -> size(test, seen.get(test), model)).toList();
    ScreenNulls.Law law = nulls.of(model, run, sizes, imputed);
    List<Observation.Equivalent> exact =
        IntStream.range(0, run.size())
            .mapToObj(
                t -> seen.get(run.get(t)).equivalent(run.get(t), () -> law.ranked().scores(t)))
            .toList();
    double best =
        IntStream.range(0, run.size())
            .filter(t -> !run.get(t).omnibus())
            .mapToDouble(t -> kept(exact.get(t)))
            .max()
            .orElse(1);
    if (best < Observation.LEAST_KEPT) {
      throw Observation.tooCoarse(best);
    }
    MinimumP minimumP = new MinimumP(law.ranked());
    int[] places = new int[run.size()];
    for (int t = 0; t < run.size(); t++) {
      double value =
          run.get(t)
              .measure()
              .rescale(exact.get(t).value(), seen.get(run.get(t)).size(), sizes.get(t));
      places[t] =
          kept(exact.get(t)) >= Math.max(best / 2, Observation.LEAST_KEPT)
              ? minimumP.add(t, value, alternative.of(run.get(t)))
              : -1;
    }
    double[] adjusted = minimumP.adjusted();
    for (int t = 0; t < run.size(); t++) {
      Observation one = seen.get(run.get(t));
      String id = run.get(t).test().id();
      int at = places[t];
      rows.put(
          run.get(t),
          at < 0
              ? new Row(
                  id, one.size(), one.statistic(), null, null, null, exact.get(t).kept(), null)
              : new Row(
                  id,
                  one.size(),
                  one.statistic(),
                  minimumP.raw(at),
                  adjusted[at],
                  run.get(t).omnibus() ? null : minimumP.upper(at),
                  exact.get(t).kept(),
                  null));
    }
    return new Result(
        tests.stream().map(rows::get).toList(),
        law.ranked().replicates(),
        minimumP.floor(),
        model.replayed(),
        law.pilot(),
        Counts.of(data.recorded(), OptionalDouble.empty()),
        Precision.of(data, corrected, imputed ? best : null));
  }

  /** The size of a test's null law. Only a test with an age can have fewer spacings by design. */
  private static int size(TestSpec test, Observation seen, NullModel model) {
    return test.measure().age().isPresent() ? Math.min(model.size(), seen.size()) : model.size();
  }

  /** A test that the data do not suit steps aside, as long as they suit another. */
  private List<TestSpec> suited(Prepared data, Map<TestSpec, Row> rows) {
    List<TestSpec> run = new ArrayList<>();
    for (TestSpec test : tests) {
      try {
        data.requireSuited(test);
        run.add(test);
      } catch (InputException e) {
        if (rows.size() == tests.size() - 1) {
          throw e;
        }
        rows.put(
            test, new Row(test.test().id(), null, null, null, null, null, null, e.getMessage()));
      }
    }
    return run;
  }

  private static double kept(Observation.Equivalent exact) {
    return exact.kept() == null ? 1 : exact.kept();
  }
}
