package org.ageingtest.simulation.replicate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ageingtest.Support;
import org.ageingtest.family.Draws;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Route;
import org.ageingtest.inference.TestOptions;
import org.ageingtest.inference.TestResult;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Columns;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private static final int REPLICATES = 40_000;

  /** A quantity of each of many replays. */
  private static double[] replay(Lifetimes data, ToDoubleFunction<Cohort> quantity) {
    Cohort cohort = new Cohort(data.rows());
    Runnable draw =
        new Replay(new ConstantHazards(data)).drawer(new Draws(Draws.stream(1)), cohort);
    double[] values = new double[REPLICATES];
    for (int b = 0; b < REPLICATES; b++) {
      draw.run();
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
        replay(data, cohort -> cohort.censored().units()));
  }

  @Test
  void dealtUnitsHaveTheLawOfUnitsThatAreDrawnOneByOne() {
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
      double[] dealt = replay(Lifetimes.censored(time, failed), quantity);
      double[] drawn = replay(Lifetimes.intervals(entry, time, failed), quantity);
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
            new Columns(
                null,
                null,
                new double[] {1, 2, 3, 4},
                new boolean[] {true, true, true, false},
                new int[] {1, 1, 2, 6},
                null),
            Covariates.NONE);
    double share = -Math.expm1(-4 * 4.0 / 33);
    assertMean(10 * share, replay(data, Cohort::failureCount));
    assertMean(Math.pow(1 - share, 10), replay(data, cohort -> cohort.failureCount() == 0 ? 1 : 0));
  }

  @Test
  void cellsThatStoppedAtACountDoSoAgain() {
    int[] cell = new int[6];
    Covariates covariates = Covariates.of(new double[][] {{0, 0, 0, 1, 1, 1}}, null, cell);
    Lifetimes data =
        Lifetimes.of(
            new Columns(
                null,
                null,
                new double[] {1, 2, 2, 4, 9, 9},
                new boolean[] {true, true, false, true, true, false},
                new int[] {1, 1, 3, 2, 1, 4},
                cell),
            covariates);
    assertTrue(Arrays.stream(replay(data, Cohort::failureCount)).allMatch(count -> count == 5));
  }

  @Test
  void aFixedEndThatCensorsFewKeepsTheLevel() {
    // The law of a complete sample rejects about 8% of these.
    Random random = new Random(1);
    int samples = 5000;
    int rejected = 0;
    for (int i = 0; i < samples; i++) {
      double[] life = Support.weibull(random, 200, 1);
      boolean[] failed = new boolean[life.length];
      for (int j = 0; j < life.length; j++) {
        failed[j] = life[j] < 3.5;
        life[j] = Math.min(life[j], 3.5);
      }
      TestResult result =
          Support.simulate(
              Lifetimes.censored(life, failed),
              TestSpec.of(AgeingTest.HNRBUE),
              Alternative.GREATER,
              Route.SPACINGS,
              39,
              i);
      rejected += result.pValue() <= 0.05 ? 1 : 0;
    }
    Support.assertShare(0.05, rejected / (double) samples, samples, "HNRBUE");
  }

  @Test
  void aHundredThousandRowsWithTenCovariatesFitInTheDefaultHeap() {
    TestResult result =
        ExponentialityTest.run(
            Support.unlike(new Random(1), 100_000, 10),
            TestSpec.of(AgeingTest.EBUL),
            TestOptions.seeded(1),
            Support.TWO_THREADS);
    assertEquals(
        result.calibration().normal().mean(),
        result.statistic(),
        Support.Z * result.calibration().normal().sd());
  }
}
