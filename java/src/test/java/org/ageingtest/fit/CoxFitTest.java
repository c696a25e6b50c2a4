package org.ageingtest.fit;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.numeric.Chance;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoxFitTest {
  /** A fit stops within a few hundredths of a standard error, and these are at most 1. */
  private static final double STOPPED = 0.02;

  private static CoxFit fit(Row... rows) {
    Lifetimes data = Row.of(rows);
    return CoxFit.of(new ExponentialRegression(data), data, Unsurvived.AT_MEAN_RATE);
  }

  private static double logRatio(CoxFit fit, int pattern) {
    return Math.log(fit.relativeHazards()[pattern] / fit.relativeHazards()[0]);
  }

  /** The total time on test at each failure, as a share of all of it. */
  private static double[] shares(Cohort cohort) {
    return IntStream.range(0, cohort.failureCount())
        .mapToDouble(i -> cohort.failure(i) / cohort.last())
        .toArray();
  }

  /** Units in three grades, half of them late, censored at random, with a clock that is bent. */
  private static Row[] study(Random random, int n, DoubleUnaryOperator clock) {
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
  private static double atRisk(Row[] rows, double age, double beta, int power) {
    return Arrays.stream(rows)
        .filter(row -> row.entry() < age && age <= row.time())
        .mapToDouble(row -> Math.pow(row.x()[0], power) * Math.exp(beta * row.x()[0]))
        .sum();
  }

  private static Proportionality check(ExponentialRegression constant, CoxFit fit) {
    return new Proportionality(new CoxInformation(constant, fit));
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
        1e-12);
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
  @EnumSource(Unsurvived.class)
  void aWideStepThatNoneSurviveTakesTheRateThatStandsIn(Unsurvived unsurvived) {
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
    double last = unsurvived == Unsurvived.AS_BEFORE ? Math.log(4) : Math.log(1.8);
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
    Refit refit = new Refitting(new ExponentialRegression(data), Refitting.Model.COX).into(cohort);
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
      refit.finish();
      assertArrayEquals(shares(fit(rows).onTest()), shares(cohort), 1e-12);
    }
  }

  @Test
  void theMeanShareOfAnIntervalIsContinuous() {
    for (double z : new double[] {0.01, 0.3, 0.4999, 0.5, 7}) {
      assertEquals(1 / z - 1 / Math.expm1(z), Chance.meanShare(z), 1e-10);
    }
  }

  @Test
  void proportionalityIsTheScoreTestOfADriftWithRank() {
    Row[] rows = study(new Random(4), 150, t -> t);
    Lifetimes data = Row.of(rows);
    double beta = logRatio(fit(rows), 1);
    List<Row> failures =
        Arrays.stream(rows)
            .filter(Row::fails)
            .sorted(Comparator.comparingDouble(Row::time))
            .toList();
    double[] score = new double[2];
    double[] information = new double[3];
    for (int i = 0; i < failures.size(); i++) {
      double age = failures.get(i).time();
      double mean = atRisk(rows, age, beta, 1) / atRisk(rows, age, beta, 0);
      double variance = atRisk(rows, age, beta, 2) / atRisk(rows, age, beta, 0) - mean * mean;
      for (int power = 0; power < 3; power++) {
        information[power] += variance * Math.pow(i, power);
      }
      score[0] += failures.get(i).x()[0] - mean;
      score[1] += (failures.get(i).x()[0] - mean) * i;
    }
    double z =
        (score[1] - score[0] * information[1] / information[0])
            / Math.sqrt(information[2] - information[1] * information[1] / information[0]);
    double p = check(new ExponentialRegression(data), fit(rows)).pValue();
    // Ranks are rounded to a two-hundredth, whose error has 0.5% of their spread.
    double overfit = 1 / Math.sqrt(failures.size());
    assertEquals(Math.abs(z) - overfit, -StandardNormal.quantile(p / 2), 0.005 * Support.Z);
  }

  @Test
  void strataThatShareAShapeAreRejectedAtTheLevelAndOthersAlways() {
    Random random = new Random(5);
    IntToDoubleFunction p =
        shape -> {
          Row[] rows = new Row[180];
          Arrays.setAll(
              rows,
              i ->
                  failed(
                          Math.pow(
                              random.nextExponential() / (1 + i % 3), i % 3 == 2 ? 1.0 / shape : 1))
                      .in(i % 3));
          return check(new ExponentialRegression(Row.of(rows)), fit(rows)).pValue();
        };
    Support.assertShare(
        0.1,
        (double) IntStream.range(0, 1500).filter(i -> p.applyAsDouble(1) <= 0.1).count() / 1500,
        1500,
        "level");
    assertTrue(IntStream.range(0, 20).allMatch(i -> p.applyAsDouble(5) < 0.001));
  }

  @Test
  void theTermsThatAreNamedAreThoseWhoseRatiosDrift() {
    Random random = new Random(3);
    double[] lives = new double[1200];
    Arrays.setAll(lives, i -> Math.pow(random.nextExponential(), i % 2 == 0 ? 1 : 0.3));
    List<IntFunction<Row>> codings =
        List.of(
            i -> failed(lives[i]).at(i % 5, i % 2, 2 * (i % 5)),
            i -> failed(lives[i]).at(1000 + i % 2, i % 5).in(i % 3),
            i -> failed(lives[i]).at(i % 5).in(i % 2));
    for (int k = 0; k < 3; k++) {
      Lifetimes data =
          Row.of(IntStream.range(0, lives.length).mapToObj(codings.get(k)).toArray(Row[]::new));
      ExponentialRegression constant = new ExponentialRegression(data);
      CoxFit fit = CoxFit.of(constant, data, Unsurvived.AT_MEAN_RATE);
      assertEquals(List.of(2 - k), check(constant, fit).drifting());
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
  void twoStrataAreCheckedAsTheirIndicatorIsAndSmallOnesAreNot() {
    ToDoubleFunction<Stream<Row>> p =
        units -> {
          Row[] rows = units.toArray(Row[]::new);
          return check(new ExponentialRegression(Row.of(rows)), fit(rows)).pValue();
        };
    IntFunction<Stream<Row>> marked =
        few ->
            IntStream.range(0, 60 + few)
                .mapToObj(
                    i -> i < few ? failed(0.5 + i * i / 5.0).at(1) : failed(i - few + 1).at(0));
    UnaryOperator<Row> stratified = row -> row.in((int) row.x()[0]).at();
    double indicator = p.applyAsDouble(marked.apply(20));
    assertTrue(indicator < 0.2);
    assertEquals(
        StandardNormal.quantile(indicator),
        StandardNormal.quantile(p.applyAsDouble(marked.apply(20).map(stratified))),
        STOPPED);
    assertEquals(1, p.applyAsDouble(marked.apply(19).map(stratified)));
  }
}
