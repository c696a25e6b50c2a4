package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.UpperOrderStatistics;

/**
 * Several tests on the same simulated samples, with p-values adjusted for having tried them all by
 * the step-down minimum-p method of Westfall and Young (1993). One screen serves any number of
 * groups.
 */
public final class Screen {
  private final Map<TestSpec, Measure> measures = new LinkedHashMap<>();
  private final Alternative alternative;
  private final Nulls nulls;

  /**
   * One test's result.
   *
   * @param ageing whether the statistic lies in the upper half of its null distribution; empty for
   *     an omnibus test
   * @param efficiency that of imprecise times. A test with under half of the best one's gets no
   *     p-value, as its level is unreliable
   * @param skipped why the data do not suit the test, which then has no other result
   */
  public record Row(
      String test,
      Optional<Integer> n,
      Optional<Double> statistic,
      Optional<Double> p,
      Optional<Double> adjusted,
      Optional<Boolean> ageing,
      Optional<Double> efficiency,
      Optional<String> skipped) {}

  /**
   * The tests of one group.
   *
   * @param rows one for each test, in the order asked
   * @param replicates the samples among which the data were ranked
   * @param floor about the smallest adjusted p-value that so many allow
   */
  public record Table(List<Row> rows, NullPlan plan, long replicates, double floor) {}

  /** The screen of one group. */
  public record Result(Table tests, Counts counts, Precision precision) {}

  public Screen(
      List<TestSpec> tests,
      Alternative alternative,
      Control control,
      long seed,
      Simulator simulator) {
    tests.forEach(test -> measures.put(test, test.measure()));
    this.alternative = alternative;
    nulls = new Nulls(control, seed, simulator);
  }

  public Result run(Prepared data) {
    Map<TestSpec, Row> rows = new HashMap<>();
    List<TestSpec> tests = List.copyOf(measures.keySet());
    // A test that the data do not suit steps aside, as long as they suit another.
    List<Observation> seen = data.observeSuited(tests);
    if (seen.isEmpty()) {
      throw data.objection(tests.get(tests.size() - 1)).orElseThrow();
    }
    List<TestSpec> run = seen.stream().map(Observation::test).toList();
    Times times =
        seen.stream().anyMatch(one -> one.times() == Times.AS_STEPS)
            ? Times.AS_STEPS
            : Times.AS_RECORDED;
    NullHypothesis hypothesis = data.hypothesis(times);
    List<SimulatedNull> joint =
        nulls.jointly(hypothesis, seen.stream().map(one -> statistic(one, hypothesis)).toList());
    List<Observation.Equivalent> exact =
        IntStream.range(0, run.size())
            .mapToObj(t -> seen.get(t).equivalent(joint.get(t)::scores))
            .toList();
    double best =
        IntStream.range(0, run.size())
            .filter(t -> !run.get(t).omnibus())
            .mapToDouble(t -> exact.get(t).efficiency().orElse(1.0))
            .max()
            .orElse(1);
    Observation.requireEfficiency(best);
    MinimumP minimumP = new MinimumP((int) joint.get(0).replicates());
    List<Optional<Integer>> places = new ArrayList<>();
    for (int t = 0; t < run.size(); t++) {
      Observation one = seen.get(t);
      double value =
          measures.get(one.test()).rescale(exact.get(t).value(), one.size(), size(one, hypothesis));
      places.add(
          exact.get(t).efficiency().orElse(1.0) >= Math.max(best / 2, Observation.LEAST_EFFICIENCY)
              ? Optional.of(minimumP.add(joint.get(t), value, alternative.of(one.test())))
              : Optional.empty());
    }
    double[] adjusted = minimumP.adjusted();
    for (int t = 0; t < run.size(); t++) {
      TestSpec test = run.get(t);
      Optional<Integer> place = places.get(t);
      rows.put(
          test,
          new Row(
              test.test().id(),
              Optional.of(seen.get(t).size()),
              Optional.of(seen.get(t).statistic()),
              place.map(minimumP::raw),
              place.map(at -> adjusted[at]),
              place.filter(at -> !test.omnibus()).map(minimumP::upper),
              exact.get(t).efficiency(),
              Optional.empty()));
    }
    boolean imputed = seen.stream().anyMatch(Observation::imputed);
    List<Row> ordered =
        tests.stream()
            .map(test -> rows.containsKey(test) ? rows.get(test) : skipped(test, data))
            .toList();
    return new Result(
        new Table(ordered, joint.get(0).plan(), joint.get(0).replicates(), minimumP.floor()),
        Counts.of(data.recorded(), OptionalDouble.empty()),
        Precision.of(data, times, imputed ? Optional.of(best) : Optional.empty()));
  }

  /** What a test computes on the replicates that all share. */
  private Statistic statistic(Observation seen, NullHypothesis shared) {
    Measure measure = measures.get(seen.test());
    int size = size(seen, shared);
    return size < shared.size()
        ? new UpperOrderStatistics(measure, size / (double) shared.size())
        : measure;
  }

  /** The size of a test's null samples. Only one with an age can have fewer spacings by design. */
  private int size(Observation seen, NullHypothesis shared) {
    return measures.get(seen.test()).age().isPresent()
        ? Math.min(shared.size(), seen.size())
        : shared.size();
  }

  private static Row skipped(TestSpec test, Prepared data) {
    return new Row(
        test.test().id(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        data.objection(test).map(InputException::getMessage));
  }
}
