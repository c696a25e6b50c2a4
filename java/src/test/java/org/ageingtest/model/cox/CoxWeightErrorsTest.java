package org.ageingtest.model.cox;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.model.cox.CoxFitTest.atRisk;
import static org.ageingtest.model.cox.CoxFitTest.fit;
import static org.ageingtest.model.cox.CoxFitTest.logRatio;
import static org.ageingtest.model.cox.CoxFitTest.study;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formulas are those of "The null distribution without a refit" in docs/models.md. */
class CoxWeightErrorsTest {
  private static CoxWeightErrors errors(Row... rows) {
    return CoxWeightErrors.of(
        new CoxInformation(new ExponentialRegression(Row.of(rows)), fit(rows)));
  }

  @Test
  void eachFailureGetsTheErrorOfItsRiskSetsMeanCovariate() {
    // Each row stands for two units, and its failures have a band of their own.
    Row[] rows = study(new Random(1), 90, t -> t);
    Row[] pairs = Arrays.stream(rows).map(row -> row.times(2)).toArray(Row[]::new);
    double beta = logRatio(fit(pairs), 1);
    List<Row> failures =
        Arrays.stream(rows)
            .filter(Row::fails)
            .sorted(Comparator.comparingDouble(Row::time))
            .toList();
    int bands = failures.size();
    double[] means = new double[bands];
    double[] secondOrder = new double[bands];
    double information = 0;
    for (int k = 0; k < bands; k++) {
      Row unit = failures.get(k);
      double risk = atRisk(rows, unit.time(), beta, 0);
      means[k] = atRisk(rows, unit.time(), beta, 1) / risk;
      information += 2 * (atRisk(rows, unit.time(), beta, 2) / risk - means[k] * means[k]);
      double breslow =
          failures.subList(0, k + 1).stream()
              .filter(one -> one.time() > unit.entry())
              .mapToDouble(one -> 1 / atRisk(rows, one.time(), beta, 0))
              .sum();
      double logWeight = beta * unit.x()[0];
      secondOrder[k] = (logWeight / 2 - Math.exp(logWeight) * breslow) / (2 * bands);
    }
    CoxWeightErrors errors = errors(pairs);
    double overall = StatUtils.mean(means);
    for (int k = 0; k < bands; k++) {
      assertEquals((k + 1.0) / bands, errors.bandEnds()[k], 1e-12);
      double covariance = (means[0] - overall) * (means[k] - overall) / information;
      assertEquals(covariance, errors.loadings()[0][0] * errors.loadings()[k][0], 1e-10);
      // The weights are known only up to a common factor, which shifts every band alike.
      assertEquals(
          secondOrder[k] - secondOrder[0], errors.logMeans()[k] - errors.logMeans()[0], 1e-10);
    }
    double rootFailures = Math.sqrt(2 * bands);
    double curvature = rootFailures * StatUtils.populationVariance(means) / information;
    assertEquals(1 / rootFailures + curvature, errors.roughness(), 1e-10);
    assertEquals(0, errors.intervalEdges().length);
  }

  @Test
  void inspectionIntervalsHaveTheirTimeOnTestAndAddTheInformationThatTheyHide() {
    // One grade survives the intervals with the probabilities 1/2 and 4/5, and the other with their
    // squares.
    CoxWeightErrors errors =
        errors(
            between(0, 1).times(5000).at(0),
            between(1, 5).times(1000).at(0),
            censored(5).times(4000).at(0),
            between(0, 1).times(7500).at(1),
            between(1, 5).times(900).at(1),
            censored(5).times(1600).at(1));
    double first = 12500 / Math.log(2);
    double edge = first / (first + 1900 / (Math.log(1.25) / 4));
    assertArrayEquals(new double[] {0, edge, edge, 1}, errors.intervalEdges(), 1e-3);
    DoubleUnaryOperator kept =
        survival -> survival * Math.pow(Math.log(survival) / (1 - survival), 2);
    double information =
        5000 * kept.applyAsDouble(0.5)
            + 1000 * kept.applyAsDouble(0.8)
            + 7500 * kept.applyAsDouble(0.25)
            + 900 * kept.applyAsDouble(0.64);
    double[][] loadings = errors.loadings();
    double variance =
        (12500 * Math.pow(loadings[0][0], 2) + 1900 * Math.pow(loadings[1][0], 2)) / 14400;
    assertEquals(
        1 / 120.0 + 120 * variance + 15 * (1 - information / 14400), errors.roughness(), 1e-3);
  }

  @Test
  void groupsThatAreNeverAtRiskTogetherNeedTheRefit() {
    Row[] rows =
        IntStream.range(0, 20)
            .mapToObj(i -> failed(1 + i).from(i < 10 ? 0 : 10.5).at(i / 10))
            .toArray(Row[]::new);
    assertEquals(Double.POSITIVE_INFINITY, errors(rows).roughness());
  }

  @ParameterizedTest
  @CsvSource({"100, true", "101, false"})
  void moreThanAHundredStrataNeedTheRefit(int strata, boolean spared) {
    Random random = new Random(2);
    Row[] rows =
        IntStream.range(0, 20 * strata)
            .mapToObj(i -> failed(random.nextExponential()).in(i % strata))
            .toArray(Row[]::new);
    assertEquals(spared, Double.isFinite(errors(rows).roughness()));
  }

  @Test
  void aReplicateMultipliesEachBandByItsFactor() {
    double[][] loadings = {{0.1, 0.2}, {-0.3, 0}};
    CoxWeightErrors errors =
        new CoxWeightErrors(
            new double[] {0.35, 1}, new double[] {0.5, 0.1}, loadings, new double[0], 0);
    double[] values = {7, 7, 1, 2, 3, 4, 5, 7};
    errors.distorter(5, 3, DoubleStream.of(2, -0.5).iterator()::nextDouble).accept(values, 2);
    double early = Math.exp(3 * (0.2 + 0.2 - 0.1));
    double late = Math.exp(3 * (-0.2 - 0.6));
    assertArrayEquals(
        new double[] {7, 7, early, 2 * early, 3 * late, 4 * late, 5 * late, 7}, values, 1e-12);
  }

  @Test
  void aReplicatesFailuresAreSpreadEvenlyOverTheInspectionIntervals() {
    double[] edges = {0.2, 0.5, 0.7, 1};
    CoxWeightErrors errors =
        new CoxWeightErrors(new double[] {1}, new double[] {0}, new double[][] {{0}}, edges, 0);
    // The failures lie at 0.1, 0.22, 0.24, 0.3, 0.6 and 0.72 of the time on test.
    double[] spacings = {9, 9, 5, 6, 1, 3, 15, 6, 14, 9};
    errors.distorter(7, 1, () -> 0).accept(spacings, 2);
    // They move to 0.1, 0.25, 0.35, 0.45, 0.6 and 0.85.
    assertArrayEquals(
        new double[] {9, 9, 0.1, 0.15, 0.1, 0.1, 0.15, 0.25, 0.15, 9}, spacings, 1e-12);
  }
}
