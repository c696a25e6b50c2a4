package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.nulls.Stopping;
import org.ageingtest.record.Reading;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.UpperOrderStatistics;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Several tests on the same simulated samples, with p-values adjusted for having tried them all by
 * the step-down minimum-p method of Westfall and Young (1993). One screen serves any number of
 * groups.
 */
public final class Screen {
  private final Map<TestSpec, Measure> measures;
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

  /** A test that is fine enough for a p-value. */
  private record Entrant(TestSpec test, SimulatedNull distribution, Evidence.Bracket bracket) {}

  public Screen(
      List<TestSpec> tests,
      Alternative alternative,
      Control control,
      long seed,
      Simulator simulator) {
    this(new LinkedHashMap<>(), alternative, new Nulls(control, seed, simulator));
    tests.forEach(test -> measures.put(test, test.measure()));
  }

  private Screen(Map<TestSpec, Measure> measures, Alternative alternative, Nulls nulls) {
    this.measures = measures;
    this.alternative = alternative;
    this.nulls = nulls;
  }

  /** The screen of one group of a call, as in {@link Nulls#forGroup}. */
  public Screen forGroup(int number, Simulator simulator) {
    return new Screen(measures, alternative, nulls.forGroup(number, simulator));
  }

  public Result run(Prepared data) {
    List<TestSpec> tests = List.copyOf(measures.keySet());
    // A test that the data do not suit steps aside, as long as they suit another.
    List<Evidence> seen = data.evidence(tests);
    if (seen.isEmpty()) {
      throw data.objection(tests.get(tests.size() - 1)).orElseThrow();
    }
    Optional<Double> best =
        seen.stream()
            .filter(one -> !one.test().omnibus())
            .map(one -> one.efficiency().orElse(1.0))
            .max(Comparator.naturalOrder());
    best.ifPresent(Observation::requireEfficiency);
    List<Reading> readings =
        seen.stream()
            .map(Evidence::readings)
            .filter(own -> own.get(0).choices().rounding().isPresent())
            .findFirst()
            .orElse(seen.get(0).readings());
    Look last = untilClear(() -> entrants(data, seen, readings.get(0), best.orElse(1.0)));
    List<Entrant> entrants = last.entrants;
    MinimumP minimumP = last.minimumP;
    double[] adjusted = last.adjusted;
    List<String> unsettled =
        StatUtils.min(adjusted) > Warnings.ALPHA && readings.size() > 1
            ? Reading.settling(
                readings, reading -> rank(entrants, one -> one.bracket.in(reading)).verdict())
            : List.of();
    List<TestSpec> ranked = entrants.stream().map(Entrant::test).toList();
    List<Row> rows = new ArrayList<>();
    for (TestSpec test : tests) {
      Optional<Evidence> own = seen.stream().filter(one -> one.test().equals(test)).findFirst();
      Optional<Observation> first = own.map(Evidence::first);
      Optional<Integer> place = Optional.of(ranked.indexOf(test)).filter(at -> at >= 0);
      rows.add(
          new Row(
              test.test().id(),
              first.map(Observation::size),
              first.map(Observation::statistic),
              place.map(minimumP::raw),
              place.map(at -> adjusted[at]),
              place.filter(at -> !test.omnibus()).map(minimumP::upper),
              own.flatMap(Evidence::efficiency),
              first.isPresent()
                  ? Optional.empty()
                  : data.objection(test).map(Exception::getMessage)));
    }
    SimulatedNull any = entrants.get(0).distribution;
    boolean imputed = seen.stream().anyMatch(one -> one.first().imputed());
    return new Result(
        new Table(rows, any.plan(), any.replicates(), minimumP.floor()),
        Counts.of(data, OptionalDouble.empty()),
        Precision.of(data, readings, unsettled, best.filter(share -> imputed)));
  }

  /** The answer from the replicates so far. */
  private record Look(List<Entrant> entrants, MinimumP minimumP, double[] adjusted) {}

  /** It is the adjusted p-values that must be clear. */
  private Look untilClear(Supplier<List<Entrant>> soFar) {
    Stopping stopping = Stopping.verdict(Warnings.ALPHA);
    return nulls.untilClear(
        stopping,
        () -> {
          List<Entrant> entrants = soFar.get();
          MinimumP minimumP = rank(entrants, one -> one.bracket.value(alternative.of(one.test)));
          return new Look(entrants, minimumP, minimumP.adjusted());
        },
        (look, replicates) ->
            Arrays.stream(look.adjusted).allMatch(p -> stopping.clear(p, 1, replicates)));
  }

  /** The tests are ranked on the replicates of the first reading's hypothesis. */
  private List<Entrant> entrants(Prepared data, List<Evidence> seen, Reading first, double best) {
    NullHypothesis common = data.hypothesis(first);
    List<Statistic> statistics = seen.stream().map(one -> statistic(one.first(), common)).toList();
    List<Entrant> entrants = new ArrayList<>();
    for (int t = 0; t < seen.size(); t++) {
      Evidence evidence = seen.get(t);
      int column = t;
      Function<Observation, Evidence.Standard> standards =
          one -> {
            // Only a reading with a shorter follow-up than the first can have a null of its own.
            NullHypothesis own =
                evidence.first().hypothesis().equals(one.hypothesis()) ? common : one.hypothesis();
            double share = size(evidence.first(), common) / (double) common.size();
            return new Evidence.Standard(
                () -> nulls.jointly(own, statistics).get(column).scores(),
                (int) Math.round(share * own.size()));
          };
      if (evidence.informative() && evidence.efficiency().orElse(1.0) >= best / 2) {
        entrants.add(
            new Entrant(
                evidence.test(),
                nulls.jointly(common, statistics).get(t),
                evidence.bracket(standards)));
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
}
