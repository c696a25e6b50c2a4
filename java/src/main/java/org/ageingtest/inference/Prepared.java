package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.sample.Clusters;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Recording;
import org.ageingtest.sample.Rounding;
import org.ageingtest.sample.Splits;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;

/** Lifetimes, prepared once for whichever tests, screen or curve follow. */
public final class Prepared {
  /**
   * A detected grid is corrected for if it moves D by this share of its null standard deviation.
   */
  private static final double NOTICEABLE = 0.1;

  /** A bias of this share turns a level of 5% into 9%. */
  private static final double HARMFUL = 0.3;

  private static final TestSpec FOR_CURVES = TestSpec.of(AgeingTest.NBUE);

  private final Lifetimes recorded;
  private final Recording recording;
  private final Simulator simulator;
  private final Lifetimes joined;
  private final Rounding rounding;

  /** The lifetimes with rounded times as intervals, or null. */
  private final Lifetimes stepped;

  private final Map<List<Object>, Reading> readings = new HashMap<>();

  public Prepared(Lifetimes recorded, Recording recording, Simulator simulator) {
    this.recorded = recorded.testable();
    this.recording = recording;
    this.simulator = simulator;
    joined = Splits.join(recorded);
    boolean oneAge = recorded.lower(0) == recorded.last() && !recorded.imprecise();
    if (oneAge && recorded.failures() < recorded.units() && recording.resolution() == null) {
      throw oneReadOut();
    }
    rounding = Rounding.of(recorded, recording).orElse(null);
    stepped = rounding == null ? null : rounding.intervals(joined, exactEnds());
  }

  public Lifetimes recorded() {
    return recorded;
  }

  /** The rounding that was given or detected, or null. */
  public Rounding rounding() {
    return rounding;
  }

  /** Whether times that are taken as exact bunch off any regular grid. */
  public boolean clustered() {
    return !recording.exact() && !recorded.imprecise() && Clusters.found(joined, rounding);
  }

  /** Whether rounding moves the curves enough to correct them. */
  public boolean curvesCorrected() {
    return rounding != null && observe(List.of(FOR_CURVES)).get(FOR_CURVES).corrected();
  }

  /**
   * The fitted constant hazards, to the times as steps if they are rounded and that is asked for.
   */
  public ConstantHazards fit(boolean corrected) {
    return reading(corrected).fit();
  }

  /** Exact ages on the scale of a typical unit. Imprecise ones are spread over their intervals. */
  public Cohort ages(boolean corrected) {
    return reading(corrected).ages();
  }

  public NullModel nullModel(boolean corrected) {
    return reading(corrected).nullModel();
  }

  /** Refuses a test for which too few lifetimes outlive its age, or that cannot take a zero. */
  void requireSuited(TestSpec test) {
    Lifetimes finest = stepped == null ? joined : stepped;
    if (test.measure().needsPositive() && finest.time(0) == 0 && finest.failed(0)) {
      throw new InputException(
          Kind.DATA,
          "`x` has a failure at time 0, and \"%s\" takes logarithms. If the times were rounded down, or to the nearest step, give that step as `resolution`. Otherwise choose another test.",
          test.test().id());
    }

    test.measure()
        .age()
        .ifPresent(age -> (mustCorrect() ? stepped : joined).requireFailuresAbove(age));
  }

  /** What each test sees. Tests that read the same lifetimes share their completions. */
  Map<TestSpec, Observation> observe(List<TestSpec> tests) {
    Map<Reading, List<TestSpec>> groups = new LinkedHashMap<>();
    for (TestSpec test : tests) {
      requireSuited(test);
      groups
          .computeIfAbsent(reading(true, test.measure().age()), key -> new ArrayList<>())
          .add(test);
    }
    Map<TestSpec, Observation> seen = new HashMap<>();
    BiPredicate<TestSpec, double[]> unmoved =
        (test, values) -> {
          if (rounding != null && !mustCorrect()) {
            Observation exact = exact(reading(false, test.measure().age()), test);
            if (shift(exact, values, test) < NOTICEABLE) {
              seen.put(test, exact);
            }
          }
          return seen.containsKey(test);
        };
    groups.forEach(
        (reading, own) -> {
          if (reading.imputed()) {
            Completions.of(reading, own, unmoved, simulator)
                .forEach(
                    (test, values) ->
                        seen.putIfAbsent(
                            test,
                            new Observation(
                                reading, StatUtils.mean(values), values, rounding != null)));
          } else {
            own.forEach(test -> seen.put(test, exact(reading, test)));
          }
        });
    return seen;
  }

  /** Whether rounding could mislead a route that cannot correct for it. */
  boolean misleads(TestSpec test) {
    if (rounding == null) {
      return false;
    }
    try {
      Reading reading = reading(true, test.measure().age());
      return reading.imputed()
          && shift(
                  exact(reading(false, test.measure().age()), test),
                  Completions.of(reading, List.of(test), (t, values) -> true, simulator).get(test),
                  test)
              >= HARMFUL;
    } catch (InputException tooCoarse) {
      return true;
    }
  }

  static InputException oneReadOut() {
    return new InputException(
        Kind.COARSE,
        "`x` tells only how many units had failed by one age, and one read-out cannot show a shape. That takes failures seen at more ages.");
  }

  /** Entries and intervals come with censored times that are not rounded. */
  private boolean exactEnds() {
    return recorded.entersLate() || recorded.imprecise();
  }

  private boolean mustCorrect() {
    return rounding != null && (!rounding.detected() || joined.imprecise());
  }

  private static Observation exact(Reading reading, TestSpec test) {
    return new Observation(reading, reading.value(test.measure()), null, false);
  }

  /** The root mean square of the completions' distance from D, in null standard deviations. */
  private static double shift(Observation exact, double[] completions, TestSpec test) {
    double square =
        Arrays.stream(completions)
            .map(d -> Math.pow(d - exact.statistic(), 2))
            .average()
            .orElseThrow();
    return Math.sqrt(square) / test.measure().nullSd(exact.size());
  }

  private Reading reading(boolean corrected) {
    return reading(corrected, OptionalDouble.empty());
  }

  private Reading reading(boolean corrected, OptionalDouble age) {
    Lifetimes data = corrected && stepped != null ? stepped : joined;
    if (data.failures() < Cohort.FEWEST_FAILURES) {
      throw new InputException(
          Kind.COARSE,
          "`x` is rounded to steps of %s, and too few failures come before the last step, which may have been watched only in part. If failures were found at inspections, give them as Surv(last_ok, found, type = \"interval2\").",
          rounding.step());
    }
    OptionalDouble cut = age.orElse(0) == 0 && data.time(0) > 0 ? OptionalDouble.empty() : age;
    return readings.computeIfAbsent(
        List.of(data, cut), key -> new Reading(data, cut, !exactEnds()));
  }
}
