package org.ageingtest.nulls;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.distribution.Distribution;
import org.ageingtest.distribution.Draws;
import org.ageingtest.distribution.Family;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Spacings;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class ParametricBootstrapTest {
  private static CohortSampler bootstrap(ExponentialRegression fit) {
    return ParametricBootstrap.of(new Refitting(fit), AfterFailure.REMOVED);
  }

  private static CohortSampler repairs(ExponentialRegression fit) {
    return ParametricBootstrap.of(new Refitting(fit), AfterFailure.REPAIRED);
  }

  private static final int REPLICATES = 40_000;

  /** A quantity of each of many replicates. */
  private static double[] bootstrap(Lifetimes data, ToDoubleFunction<Cohort> quantity) {
    return sample(bootstrap(new ExponentialRegression(data)), quantity);
  }

  private static double[] sample(CohortSampler sampler, ToDoubleFunction<Cohort> quantity) {
    Cohort cohort = new Cohort();
    LongConsumer draw = sampler.drawers().apply(new Draws(1), cohort);
    double[] values = new double[REPLICATES];
    for (int b = 0; b < REPLICATES; b++) {
      draw.accept(b);
      values[b] = quantity.applyAsDouble(cohort);
    }
    return values;
  }

  private static void assertMean(double expected, double[] values) {
    assertEquals(
        expected,
        StatUtils.mean(values),
        Support.Z * Math.sqrt(StatUtils.variance(values) / values.length));
  }

  @Test
  void failedUnitsDrawTheirCensoringFromItsCurve() {
    // Failures at 1, 2 and 5, censorings at 2 and 3. The first two failures draw each censoring
    // time with probability 1/3, and the last never does.
    Lifetimes data =
        Lifetimes.censored(
            new double[] {1, 2, 2, 3, 5}, new boolean[] {true, true, false, false, true});
    double rate = 3.0 / 13;
    assertMean(
        (1 + 2.0 / 3) * (Math.exp(-2 * rate) + Math.exp(-3 * rate)),
        bootstrap(data, cohort -> cohort.censored().units()));
  }

  @Test
  void sortFreeUnitsAreDistributedAsUnitsThatAreDrawnOneByOne() {
    // Entering all at one age changes nothing but the origin, and takes the general route.
    Random random = new Random(1);
    double[] time = Support.weibull(random, 12, 1);
    boolean[] failed = new boolean[time.length];
    for (int i = 0; i < time.length; i++) {
      failed[i] = i % 3 > 0;
    }
    double[] entry = new double[time.length];
    Arrays.fill(entry, 1e-9);
    List<ToDoubleFunction<Cohort>> quantities =
        List.of(
            Cohort::failureCount,
            Cohort::last,
            cohort -> cohort.censored().last(),
            cohort -> cohort.failureCount() == 0 ? 0 : cohort.failure(cohort.failureCount() / 2));
    for (ToDoubleFunction<Cohort> quantity : quantities) {
      double[] dealt = bootstrap(Lifetimes.censored(time, failed), quantity);
      double[] drawn = bootstrap(Lifetimes.intervals(entry, time, failed), quantity);
      assertEquals(
          StatUtils.mean(drawn),
          StatUtils.mean(dealt),
          Support.Z * Math.sqrt(2 * StatUtils.variance(drawn) / REPLICATES));
    }
  }

  @Test
  void aFixedEndLeavesABinomialNumberOfFailures() {
    Lifetimes data =
        Lifetimes.of(
            new Rows(
                null,
                null,
                new double[] {1, 2, 3, 4},
                new boolean[] {true, true, true, false},
                new int[] {1, 1, 2, 6},
                null),
            Covariates.NONE);
    double share = -Math.expm1(-4 * 4.0 / 33);
    assertMean(10 * share, bootstrap(data, Cohort::failureCount));
    assertMean(
        Math.pow(1 - share, 10), bootstrap(data, cohort -> cohort.failureCount() == 0 ? 1 : 0));
  }

  @Test
  void cellsThatStoppedAtACountDoSoAgain() {
    int[] pattern = new int[6];
    Covariates covariates = Covariates.of(new double[][] {{0, 0, 0, 1, 1, 1}}, null, pattern);
    Lifetimes data =
        Lifetimes.of(
            new Rows(
                null,
                null,
                new double[] {1, 2, 2, 4, 9, 9},
                new boolean[] {true, true, false, true, true, false},
                new int[] {1, 1, 3, 2, 1, 4},
                pattern),
            covariates);
    assertTrue(Arrays.stream(bootstrap(data, Cohort::failureCount)).allMatch(count -> count == 5));
  }

  @Test
  void everyReplicateRefitsItsRates() {
    // At the fitted rates, and at no others, the residuals add up to the number of failures.
    Lifetimes data = Support.differing(new Random(1), 20, 2);
    for (double gap : bootstrap(data, c -> timeOnTest(c) - c.failureCount())) {
      assertEquals(0, gap, 1e-6);
    }
    // In pairs, each pair's residuals add up to 2, so that none can pass 2.
    Lifetimes pairs =
        Row.of(
            Row.failed(1),
            Row.failed(2),
            Row.failed(5).in(1),
            Row.failed(9).in(1),
            Row.failed(3).in(2),
            Row.failed(4).in(2));
    assertTrue(StatUtils.max(bootstrap(pairs, Cohort::last)) < 2);
  }

  @Test
  void lateUnitsLiveOnFromTheirEntry() {
    // Four failures in 16 units of time. Those who enter at 2 and at 6 are watched until 8.
    Lifetimes data =
        Row.of(
            Row.failed(3).from(2).times(3),
            Row.censored(8).from(2).times(2),
            Row.failed(7).from(6));
    assertMean(
        5 * -Math.expm1(-6 / 4.0) - Math.expm1(-2 / 4.0), bootstrap(data, Cohort::failureCount));
    assertEquals(2, StatUtils.min(bootstrap(data, Cohort::start)) / data.scale());
    assertEquals(8, StatUtils.max(bootstrap(data, Cohort::last)) / data.scale());
  }

  @Test
  void eachCellKeepsItsOwnStop() {
    // Rates of 2 / 8 until age 2, and of 2 / 24 until age 6. The third pattern cannot fail.
    Lifetimes data =
        Row.of(
            Row.failed(1).times(2),
            Row.censored(2).times(3),
            Row.failed(3).times(2).in(1),
            Row.censored(6).times(3).in(1),
            Row.censored(6).times(5).in(2));
    ExponentialRegression fit = new ExponentialRegression(data);
    CohortSampler own =
        ParametricBootstrap.of(new Refitting(fit, Refitting.Model.COX), AfterFailure.REMOVED);
    assertMean(10 * -Math.expm1(-0.5), sample(own, Cohort::failureCount));
    // Four failures, and one lot for each pattern that can fail.
    assertEquals(6, own.subjects());
  }

  @Test
  void aCellThatRanOutSharesTheEndOfTheStudy() {
    Lifetimes data =
        Row.of(
            Row.failed(1).times(4), Row.failed(2).times(2).in(1), Row.censored(3).times(2).in(1));
    assertMean(-4 * Math.expm1(-3) - 4 * Math.expm1(-0.6), bootstrap(data, Cohort::failureCount));
  }

  @Test
  void repairedSystemsFailAsAPoissonProcessAndStayAtRisk() {
    Lifetimes log =
        Row.of(
            Row.failed(1),
            Row.failed(3).from(1),
            Row.failed(4).from(3),
            Row.censored(8).from(4),
            Row.censored(2).times(2));
    CohortSampler sampler = repairs(new ExponentialRegression(log));
    double[] failures = sample(sampler, Cohort::failureCount);
    assertMean(3, failures);
    assertMean(Math.exp(-3), Arrays.stream(failures).map(count -> count == 0 ? 1 : 0).toArray());
    // Three systems until age 2 and one after it: half of the time at risk comes before age 2.
    assertMean(1.5, sample(sampler, cohort -> cohort.failuresAbove(2 * log.scale())));
    for (double exposure : sample(sampler, cohort -> timeOnTest(cohort))) {
      assertEquals(12, exposure / log.scale(), 1e-9);
    }
  }

  @Test
  void aTrialLosesAndStopsItsUnits() {
    CohortSampler trial = CohortSampler.trial(10, Distribution.EXPONENTIAL, 0.5, 1);
    assertMean(10 * -Math.expm1(-1.5) / 1.5, sample(trial, Cohort::failureCount));
    assertMean(10, sample(trial, Cohort::size));
    CohortSampler weibull = CohortSampler.trial(10, Family.WEIBULL.distribution(2), 0, 0.5);
    assertMean(10 * -Math.expm1(-0.25), sample(weibull, Cohort::failureCount));

    Cohort cohort =
        CohortSampler.trial(5, draws -> (out, replicate) -> Arrays.setAll(out, i -> i + 2), 0, 4)
            .first();
    assertArrayEquals(
        new double[] {3, 4, 2, 4},
        new double[] {
          cohort.failureCount(),
          cohort.failure(2),
          cohort.censored().units(),
          cohort.censored().time(0)
        });
  }

  @Test
  void cohortsWithTooFewFailuresAreDrawnAgain() {
    CohortSampler adding =
        new CohortSampler(9, 1, 0, 3, (draws, cohort) -> b -> cohort.add(0, 0, 1, 0));
    assertEquals(3, adding.first().failureCount());
    assertEquals(1, adding.keepingAll().first().failureCount());
    assertThrows(
        InputException.class, new CohortSampler(9, 1, 0, 3, (draws, cohort) -> b -> {})::first);
    ExponentialRegression fit = new ExponentialRegression(Support.differing(new Random(1), 20, 2));
    assertEquals(5, bootstrap(fit).fewestFailures());
    assertEquals(5, repairs(fit).fewestFailures());
  }

  private static double timeOnTest(Cohort cohort) {
    double[] spacings = new double[Spacings.count(cohort)];
    Spacings.write(cohort, spacings, 0);
    return Arrays.stream(spacings).sum() / cohort.scale();
  }
}
