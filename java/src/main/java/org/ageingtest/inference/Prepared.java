package org.ageingtest.inference;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.record.AfterFailure;
import org.ageingtest.record.Bursts;
import org.ageingtest.record.Heaping;
import org.ageingtest.record.Observations;
import org.ageingtest.record.Reading;
import org.ageingtest.record.Readings;
import org.ageingtest.record.Recording;
import org.ageingtest.record.Rounding;
import org.ageingtest.record.Window;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Splits;
import org.ageingtest.sample.Units;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;

/** A record and its readings, prepared once for whichever tests, screen or curve follow. */
public final class Prepared {
  /** Rounding that was only detected counts if it moves D by this share of its null spread. */
  private static final double NOTICEABLE = 0.1;

  /** A bias of this share turns a level of 5% into 9%. */
  private static final double HARMFUL = 0.3;

  private static final TestSpec FOR_CURVES = TestSpec.of(AgeingTest.NBUE);

  private final Observations observed;
  private final Recording recording;
  private final Window window;
  private final Simulator simulator;
  private final Lifetimes joined;
  private final AfterFailure after;
  private final Reading asGiven;
  private final Optional<Readings> rounded;

  /** Those of the rounding, or else the one as given. */
  private final List<Reading> readings;

  private final Map<List<Object>, FittedSample> samples = new HashMap<>();
  private final Map<TestSpec, Boolean> noticed = new HashMap<>();

  public Prepared(Lifetimes lifetimes, Recording recording, Simulator simulator) {
    this(Observations.of(lifetimes), recording, Window.ALL, simulator);
  }

  public Prepared(Observations observed, Recording recording, Window window, Simulator simulator) {
    this.observed = observed;
    this.recording = recording;
    this.window = window;
    this.simulator = simulator;
    joined = Splits.join(observed.lifetimes().testable());
    after = AfterFailure.of(joined);
    asGiven = Reading.asGiven(() -> window.of(joined));
    Lifetimes seen = asGiven.lifetimes();
    if (seen.failures() < Cohort.FEWEST_FAILURES) {
      throw new InputException(
          Kind.TOO_FEW,
          "`ages` = %s to %s holds %s of the failures, and at least 3 are needed. The follow-up ends at %s. Widen `ages`, which is in the unit of `x`.",
          window.from(),
          window.to(),
          seen.failures(),
          joined.last());
    }
    boolean oneAge = seen.lower(0) == seen.last() && !seen.imprecise();
    if (oneAge && seen.failures() < seen.units() && recording.resolution().isEmpty()) {
      throw oneReadOut();
    }
    rounded = Readings.of(joined, recording, window);
    readings = rounded.map(Readings::all).orElse(List.of(asGiven));
  }

  public Observations observed() {
    return observed;
  }

  /** The follow-up as it was written, within the window. */
  public Lifetimes recorded() {
    return observed.source() == Observations.Source.LIFETIMES
        ? window.of(observed.lifetimes())
        : asGiven.lifetimes();
  }

  /** The rounding that was given or detected. */
  Optional<Rounding> rounding() {
    return rounded.map(Readings::likeliest);
  }

  /** The window, if it had to be narrowed so as to cut none of a reading's intervals. */
  Optional<Window> narrowed(Reading reading) {
    Lifetimes read = reading.lifetimes();
    double from = read.start();
    boolean late = window.from() > 0 && Lifetimes.later(from, window.from());
    boolean early = Lifetimes.later(Math.min(window.to(), joined.last()), read.last());
    return read.imprecise() && (late || (early && window.to() < joined.last()))
        ? Optional.of(new Window(from, read.last()))
        : Optional.empty();
  }

  /** Whether the failures still come in bunches, once any rounding has been allowed for. */
  boolean heaped() {
    boolean lifetimes = observed.source() == Observations.Source.LIFETIMES;
    return lifetimes
        && after == AfterFailure.REMOVED
        && !recording.exact()
        && !joined.imprecise()
        && Heaping.found(readings.get(0).lifetimes());
  }

  boolean bursts() {
    return Bursts.found(observed, joined, rounding().map(Rounding::step).orElse(0.0));
  }

  /** The readings for a curve or an estimate: just the times, if rounding is too fine to matter. */
  public List<Reading> readingsForCurves() {
    return readings(FOR_CURVES);
  }

  /** The readings for what ties would upset, however fine the rounding. */
  public List<Reading> readingsForTies() {
    return noticed(FOR_CURVES) ? readings : readings.subList(0, 1);
  }

  /** No Weibull distribution has failures at 0, so there a step matters however fine it is. */
  public List<Reading> readingsForWeibull() {
    Lifetimes seen = asGiven.lifetimes();
    return seen.time(0) == 0 ? readingsForTies() : readingsForCurves();
  }

  /** Further readings that an estimate of ageing must allow for. */
  public List<Reading> readingsIfNoneFailYoung() {
    return rounded
        .filter(any -> noticed(FOR_CURVES))
        .map(Readings::ifNoneFailYoung)
        .orElse(List.of());
  }

  public ConstantHazards fit(Reading reading) {
    return sample(reading, OptionalDouble.empty()).fit();
  }

  /** Exact ages on the scale of a typical unit. Imprecise ones are spread over their intervals. */
  public Cohort ages(Reading reading) {
    return sample(reading, OptionalDouble.empty()).ages();
  }

  /** Hands over a reading's real ages, with imprecise ones spread over their intervals. */
  public void exactTimes(Reading reading, Units out) {
    sample(reading, OptionalDouble.empty()).exactTimes(out);
  }

  /** Whether the record is of units that fail once, and none of their young ages was left out. */
  public boolean wholeLives() {
    return observed.source() == Observations.Source.LIFETIMES
        && after == AfterFailure.REMOVED
        && window.from() == 0;
  }

