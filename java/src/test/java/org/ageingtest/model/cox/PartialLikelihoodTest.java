package org.ageingtest.model.cox;

import static org.ageingtest.Row.failed;
import static org.ageingtest.model.cox.CoxFitTest.atRisk;
import static org.ageingtest.model.cox.CoxFitTest.study;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.Row;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.ageingtest.sample.Schedule;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartialLikelihoodTest {
  /**
   * Returns the likelihood of exact times, with each pattern's weight at exp(β x) of its first
   * covariate.
   */
  private static PartialLikelihood startedAt(Lifetimes data, double beta, double[] weights) {
    Arrays.setAll(weights, c -> Math.exp(beta * data.covariates().columns()[0][c]));
    AgePartition pieces = new AgePartition(Schedule.of(data).orElseThrow(), data.rows());
    pieces.addAll(data, 1);
    pieces.locate();
    PiecewiseHazard baseline =
        new PiecewiseHazard(pieces, weights, c -> 1, NoSurvivorRule.CONSTANT_HAZARD);
    baseline.start();
    PartialLikelihood likelihood = new PartialLikelihood(Predictors.of(data), baseline);
    likelihood.countFailures();
    baseline.updateHazards();
    return likelihood;
  }

  @ParameterizedTest
  @ValueSource(doubles = {-4, -2.5, 0, 3, 4, 6})
  void aStepIsNewtonsHalvedUntilTheLikelihoodDoesNotFall(double start) {
    Row[] rows = study(new Random(1), 60, t -> t);
    DoubleUnaryOperator partial =
        beta ->
            Arrays.stream(rows)
                .filter(Row::fails)
                .mapToDouble(row -> beta * row.x()[0] - Math.log(atRisk(rows, row.time(), beta, 0)))
                .sum();
    double h = 1e-3;
    double here = partial.applyAsDouble(start);
    double above = partial.applyAsDouble(start + h);
    double below = partial.applyAsDouble(start - h);
    double score = (above - below) / (2 * h);
    double information = (2 * here - above - below) / (h * h);
    double[] weights = new double[3];
    double decrement = startedAt(Row.of(rows), start, weights).step(true);
    assertEquals(1, decrement / (score * score / information), 1e-4);
    double step = Math.log(weights[1] / weights[0]) - start;
    assertTrue(step * score > 0 && partial.applyAsDouble(start + step) >= here);
    // A shortened step is either one whose double would have failed, or is at its largest length.
    boolean full = Math.abs(step * information / score - 1) < 1e-4;
    assertTrue(full || partial.applyAsDouble(start + 2 * step) < here || Math.abs(step) > 4);
  }

  @Test
  void theVarianceOfAContrastInvertsTheInformationOfSeveralCovariates() {
    // Late entry ties the covariates to age, so that the preconditioner is poor.
    Random random = new Random(2);
    Row[] rows = new Row[50];
    for (int i = 0; i < rows.length; i++) {
      double entry = random.nextDouble(3);
      rows[i] =
          failed(entry + random.nextExponential())
              .from(entry)
              .at(
                  entry + random.nextDouble(),
                  entry * entry + random.nextDouble(),
                  random.nextDouble());
    }
    Lifetimes data = Row.of(rows);
    double[][] x = data.covariates().columns();
    double[] weights = new double[rows.length];
    PartialLikelihood likelihood = startedAt(data, 0.5, weights);
    RealMatrix information = MatrixUtils.createRealMatrix(3, 3);
    for (Row failure : rows) {
      double total = 0;
      RealVector sum = MatrixUtils.createRealVector(new double[3]);
      RealMatrix squares = MatrixUtils.createRealMatrix(3, 3);
      for (Row unit : rows) {
        boolean isAtRisk = unit.entry() < failure.time() && failure.time() <= unit.time();
        double weight = isAtRisk ? Math.exp(0.5 * unit.x()[0]) : 0;
        RealVector own = MatrixUtils.createRealVector(unit.x());
        total += weight;
        sum = sum.add(own.mapMultiply(weight));
        squares = squares.add(own.outerProduct(own).scalarMultiply(weight));
      }
      RealVector mean = sum.mapDivide(total);
      information =
          information.add(squares.scalarMultiply(1 / total)).subtract(mean.outerProduct(mean));
    }
    RealVector difference =
        MatrixUtils.createRealVector(
            Arrays.stream(x).mapToDouble(column -> column[7] - column[40]).toArray());
    double expected = difference.dotProduct(MatrixUtils.inverse(information).operate(difference));
    double[] contrast = new double[rows.length];
    contrast[7] = 1;
    contrast[40] = -1;
    List<String> warnings = new ArrayList<>();
    IterationLimit.runWithListener(
        warnings::add, () -> assertEquals(1, likelihood.variance(contrast) / expected, 1e-6));
    assertEquals(List.of(), warnings);
  }
}
