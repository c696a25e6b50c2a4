package org.ageingtest.model.cox;

import static org.ageingtest.Row.failed;
import static org.ageingtest.model.cox.CoxFitTest.STOPPED;
import static org.ageingtest.model.cox.CoxFitTest.atRisk;
import static org.ageingtest.model.cox.CoxFitTest.fit;
import static org.ageingtest.model.cox.CoxFitTest.logRatio;
import static org.ageingtest.model.cox.CoxFitTest.study;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;

class ProportionalHazardsTestTest {
  private static ProportionalHazardsTest check(ExponentialRegression constant, CoxFit fit) {
    return new ProportionalHazardsTest(new CoxInformation(constant, fit));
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
      CoxFit fit = CoxFit.of(constant, data, NoSurvivorRule.CONSTANT_HAZARD);
      assertEquals(List.of(2 - k), check(constant, fit).drifting());
    }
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
