package org.ageingtest.model.cox;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoxFitTest {
  /** A fit stops within a few hundredths of a standard error, and these are at most 1. */
  static final double STOPPED = 0.02;

  static CoxFit fit(Row... rows) {
    Lifetimes data = Row.of(rows);
    return CoxFit.of(new ExponentialRegression(data), data, NoSurvivorRule.CONSTANT_HAZARD);
  }

  static double logRatio(CoxFit fit, int pattern) {
    return Math.log(fit.relativeHazards()[pattern] / fit.relativeHazards()[0]);
  }

  /** The total time on test at each failure, as a share of all of it. */
  private static double[] shares(Cohort cohort) {
    return IntStream.range(0, cohort.failureCount())
        .mapToDouble(i -> cohort.failure(i) / cohort.last())
        .toArray();
  }

  /** Units in three grades, half of them late, censored at random, with a clock that is bent. */
  static Row[] study(Random random, int n, DoubleUnaryOperator clock) {
    Row[] rows = new Row[n];
    for (int i = 0; i < n; i++) {
      double entry = i % 2 * random.nextDouble() / 4;
      double life = entry + random.nextExponential() / Math.exp(i % 3);
      double end = entry + random.nextExponential();
      Row row = life < end ? failed(clock.applyAsDouble(life)) : censored(clock.applyAsDouble(end));
      rows[i] = row.from(clock.applyAsDouble(entry)).at(i % 3);
    }
    return rows;
  }

  /** The weighted sum of a function of the covariate over those at risk at an age. */
  static double atRisk(Row[] rows, double age, double beta, int power) {
    return Arrays.stream(rows)
        .filter(row -> row.entry() < age && age <= row.time())
        .mapToDouble(row -> Math.pow(row.x()[0], power) * Math.exp(beta * row.x()[0]))
        .sum();
  }

  @Test
  void givesThePublishedCoefficientOfTheLeukaemiaTrial() {
    // Freireich et al. (1963), as in Gehan (1965); negative times are censored. Breslow's ties.
    int[] treated = {
      6, 6, 6, -6, 7, -9, 10, -10, -11, 13, 16, -17, -19, -20, 22, 23, -25, -32, -32, -34, -35
    };
    int[] controls = {1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23};
    Row[] rows =
        Stream.concat(
                Arrays.stream(treated).mapToObj(t -> (t > 0 ? failed(t) : censored(-t)).at(0)),
                Arrays.stream(controls).mapToObj(t -> failed(t).at(1)))
            .toArray(Row[]::new);
    assertEquals(1.5092, logRatio(fit(rows), 1), STOPPED * 0.41);
    assertEquals(1, fit(rows).relativeHazards()[0] * fit(rows).relativeHazards()[1], 1e-12);
    Row[] strata =
        Arrays.stream(rows).map(row -> row.in((int) row.x()[0]).at()).toArray(Row[]::new);
    assertEquals(1.5092, logRatio(fit(strata), 1), STOPPED * 0.41);
  }

  @Test
  void aStratumWhoseOneUnitFailsAsItEntersLeavesTheOthersAsTheyWere() {
    Row[] rows = study(new Random(1), 150, t -> t);
    Row lone = failed(0.1 * (1 + 1e-12)).from(0.1).at(0).in(1);
    Row[] all = Stream.concat(Arrays.stream(rows), Stream.of(lone)).toArray(Row[]::new);
    assertEquals(logRatio(fit(rows), 1), logRatio(fit(all), 1), STOPPED);
    assertTrue(Arrays.stream(shares(fit(all).onTest())).allMatch(share -> share <= 1));
  }

  @Test
  void solvesThePartialLikelihoodAndCutsTheWeightedTimeAtTheFailures() {
    Row[] rows = study(new Random(1), 150, t -> t);
    CoxFit fit = fit(rows);
    double beta = logRatio(fit, 1);
    double[] ages =
        Arrays.stream(rows).filter(Row::fails).mapToDouble(Row::time).sorted().toArray();
    double score = Arrays.stream(rows).filter(Row::fails).mapToDouble(row -> row.x()[0]).sum();
    double information = 0;
    for (double age : ages) {
      double mean = atRisk(rows, age, beta, 1) / atRisk(rows, age, beta, 0);
      score -= mean;
      information += atRisk(rows, age, beta, 2) / atRisk(rows, age, beta, 0) - mean * mean;
    }
    assertEquals(0, score / Math.sqrt(information), STOPPED);
    DoubleUnaryOperator total =
        age ->
            Arrays.stream(rows)
                .mapToDouble(
                    row ->
                        Math.exp(beta * row.x()[0])
                            * Math.max(0, Math.min(age, row.time()) - row.entry()))
                .sum();
    assertArrayEquals(
        Arrays.stream(ages)
            .map(age -> total.applyAsDouble(age) / total.applyAsDouble(1e9))
            .toArray(),
        shares(fit.onTest()),
        1e-10);
  }

  @Test
  void theWeightsDependOnRanksAlone() {
    assertArrayEquals(
        fit(study(new Random(2), 60, t -> t)).relativeHazards(),
        fit(study(new Random(2), 60, t -> 1000 * Math.pow(t, 3))).relativeHazards(),
        STOPPED);
  }

  @Test
  void inspectionsGiveTheComplementaryLogLogFit() {
    // One grade survives the steps with the chances 1/2 and 4/5, and the other with their squares.
    CoxFit fit =
        fit(
            between(0, 1).times(5000).at(0),
            between(1, 5).times(1000).at(0),
            censored(5).times(4000).at(0),
            between(0, 1).times(7500).at(1),
            between(1, 5).times(900).at(1),
            censored(5).times(1600).at(1));
    assertEquals(Math.log(2), logRatio(fit, 1), 1e-3);
    // A step's weighted time at risk is its failures over its hazard, and they lie evenly on it.
    double first = 12500 / Math.log(2);
    double second = 1900 / (Math.log(1.25) / 4);
    double[] shares = shares(fit.onTest());
    assertEquals(first * 0.5 / 12500 / (first + second), shares[0], 1e-7);
    assertEquals((first + second / 2) / (first + second), shares[12500 + 950], 1e-3);
  }

  @ParameterizedTest
  @EnumSource(NoSurvivorRule.class)
  void aWideStepThatNoneSurviveTakesTheRateThatStandsIn(NoSurvivorRule unsurvived) {
    // The hazards are log(5/4) and log 4. A stratum without failures has no weight.
    Lifetimes data =
        Row.of(
            between(0, 1).times(2000),
            between(1, 2).times(6000),
            between(2, 900).times(2000),
            between(0, 1).times(2000).in(1),
            between(1, 2).times(6000).in(1),
            between(2, 900).times(2000).in(1),
            censored(2).times(50).in(2));
    ExponentialRegression constant = new ExponentialRegression(data);
    double[] shares = shares(CoxFit.of(constant, data, unsurvived).onTest());
    // Under one rate, 8,000 failures come in 18,000 steps that were begun.
    double last = unsurvived == NoSurvivorRule.PREVIOUS_HAZARD ? Math.log(4) : Math.log(1.8);
    double before = 2 / Math.log(1.25) + 6 / Math.log(4);
    assertEquals(before / (before + 2 / last), shares[16_000], 2e-4);
  }

  @Test
  void aReplicateIsGroupedAndFittedAsTheDataWere() {
    Row[] rows = {
      between(0, 1).times(2).at(0),
      between(2, 3).at(0),
      failed(1.5).at(0),
      censored(3).from(0.5).at(0),
      between(0, 1).times(3).at(1),
      between(2, 3).from(1).at(1),
      censored(2.5).at(1)
    };
    Lifetimes data = Row.of(rows);
    Cohort cohort = new Cohort();
    CoxFit refit =
        new CoxFit(new ExponentialRegression(data), data, NoSurvivorRule.CONSTANT_HAZARD, cohort);
    Random random = new Random(3);
    for (int replicate = 0; replicate < 3; replicate++) {
      refit.clear();
      for (Row row : rows) {
        for (int k = 0; k < row.count(); k++) {
          double time = row.lower() + random.nextDouble() * (row.time() - row.lower());
          refit.add(
              (int) row.x()[0],
              row.entry() * data.scale(),
              time * data.scale(),
              row.fails() ? 0 : 1);
        }
      }
      assertTrue(refit.fit());
      assertArrayEquals(shares(fit(rows).onTest()), shares(cohort), 1e-12);
    }
  }

  @Test
  void theMeanShareOfAnIntervalIsContinuous() {
    for (double z : new double[] {0.01, 0.3, 0.4999, 0.5, 7}) {
      assertEquals(1 / z - 1 / Math.expm1(z), CumulativeHazard.meanFailureFraction(z), 1e-10);
    }
  }

  @Test
  void theWeightsAddToACumulativeHazardTheVarianceOfThePartialLikelihood() {
    Row[] rows = study(new Random(6), 60, t -> t);
    CoxFit fit = fit(rows);
    double beta = logRatio(fit, 1);
    double[] ages =
        Arrays.stream(rows).filter(Row::fails).mapToDouble(Row::time).sorted().toArray();
    double information = 0;
    double[] sums = new double[2];
    for (int j = 0; j < ages.length; j++) {
      double risk = atRisk(rows, ages[j], beta, 0);
      double mean = atRisk(rows, ages[j], beta, 1) / risk;
      information += atRisk(rows, ages[j], beta, 2) / risk - mean * mean;
      // From the sixth failure to the 21st, which counts twice.
      double weight = (j < 5 || j > 20 ? 0 : j < 20 ? 1 : 2) / risk;
      sums[0] += weight;
      sums[1] += weight * mean;
    }
    double[] first = new double[fit.relativeHazards().length];
    first[0] = 1;
    double expected = Math.pow(sums[1] / sums[0], 2) / information;
    double found = fit.variance(first, ages[5] * (1 - 1e-9), ages[20] * (1 - 1e-9));
    assertEquals(expected, found, 2e-3 * expected);
    assertEquals(1, fit.onTest().censored().units());
  }

  @Test
  void aVeryStrongEffectIsFittedToTheMaximum() {
    Random random = new Random(7);
    Row[] rows = new Row[300];
    for (int i = 0; i < rows.length; i++) {
      double x = 3.0 * i / rows.length;
      rows[i] = failed(Math.pow(random.nextExponential() / Math.exp(12 * x), 0.1)).at(x);
    }
    double best =
        Calculus.argmax(
            beta ->
                Arrays.stream(rows)
                    .mapToDouble(
                        row -> beta * row.x()[0] - Math.log(atRisk(rows, row.time(), beta, 0)))
                    .sum(),
            0,
            20);
    assertEquals(best, logRatio(fit(rows), 299) / rows[299].x()[0], STOPPED);
  }

  @Test
  void covariatesAndStrataTogetherSolveTheScoreEquations() {
    Random random = new Random(8);
    Row[] rows = new Row[90];
    for (int i = 0; i < rows.length; i++) {
      double[] x = {random.nextGaussian(), i % 2};
      double life = random.nextExponential() / Math.exp(x[0] - x[1] + i % 3);
      rows[i] = failed(Math.sqrt(life)).at(x).in(i % 3);
    }
    Lifetimes data = Row.of(rows);
    ToDoubleBiFunction<double[], Integer> eta =
        (p, c) ->
            p[0] * data.covariates().columns()[0][c]
                + p[1] * data.covariates().columns()[1][c]
                + (c < 30 ? 0 : p[1 + c / 30]);
    ToDoubleFunction<double[]> partial =
        p -> {
          double sum = 0;
          double risk = 0;
          for (int i = data.rows() - 1; i >= 0; i--) {
            risk += Math.exp(eta.applyAsDouble(p, data.pattern(i)));
            sum += eta.applyAsDouble(p, data.pattern(i)) - Math.log(risk);
          }
          return sum;
        };
    double[] best = Calculus.argmax(partial, new double[4], 0);
    CoxFit fit = fit(rows);
    for (int c = 0; c < rows.length; c++) {
      assertEquals(
          eta.applyAsDouble(best, c) - eta.applyAsDouble(best, 0), logRatio(fit, c), STOPPED);
    }
  }

  @Test
  void groupsThatFailOneAfterTheOtherHaveAHugeVariance() {
    Row[] rows = IntStream.range(0, 30).mapToObj(i -> failed(1 + i).at(i / 15)).toArray(Row[]::new);
    assertTrue(fit(rows).variance(new double[] {0.5, 0.5}, 0, 10) > 900);
    // The first group alone is at risk, in effect, so its own hazard does not depend on the ratio.
    assertEquals(0, fit(rows).variance(new double[] {1, 0}, 0, 10), 1e-3);
  }
}
