package org.ageingtest.model.exponential;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialRegressionTest {
  private static final Lifetimes STRATA =
      Row.of(failed(1).times(2), censored(2), failed(8).times(2).in(1), failed(20).from(4).in(1));

  private static double[] rates(Row... rows) {
    return rates(new ExponentialRegression(Row.of(rows)));
  }

  private static double[] rates(ExponentialRegression fit) {
    return IntStream.range(0, fit.data().covariates().patterns())
        .mapToDouble(pattern -> fit.rate(pattern) * fit.data().scale())
        .toArray();
  }

  private static double[] failures(Cohort cohort) {
    return IntStream.range(0, cohort.failureCount()).mapToDouble(cohort::failure).toArray();
  }

  @Test
  void oneRateIsTheFailuresOverTheTimeAtRisk() {
    ExponentialRegression fit =
        new ExponentialRegression(
            Row.of(failed(1), failed(5).from(3).times(2), censored(7).from(2)));
    assertArrayEquals(new double[] {3.0 / 10}, rates(fit), 1e-14);
    assertArrayEquals(new double[] {1, 5, 5}, failures(fit.residuals()));
    assertArrayEquals(new double[] {1}, fit.relativeRates());
    assertArrayEquals(new int[] {0, 1, 2}, fit.rowOrder());
    assertEquals(0, fit.cost());
  }

  @Test
  void eachStratumHasItsOwnRate() {
    ExponentialRegression fit = new ExponentialRegression(STRATA);
    assertArrayEquals(new double[] {0.5, 3.0 / 32}, rates(fit), 1e-14);
    // The residuals are in the unit of the stratum whose rate is highest.
    assertArrayEquals(new double[] {1, 1, 1.5, 1.5, 3.75}, failures(fit.residuals()), 1e-14);
    assertEquals(2, fit.parameters());
    assertArrayEquals(new int[] {2, 3, 0, 1}, fit.rowOrder());
  }

  @Test
  void aTypicalUnitHasTheGeometricMeanOfTheRates() {
    ExponentialRegression fit = new ExponentialRegression(STRATA);
    double factor = Math.sqrt(0.5 * 32 / 3);
    assertArrayEquals(new double[] {factor, 1 / factor}, fit.relativeRates(), 1e-14);
  }

  @Test
  void aCovariateBindsTheRatesToALine() {
    // With a time of 6 at each of x = 0, 1, 2, the rates a, ar, ar^2 must give the 7 failures, and
    // their sum of x, 10. So a (1 + r + r^2) = 7 / 6 and a (r + 2 r^2) = 10 / 6, and r = 2.
    Row[] rows = {failed(3).times(2).at(0), censored(6).at(1), failed(1.2).times(5).at(2)};
    double[] expected = {1.0 / 6, 2.0 / 6, 4.0 / 6};
    assertArrayEquals(expected, rates(rows), 1e-9);
    // Nor do its origin, its unit, a copy of it or a constant change anything.
    Row[] recoded =
        Arrays.stream(rows)
            .map(row -> row.at(1e9 + row.x()[0], -1e-200 * row.x()[0], 7))
            .toArray(Row[]::new);
    ExponentialRegression fit = new ExponentialRegression(Row.of(recoded));
    assertArrayEquals(expected, rates(fit), 1e-9);
    assertEquals(1, fit.coefficients());
    assertEquals(3 * 12.02, fit.cost(), 1e-12);
  }

  @Test
  void strataShareACoefficient() {
    // Equal times in a two-way table: each expected count is its row's times its column's share.
    assertArrayEquals(
        new double[] {4 * 0.3 / 12, 4 * 0.7 / 12, 6 * 0.3 / 12, 6 * 0.7 / 12},
        rates(
            failed(12).at(0), failed(4).times(3).at(1),
            failed(6).times(2).at(0).in(1), failed(3).times(4).at(1).in(1)),
        1e-9);
  }

  @Property(tries = 40, seed = "1")
  void theFitSolvesTheLikelihoodEquations(@ForAll long seed) {
    Random random = new Random(seed);
    Row[] rows = new Row[60];
    for (int i = 0; i < rows.length; i++) {
      double[] x = random.doubles(3).toArray();
      double life = -Math.log(random.nextDouble()) * Math.exp(9 * x[0] - 3 * x[1]);
      Row row = i % 4 == 0 ? censored(life) : i % 4 == 1 ? between(life / 2, life) : failed(life);
      rows[i] = row.at(x).in(i % 3).times(1 + i % 2).from(i % 5 == 0 ? life / 4 : 0);
    }
    Lifetimes data = Row.of(rows);
    double[] rates = rates(new ExponentialRegression(data));
    double[] score = new double[4];
    for (int i = 0; i < data.rows(); i++) {
      double rate = rates[data.pattern(i)];
      double z = rate * (data.time(i) - data.lower(i));
      double seen = data.intervalCensored(i) ? z / Math.expm1(z) : data.failed(i) ? 1 : 0;
      double residual = data.count(i) * (seen - rate * (data.lower(i) - data.entry(i)));
      for (int j = 0; j < score.length; j++) {
        score[j] += residual * (j == 3 ? 1 : data.covariates().columns()[j][data.pattern(i)]);
      }
    }
    assertArrayEquals(new double[4], score, 1e-5);
  }

  @Test
  void intervalsGiveTheGeometricEstimate() {
    // Of 15 steps of length 2 that were begun, 6 ended in failure.
    assertArrayEquals(
        new double[] {-Math.log(0.6) / 2},
        rates(between(0, 2).times(3), between(2, 4).times(3), censored(4).times(3)),
        1e-9);
  }

  @Test
  void unitsThatCannotFailDropOut() {
    for (Row spared : List.of(censored(9).at(1), censored(9).at(0).in(1))) {
      ExponentialRegression fit =
          new ExponentialRegression(Row.of(failed(2).times(4).at(0), spared));
      assertArrayEquals(new double[] {0.5, 0}, rates(fit), 1e-9);
      assertArrayEquals(new double[] {1, 0}, fit.relativeRates(), 1e-12);
      assertEquals(4, fit.data().cohort(fit.relativeRates()).size());
      assertEquals(spared.stratum() == 0 ? 2 : 1, fit.parameters());
    }
  }

  @Test
  void refusesWhatHasNoEstimate() {
    assertEquals(
        Kind.TOO_FEW,
        assertThrows(InputException.class, () -> rates(failed(1).times(2), failed(2).in(1)))
            .kind());
    for (Row atOnce : List.of(failed(0).times(2).at(0).in(1), failed(0).times(2).at(1))) {
      assertEquals(
          Kind.DATA,
          assertThrows(InputException.class, () -> rates(failed(1).times(3).at(0), atOnce)).kind());
    }
  }

  @Test
  void anInterruptStopsAFitWhileItPreparesItsCovariates() {
    Lifetimes data = Support.differing(new Random(1), 30, 2);
    Predictors predictors = Predictors.of(Support.differing(new Random(2), 30, 2));
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Predictors.of(data));
      assertThrows(
          CancellationException.class, () -> new PoissonRegression(predictors).updateInformation());
      assertThrows(CancellationException.class, () -> new ExponentialRegression(STRATA));
    } finally {
      Thread.interrupted();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void onlyACovariateThatAddsSomethingIsFitted(double unit) {
    // After the first: a copy, one that a stratum fixes, one that differs only where none fail, and
    // one that differs from a constant by rounding error.
    Row[] rows = new Row[18];
    for (int i = 0; i < rows.length; i++) {
      int stratum = i % 3;
      Row row = stratum < 2 ? failed(i + 1) : censored(i + 1);
      double x = unit * (i % 4);
      rows[i] =
          row.in(stratum)
              .at(x, 3 * x + unit, unit * stratum, stratum < 2 ? 5 : i, unit * (1 + i % 5 * 3e-16));
    }
    ExponentialRegression fit = new ExponentialRegression(Row.of(rows));
    assertEquals(1, fit.coefficients());
    assertEquals(3, fit.parameters());
  }

  @Test
  void theParametersGiveTheRatesAndAReplicateIsRefitted() {
    Lifetimes data = Support.differing(new Random(1), 80, 3);
    ExponentialRegression fit = new ExponentialRegression(data);
    double[] eta =
        new ParameterLayout(fit.predictors(), 0).linearPredictors(fit.poisson().parameters());
    assertArrayEquals(fit.rates(), Arrays.stream(eta).map(Math::exp).toArray(), 1e-10);
    // Multiplying each time by exp(x) divides the fitted rate by the same.
    double[] x = data.covariates().columns()[0];
    PoissonRegression replicate = new PoissonRegression(fit.predictors());
    replicate.add(0, 5, 5, 5);
    replicate.clear();
    for (int i = 0; i < data.rows(); i++) {
      int c = data.pattern(i);
      replicate.add(c, 1, data.failed(i) ? 1 : 0, data.time(i) * data.scale() * Math.exp(x[c]));
    }
    replicate.refit(fit);
    for (int c = 0; c < x.length; c++) {
      assertEquals(eta[c] - x[c], Math.log(replicate.rates()[c]), 0.01);
    }
  }

  @Test
  void drawnLogRatesHaveTheVarianceOfTheEstimate() {
    // Two groups have 40 and 10 failures, so their log rates have the variances 1/40 and 1/10.
    Row[] rows = {failed(1).times(40).at(0), failed(9).times(10).at(1)};
    ExponentialRegression fit = new ExponentialRegression(Row.of(rows));
    RateDraws draws = new RateDraws(fit, new int[] {0, 1});
    Iterator<Double> normals = List.of(1.0, -2.0, 100.0, -100.0).iterator();
    for (double[] expected : new double[][] {{1 / Math.sqrt(40), -2 / Math.sqrt(10)}, {3, -3}}) {
      double[] drawn = draws.next(normals::next);
      assertArrayEquals(
          expected,
          new double[] {Math.log(drawn[0] / fit.rate(0)), Math.log(drawn[1] / fit.rate(1))},
          1e-9);
    }
  }
}