  public AfterFailure after() {
    return after;
  }

  /** The ages of the first reading, whose null distribution the others share. */
  public Cohort ages() {
    return ages(readings.get(0));
  }

  public NullHypothesis hypothesis(Reading reading) {
    return hypothesis(reading, OptionalDouble.empty());
  }

  private NullHypothesis hypothesis(Reading reading, OptionalDouble age) {
    return sample(standard(reading), age).hypothesis();
  }

  /**
   * The reading whose null distribution serves this one. Readings share one, which is rescaled to
   * each. But fitted rates bias a statistic by an amount that depends on the follow-up, so a
   * shorter one then has its own.
   */
  public Reading standard(Reading reading) {
    return readings.stream()
        .filter(one -> readings.contains(reading))
        .filter(one -> !joined.adjusted() || one.choices().last() == reading.choices().last())
        .findFirst()
        .orElse(reading);
  }

  /** Why the data do not suit a test: too few outlive its age, or it cannot take a zero. */
  Optional<InputException> objection(TestSpec test) {
    Lifetimes finest = readings.get(0).lifetimes();
    if (test.measure().needsPositive()
        && finest.rows() > 0
        && finest.time(0) == 0
        && finest.failed(0)) {
      return Optional.of(
          new InputException(
              Kind.DATA,
              "`x` has a failure at time 0, and \"%s\" takes logarithms. If the times were rounded down, or to the nearest step, give that step as `resolution`. Otherwise choose another test.",
              test.test().id()));
    }
    try {
      Lifetimes counted = mayIgnoreRounding() ? asGiven.lifetimes() : finest;
      test.measure().age().ifPresent(counted::requireFailuresAbove);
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
    notice(suited);
    Map<TestSpec, Map<Reading, Observation>> seen = new HashMap<>();
    suited.forEach(test -> seen.put(test, new LinkedHashMap<>()));
    for (Reading reading :
        Stream.concat(Stream.of(asGiven), readings.stream()).distinct().toList()) {
      List<TestSpec> own =
          suited.stream().filter(test -> readings(test).contains(reading)).toList();
      for (List<TestSpec> sameAge : byAge(own)) {
        try {
          OptionalDouble age = sameAge.get(0).measure().age();
          sample(reading, age)
              .observe(sameAge, hypothesis(reading, age), simulator)
              .forEach(one -> seen.get(one.test()).put(reading, one));
        } catch (InputException refused) {
          // A later reading that cannot be tested shows nothing, and so bars a verdict.
          if (readings.indexOf(reading) <= 0) {
            throw refused;
          }
        }
      }
    }
    return suited.stream()
        .map(
            test ->
                new Evidence(
                    test,
                    readings(test),
                    seen.get(test),
                    seen.get(test).get(readings(test).get(0)).efficiency(simulator)))
        .toList();
  }

  /** Whether rounding could mislead a route that cannot correct for it. */
  boolean misleads(TestSpec test) {
    try {
      return shifts(List.of(test)).get(0) >= HARMFUL;
    } catch (InputException tooCoarse) {
      return true;
    }
  }

  static InputException oneReadOut() {
    return new InputException(
        Kind.COARSE,
        "`x` tells only how many units had failed by one age, and one read-out cannot show a shape. That takes failures seen at more ages.");
  }

  private List<Reading> readings(TestSpec test) {
    return noticed(test) ? readings : List.of(asGiven);
  }

  private boolean mayIgnoreRounding() {
    return rounding().filter(Rounding::detected).isPresent() && !joined.imprecise();
  }

  /** Whether a test takes the readings of the rounding, and not the times as given. */
  private boolean noticed(TestSpec test) {
    notice(List.of(test));
    return noticed.get(test);
  }

  private void notice(List<TestSpec> tests) {
    for (List<TestSpec> own : byAge(tests.stream().filter(t -> !noticed.containsKey(t)).toList())) {
      List<Double> shifts = mayIgnoreRounding() ? shifts(own) : List.of();
      for (int t = 0; t < own.size(); t++) {
        noticed.put(own.get(t), shifts.isEmpty() || !(shifts.get(t) < NOTICEABLE));
      }
    }
  }

  private List<Double> shifts(List<TestSpec> sameAge) {
    OptionalDouble age = sameAge.get(0).measure().age();
    FittedSample read = sample(readings.get(0), age);
    try {
      return read.shiftsFrom(sample(asGiven, age), sameAge, simulator);
    } catch (InputException onlyIfRounded) {
      // As when the only times of a stratum are zeros.
      return Collections.nCopies(sameAge.size(), Double.POSITIVE_INFINITY);
    }
  }

  /** Tests with one age read the same lifetimes, and share their imputations. */
  private Collection<List<TestSpec>> byAge(List<TestSpec> tests) {
    boolean zeros = asGiven.lifetimes().time(0) == 0;
    return tests.stream()
        .collect(
            Collectors.groupingBy(
                test -> test.measure().age().orElse(zeros ? -1 : 0),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  private FittedSample sample(Reading reading, OptionalDouble age) {
    Lifetimes data = reading.lifetimes();
    if (data.failures() < Cohort.FEWEST_FAILURES) {
      throw new InputException(
          Kind.COARSE,
          "`x` is rounded, and too few failures lie in the steps that are known to have been watched in full. If the last one was, say `withdrawn = \"end\"`.");
    }
    OptionalDouble cut = age.orElse(0) == 0 && data.time(0) > 0 ? OptionalDouble.empty() : age;
    return samples.computeIfAbsent(
        List.of(reading, cut), key -> new FittedSample(data, cut, after));
  }
}
