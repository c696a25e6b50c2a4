package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.record.AfterFailure;
import org.ageingtest.record.CensoredTimes;
import org.ageingtest.record.Heaping;
import org.ageingtest.record.Recording;
import org.ageingtest.record.Rounding;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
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
  private final AfterFailure after;
  private final Optional<Rounding> rounding;

  /** The lifetimes with any rounded times as intervals. */
  private final Lifetimes stepped;

  private final Map<List<Object>, FittedSample> samples = new HashMap<>();

  public Prepared(Lifetimes recorded, Recording recording, Simulator simulator) {
    this.recorded = recorded.testable();
    this.recording = recording;
    this.simulator = simulator;
    joined = Splits.join(recorded);
    after = AfterFailure.of(joined);
    boolean oneAge = recorded.lower(0) == recorded.last() && !recorded.imprecise();
    if (oneAge && recorded.failures() < recorded.units() && recording.resolution().isEmpty()) {
      throw oneReadOut();
    }
    rounding = Rounding.of(recorded, recording);
    stepped = rounding.map(found -> found.intervals(joined, censoring())).orElse(joined);
  }

  public Lifetimes recorded() {
    return recorded;
  }

  /** The rounding that was given or detected. */
  public Optional<Rounding> rounding() {
    return rounding;
  }

  /** Whether times that are taken as exact bunch off any regular grid. */
  public boolean heaped() {
    return !recording.exact() && !recorded.imprecise() && Heaping.found(joined, rounding);
  }

  /** Times are taken as steps if rounding moves the curves enough to matter. */
  public Times timesForCurves() {
    return rounding.isPresent()
        ? observe(List.of(FOR_CURVES)).get(FOR_CURVES).times()
        : Times.AS_RECORDED;
  }

  /** No Weibull distribution has failures at 0, so there a step matters however fine it is. */
  public Times timesForWeibull() {
    return rounding.isPresent() && recorded.time(0) == 0 ? Times.AS_STEPS : timesForCurves();
  }

  public ConstantHazards fit(Times times) {
    return sample(times, OptionalDouble.empty()).fit();
  }

  /** Exact ages on the scale of a typical unit. Imprecise ones are spread over their intervals. */
  public Cohort ages(Times times) {
    return sample(times, OptionalDouble.empty()).ages();
  }

  public NullHypothesis hypothesis(Times times) {
    return sample(times, OptionalDouble.empty()).hypothesis();
  }

  /** Why the data do not suit a test, if they do not. */
  Optional<InputException> objection(TestSpec test) {
    try {
      requireSuited(test);
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(e);
    }
  }

  /** What those of some tests see that the data suit, in their order. */
  public List<Observation> observeSuited(List<TestSpec> tests) {
    List<TestSpec> suited = tests.stream().filter(test -> objection(test).isEmpty()).toList();
    return suited.stream().map(observe(suited)::get).toList();
  }

  /** Refuses a test for which too few lifetimes outlive its age, or that cannot take a zero. */
  private void requireSuited(TestSpec test) {
    if (test.measure().needsPositive() && stepped.time(0) == 0 && stepped.failed(0)) {
      throw new InputException(
          Kind.DATA,
          "`x` has a failure at time 0, and \"%s\" takes logarithms. If the times were rounded down, or to the nearest step, give that step as `resolution`. Otherwise choose another test.",
          test.test().id());
    }
    test.measure()
        .age()
        .ifPresent(age -> (mayIgnoreRounding() ? joined : stepped).requireFailuresAbove(age));
  }

  /** What each test sees. Tests that read the same lifetimes share their imputations. */
  Map<TestSpec, Observation> observe(List<TestSpec> tests) {
    Map<FittedSample, List<TestSpec>> groups = new LinkedHashMap<>();
    for (TestSpec test : tests) {
      requireSuited(test);
      groups
          .computeIfAbsent(sample(Times.AS_STEPS, test.measure().age()), key -> new ArrayList<>())
          .add(test);
    }
    Map<TestSpec, Observation> seen = new HashMap<>();
    BiPredicate<TestSpec, double[]> unmoved =
        (test, values) -> {
          if (mayIgnoreRounding()) {
            Observation exact = asRecorded(test);
            if (shift(exact, values) < NOTICEABLE) {
              seen.put(test, exact);
            }
          }
          return seen.containsKey(test);
        };
    Times times = rounding.isPresent() ? Times.AS_STEPS : Times.AS_RECORDED;
    groups.forEach(
        (sample, own) -> {
          if (sample.imputed()) {
            Imputations.of(sample, own, unmoved, simulator)
                .forEach(
                    (test, values) ->
                        seen.putIfAbsent(
                            test,
                            new Observation(
                                test, sample.hypothesis(), StatUtils.mean(values), values, times)));
          } else {
            own.forEach(test -> seen.put(test, exact(sample, test)));
          }
        });
    return seen;
  }

  /** Whether rounding could mislead a route that cannot correct for it. */
  boolean misleads(TestSpec test) {
    try {
      FittedSample sample = sample(Times.AS_STEPS, test.measure().age());
      return sample.imputed()
          && shift(
                  asRecorded(test),
                  Imputations.of(sample, List.of(test), (t, values) -> true, simulator).get(test))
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
  private CensoredTimes censoring() {
    return recorded.entersLate() || recorded.imprecise()
        ? CensoredTimes.EXACT
        : CensoredTimes.ROUNDED;
  }

  private boolean mayIgnoreRounding() {
    return rounding.filter(Rounding::detected).isPresent() && !joined.imprecise();
  }

  private Observation asRecorded(TestSpec test) {
    return exact(sample(Times.AS_RECORDED, test.measure().age()), test);
  }

  private static Observation exact(FittedSample sample, TestSpec test) {
    return new Observation(
        test, sample.hypothesis(), sample.value(test.measure()), new double[0], Times.AS_RECORDED);
  }

  /** The root mean square of the imputations' distance from D, in null standard deviations. */
  private static double shift(Observation exact, double[] imputations) {
    double square =
        Arrays.stream(imputations)
            .map(d -> Math.pow(d - exact.statistic(), 2))
            .average()
            .orElseThrow();
    return Math.sqrt(square) / exact.test().measure().nullSd(exact.size());
  }

  private FittedSample sample(Times times, OptionalDouble age) {
    Lifetimes data = times == Times.AS_STEPS ? stepped : joined;
    if (data.failures() < Cohort.FEWEST_FAILURES) {
      throw new InputException(
          Kind.COARSE,
          "`x` is rounded to steps of %s, and too few failures come before the last step, which may have been watched only in part. If failures were found at inspections, give them as Surv(last_ok, found, type = \"interval2\").",
          rounding.orElseThrow().step());
    }
    OptionalDouble cut = age.orElse(0) == 0 && data.time(0) > 0 ? OptionalDouble.empty() : age;
    return samples.computeIfAbsent(
        List.of(data, cut), key -> new FittedSample(data, cut, censoring(), after));
  }
}
