package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ageingtest.nulls.Facts.Ending;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.nulls.Stopping;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;
import org.ageingtest.statistic.UpperOrderStatistics;

/**
 * Several tests on the same simulated samples, with p-values adjusted for having tried them all by
 * the step-down minimum-p method of Westfall and Young (1993). One screen serves any number of
 * groups.
 */
public record Screen(
    List<TestSpec> tests,
    Map<TestSpec, TestStatistic> statistics,
    Alternative alternative,
    Nulls nulls) {
  /**
   * One test's result.
   *
   * @param ageing whether the statistic lies in the upper half of its null distribution; empty for
   *     an omnibus test
   * @param efficiency that of interval-censored times. A test with under half of the best one's
   *     gets no p-value, as its level is unreliable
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
  public record Result(Table tests, Counts counts, Diagnostics diagnostics) {}

  /** A test that is fine enough for a p-value. */
  private record Entrant(TestSpec test, SimulatedNull distribution, Evidence.Bracket bracket) {}

  public static Screen of(List<TestSpec> tests, Alternative alternative, Nulls nulls) {
    Map<TestSpec, TestStatistic> statistics = new LinkedHashMap<>();
    tests.forEach(test -> statistics.put(test, test.statistic()));
    return new Screen(tests, statistics, alternative, nulls);
  }

  /** The screen of one group of a call, as in {@link Nulls#on}. */
  public Screen on(Simulator own) {
    return new Screen(tests, statistics, alternative, nulls.on(own));
  }

  public Result run(Prepared data) {
    // A test that the data do not suit steps aside, as long as they suit another.
    List<Evidence> seen = data.evidence(List.copyOf(statistics.keySet()));
    if (seen.isEmpty()) {
      throw data.objection(tests.get(tests.size() - 1)).orElseThrow();
    }
    Optional<Double> best =
        seen.stream()
            .filter(one -> !one.test().omnibus())
            .map(one -> one.efficiency().orElse(1.0))
            .max(Comparator.naturalOrder());
    best.ifPresent(Observation::requireEfficiency);
    AcrossAssumptions<Observation> readings =
        seen.stream()
            .map(Evidence::seen)
            .filter(own -> own.assumptions().get(0).choices().rounding().isPresent())
            .findFirst()
            .orElse(seen.get(0).seen());
    NullHypothesis common = data.hypothesis(readings.assumptions().get(0));
    Supplier<Look> soFar = () -> look(entrants(seen, common, best.orElse(1.0)));
    // It is the adjusted p-values that must be clear.
    Look last = nulls.untilClear(Stopping.verdict(Warnings.ALPHA), 1, soFar, Look::adjusted);
    List<String> unsettled =
        Collections.min(last.adjusted) > Warnings.ALPHA && readings.assumptions().size() > 1
            ? readings.decidingArguments(
                k -> rank(last.entrants, one -> one.bracket.in(k)).verdict())
            : List.of();

    List<TestSpec> ranked = last.entrants.stream().map(Entrant::test).toList();
    List<Row> rows = new ArrayList<>();
    for (TestSpec test : tests) {
      Optional<Evidence> own = seen.stream().filter(one -> one.test().equals(test)).findFirst();
      Optional<Observation> first = own.map(one -> one.seen().first());
      Optional<Integer> place = Optional.of(ranked.indexOf(test)).filter(at -> at >= 0);
      rows.add(
          new Row(
              test.test().id(),
              first.map(Observation::size),
              first.map(Observation::statistic),
              place.map(last.minimumP::raw),
              place.map(last.adjusted::get),
              place.filter(at -> !test.omnibus()).map(last.minimumP::upper),
              own.flatMap(Evidence::efficiency),
              data.objection(test).map(Exception::getMessage)));
    }
    SimulatedNull any = last.entrants.get(0).distribution;
    boolean imputed = seen.stream().anyMatch(one -> one.efficiency().isPresent());
    return new Result(
        new Table(rows, any.plan(), any.replicates(), last.minimumP.floor()),
        Counts.of(data.record),
        Diagnostics.of(
            data.record, readings.assumptions(), unsettled, best.filter(share -> imputed)));
  }

  /** The answer from the replicates so far. */
  private record Look(List<Entrant> entrants, MinimumP minimumP, List<Double> adjusted) {}

  private Look look(List<Entrant> entrants) {
    MinimumP minimumP = rank(entrants, one -> one.bracket.value(alternative.of(one.test)));
    return new Look(entrants, minimumP, Arrays.stream(minimumP.adjusted()).boxed().toList());
  }

  /** The tests are ranked on the replicates of one hypothesis. */
  private List<Entrant> entrants(List<Evidence> seen, NullHypothesis common, double best) {
    List<SimulatedNull> joint =
        nulls.jointly(
            common, seen.stream().map(one -> statistic(one.seen().first(), common)).toList());
    List<Entrant> entrants = new ArrayList<>();
    for (int t = 0; t < seen.size(); t++) {
      Evidence one = seen.get(t);
      if (one.informative() && one.efficiency().orElse(1.0) >= best / 2) {
        int size = size(one.seen().first(), common);
        entrants.add(
            new Entrant(one.test(), joint.get(t), one.bracket(joint.get(t)::scores, size)));
      }
    }
    return entrants;
  }

  private MinimumP rank(List<Entrant> entrants, ToDoubleFunction<Entrant> value) {
    MinimumP minimumP = new MinimumP((int) entrants.get(0).distribution.replicates());
    for (Entrant one : entrants) {
      minimumP.add(one.distribution, value.applyAsDouble(one), alternative.of(one.test));
    }
    return minimumP;
  }

  /** What a test computes on the replicates that all share. */
  private Statistic statistic(Observation seen, NullHypothesis shared) {
    TestStatistic own = statistics.get(seen.test());
    int size = size(seen, shared);
    return size < shared.size()
        ? new UpperOrderStatistics(own, size / (double) shared.size())
        : own;
  }

  /**
   * Returns the size of a test's null samples. A test with an age t0 counts only the oldest
   * lifetimes of each shared sample, unless the bootstrap of one inspection selects them itself.
   */
  private int size(Observation seen, NullHypothesis shared) {
    return statistics.get(seen.test()).age().isPresent()
            && shared.facts().ending() != Ending.ONE_INSPECTION
        ? Math.min(shared.size(), seen.size())
        : shared.size();
  }
}
