package org.ageingtest.inference;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.Rounding;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic.Trait;

/** The readings of a record, imputed once for whichever tests follow. */
public final class Prepared {
  /** A bias of this share of a statistic's null spread turns a level of 5% into 9%. */
  private static final double HARMFUL = 0.3;

  final RecordedData record;
  final Simulator simulator;
  private final Map<List<Object>, FittedSample> samples = new HashMap<>();
  private final Map<List<Object>, CurrentStatusSample> currentStatus = new HashMap<>();

  public Prepared(RecordedData record, Simulator simulator) {
    this.record = record;
    this.simulator = simulator;
  }

  /** The hypothesis for whole lives. */
  NullHypothesis hypothesis(RoundingAssumption reading) {
    return tested(reading, OptionalDouble.empty()).hypothesis();
  }

  /** Why the data do not suit a test: too few outlive its age, or it cannot take a zero. */
  Optional<InputException> objection(TestSpec test) {
    Lifetimes finest = record.simplest().lifetimes();
    if (test.statistic().is(Trait.LOGARITHMIC) && finest.failsAtZero()) {
      return Optional.of(
          Kind.DATA.because(
              "`x` has a failure at time 0, and \"%s\" takes logarithms. If the times were rounded down, or to the nearest step, give that step as `resolution`. Otherwise choose another test.",
              test.test().id()));
    }
    try {
      Lifetimes counted = record.mayIgnoreRounding() ? record.asGiven().lifetimes() : finest;
      test.statistic().age().ifPresent(counted::requireFailuresAbove);
      return Optional.empty();
    } catch (InputException tooFew) {
      return Optional.of(tooFew);
    }
  }

  /** What one test sees. */
  Evidence evidence(TestSpec test) {
    return evidence(List.of(test)).stream()
        .findFirst()
        .orElseThrow(() -> objection(test).orElseThrow());
  }

  /** What those of some tests see that the data suit, in their order. */
  public List<Evidence> evidence(List<TestSpec> tests) {
    List<TestSpec> suited = tests.stream().filter(test -> objection(test).isEmpty()).toList();
    Map<TestSpec, Evidence> found = new HashMap<>();
    for (List<TestSpec> sameAge : byAge(suited)) {
      // Detected rounding that is too fine to matter to a test is left out of it.
      List<Double> shifts = record.mayIgnoreRounding() ? shifts(sameAge) : List.of();
      Function<TestSpec, List<RoundingAssumption>> needed =
          test ->
              !shifts.isEmpty() && shifts.get(sameAge.indexOf(test)) < RecordedData.NOTICEABLE
                  ? List.of(record.asGiven())
                  : record.forTests();
      sameAge.stream()
          .collect(Collectors.groupingBy(needed))
          .forEach((readings, own) -> observe(own, readings, found));
    }
    return suited.stream().map(found::get).toList();
  }

  /** The rounding, if it could mislead a route that cannot correct for it. */
  Optional<Rounding> misleading(TestSpec test) {
    Supplier<Boolean> harmful = () -> shifts(List.of(test)).get(0) >= HARMFUL;
    return record.rounding().filter(any -> InputException.unlessDataRefused(harmful).orElse(true));
  }

  private void observe(
      List<TestSpec> sameAge, List<RoundingAssumption> readings, Map<TestSpec, Evidence> out) {
    OptionalDouble age = sameAge.get(0).statistic().age();
    AcrossAssumptions<List<Observation>> all =
        AcrossAssumptions.of(readings, reading -> tested(reading, age).observe(sameAge, simulator));
    for (TestSpec test : sameAge) {
      AcrossAssumptions<Observation> seen = all.map(each -> each.get(sameAge.indexOf(test)));
      TestedSample first = tested(readings.get(0), age);
      out.put(
          test,
          new Evidence(test, seen, first.hypothesis(), first.efficiency(seen.first(), simulator)));
    }
  }

  private List<Double> shifts(List<TestSpec> sameAge) {
    OptionalDouble age = sameAge.get(0).statistic().age();
    FittedSample read = sample(record.simplest(), age);
    // The times as given may be refused, as when the only ones of a stratum are zeros.
    return InputException.unlessDataRefused(() -> sample(record.asGiven(), age))
        .map(exact -> read.shiftsFrom(exact, sameAge, simulator))
        .orElse(Collections.nCopies(sameAge.size(), Double.POSITIVE_INFINITY));
  }

  /** Tests with one age read the same lifetimes, and share their imputations. */
  private Collection<List<TestSpec>> byAge(List<TestSpec> tests) {
    double none = record.asGiven().lifetimes().time(0) == 0 ? -1 : 0;
    return tests.stream()
        .collect(
            Collectors.groupingBy(
                test -> test.statistic().age().orElse(none), TreeMap::new, Collectors.toList()))
        .values();
  }

  /** Returns the sample on which tests with one age t0 are run. */
  private TestedSample tested(RoundingAssumption reading, OptionalDouble age) {
    return record.inspectedOnce()
        ? currentStatus.computeIfAbsent(
            List.of(reading, age.orElse(0)),
            key -> new CurrentStatusSample(reading.constant(), age.orElse(0)))
        : sample(reading, age);
  }

  private FittedSample sample(RoundingAssumption reading, OptionalDouble age) {
    boolean whole = age.orElse(0) == 0 && reading.lifetimes().testable().time(0) > 0;
    OptionalDouble cut = whole ? OptionalDouble.empty() : age;
    return samples.computeIfAbsent(
        List.of(reading, cut), key -> new FittedSample(reading, cut, record.afterFailure()));
  }
}
