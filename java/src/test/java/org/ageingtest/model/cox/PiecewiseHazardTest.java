package org.ageingtest.model.cox;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ageingtest.Row;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class PiecewiseHazardTest {
  private static double[] steps(NoSurvivorRule unsurvived, Row... rows) {
    Lifetimes data = Row.of(rows);
    return PiecewiseHazard.ofInspectionIntervals(
        data, new ExponentialRegression(data), data.covariates().ones(), unsurvived);
  }

  @Test
  void aScheduleGivesTheLifeTableAndGreenwoodsVariance() {
    Lifetimes data =
        Row.of(between(0, 1).times(20), between(1, 3).times(40), censored(4).times(40));
    PiecewiseHazard fit =
        PiecewiseHazard.between(new double[] {0, 1, 3, 4}, data, new double[] {2});
    assertArrayEquals(
        new double[] {Math.log(1.25) / 2, Math.log(2) / 2, 0},
        IntStream.range(0, 3).mapToDouble(fit::hazard).toArray(),
        1e-9);
    assertArrayEquals(
        new double[] {0.2 / 80 / 4, 0.5 / 40 / 4, 0},
        fit.variances(new double[] {160, 80, 80}),
        1e-6);
  }

  private static Row[] straddling(long seed) {
    Random random = new Random(seed);
    Row[] rows = new Row[200];
    for (int i = 0; i < rows.length; i++) {
      double entry = i % 3 == 0 ? random.nextDouble() / 2 : 0;
      double life = entry + random.nextExponential() / (1 + i % 2);
      double lower = i % 5 == 0 ? life : Math.max(entry, life - random.nextDouble());
      double upper = i % 5 == 0 ? life : life + random.nextDouble();
      rows[i] = (life > 2 ? censored(2) : between(lower, upper)).from(entry).at(i % 2);
    }
    rows[0] = censored(3).times(5).at(0);
    return rows;
  }

  @Property(tries = 20, seed = "1")
  void intervalsThatStraddlePiecesSolveTheLikelihoodEquations(@ForAll long seed) {
    Row[] rows = straddling(seed);
    double[] edges = {0, 0.4, 1, 3};
    ToDoubleFunction<double[]> likelihood =
        hazard -> {
          DoubleUnaryOperator cumulative =
              age ->
                  IntStream.range(0, 3)
                      .mapToDouble(
                          j ->
                              hazard[j]
                                  * Math.max(
                                      0, Math.min(1, (age - edges[j]) / (edges[j + 1] - edges[j]))))
                      .sum();
          double sum = 0;
          for (Row row : rows) {
            double weight = 1 + row.x()[0];
            double z =
                weight
                    * (cumulative.applyAsDouble(row.time())
                        - cumulative.applyAsDouble(row.lower()));
            double density = hazard[row.time() < 0.4 ? 0 : row.time() < 1 ? 1 : 2];
            sum += row.fails() ? Math.log(z > 0 ? -Math.expm1(-z) : density) : 0;
            sum -=
                row.count()
                    * weight
                    * (cumulative.applyAsDouble(row.lower())
                        - cumulative.applyAsDouble(row.entry()));
          }
          return sum;
        };
    PiecewiseHazard fit = PiecewiseHazard.between(edges, Row.of(rows), new double[] {1, 2});
    double h = 1e-3;
    ToDoubleFunction<int[]> moved =
        by ->
            likelihood.applyAsDouble(
                IntStream.range(0, 3)
                    .mapToDouble(
                        j ->
                            fit.hazard(j)
                                + h * ((by[0] == j ? by[1] : 0) + (by[2] == j ? by[3] : 0)))
                    .toArray());
    RealMatrix information = MatrixUtils.createRealMatrix(3, 3);
    for (int a = 0; a < 3; a++) {
      assertEquals(
          moved.applyAsDouble(new int[] {a, 1, 0, 0}),
          moved.applyAsDouble(new int[] {a, -1, 0, 0}),
          1e-5);
      for (int b = 0; b < 3; b++) {
        for (int k = 0; k < 4; k++) {
          int[] by = {a, k % 2 * 2 - 1, b, k / 2 * 2 - 1};
          information.addToEntry(a, b, -by[1] * by[3] * moved.applyAsDouble(by) / (4 * h * h));
        }
      }
    }
    double[] variances = fit.variances(new double[] {9, 9, 9});
    for (int j = 0; j < 3; j++) {
      assertEquals(1, variances[j] / MatrixUtils.inverse(information).getEntry(j, j), 1e-3);
    }
  }

  @Test
  void aWideStepThatNobodySurvivesNeverFallsBelowWhatStandsIn() {
    Row[] rows = {
      between(0, 1).times(2000), between(1, 3).times(6000), between(3, 503).times(2000)
    };
    Lifetimes data = Row.of(rows);
    double rate = new ExponentialRegression(data).rate(0) * data.scale();
    double[] carried = steps(NoSurvivorRule.PREVIOUS_HAZARD, rows);
    // Half a failure moves a step with thousands by under a thousandth.
    assertEquals(Math.log(1.25), carried[0], 1e-3);
    assertEquals(Math.log(4), carried[1], 1e-3);
    assertEquals(carried[1] / 2, carried[2] / 500, 1e-4);
    assertEquals(rate, steps(NoSurvivorRule.CONSTANT_HAZARD, rows)[2] / 500, 1e-4);
  }

  @Test
  void aNarrowStepThatNobodySurvivesShowsItsRise() {
    // Its hazard z solves 1000 / (exp(z) - 1) + 1 / (2 z) = 1 / (2 z0), for that of the step
    // before.
    double[] z =
        steps(NoSurvivorRule.PREVIOUS_HAZARD, between(0, 1).times(100), between(1, 2).times(1000));
    assertEquals(0.5 / z[0], 1000 / Math.expm1(z[1]) + 0.5 / z[1], 1e-4);
  }

  @Test
  void aUnitThatLeavesInsideAStepCountsForItsOddsOfFailing() {
    double z =
        steps(
            NoSurvivorRule.CONSTANT_HAZARD,
            between(0, 2).times(300_000),
            censored(0.5).times(400_000),
            censored(1.5).from(1).times(100_000),
            censored(2).times(100_000))[0];
    // The late ones are at risk for half of the step, and each counts for its share of that.
    double late = 0.5 * PiecewiseHazard.equivalentSurvivors(0.5, z / 2);
    assertEquals(
        3e5,
        (4e5 * PiecewiseHazard.equivalentSurvivors(0.25, z) + 1e5 * late + 1e5) * Math.expm1(z),
        3);
    assertEquals(
        Math.expm1(0.5) / Math.expm1(2), PiecewiseHazard.equivalentSurvivors(0.25, 2), 1e-14);
    assertEquals(0.25, PiecewiseHazard.equivalentSurvivors(0.25, 0));
  }
}
