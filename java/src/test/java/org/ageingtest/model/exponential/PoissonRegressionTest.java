package org.ageingtest.model.exponential;

import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.junit.jupiter.api.Test;

class PoissonRegressionTest {
  /** Two strata, each with four patterns of two correlated covariates. */
  private static final Lifetimes DATA =
      Row.of(
          IntStream.range(0, 8)
              .mapToObj(c -> failed(1 + c * c % 5).times(1 + c).at(c % 4, c * c % 7).in(c / 4))
              .toArray(Row[]::new));

  private static PoissonRegression fitted(double[] extraFailures) {
    PoissonRegression regression = new PoissonRegression(Predictors.of(DATA));
    for (int i = 0; i < DATA.rows(); i++) {
      regression.add(DATA.pattern(i), DATA.count(i), 1, DATA.time(i));
      regression.add(DATA.pattern(i), 1, extraFailures[DATA.pattern(i)], 0);
    }
    assertTrue(regression.fit());
    regression.updateInformation();
    return regression;
  }

  @Test
  void theParametersGiveTheFittedRates() {
    PoissonRegression fit = fitted(new double[8]);
    double[] logRates = Arrays.stream(fit.rates()).map(Math::log).toArray();
    ParameterLayout layout = new ParameterLayout(Predictors.of(DATA), 0);
    assertArrayEquals(logRates, layout.linearPredictors(fit.parameters()), 1e-10);
  }

  @Test
  void theInformationPredictsTheEffectOfAFewMoreFailures() {
    double[] extra = {3e-4, 0, -1e-4, 2e-4, 0, 5e-4, 1e-4, 0};
    PoissonRegression before = fitted(new double[8]);
    double[] after = fitted(extra).rates();
    double[] change =
        IntStream.range(0, 8).mapToDouble(c -> Math.log(after[c] / before.rates()[c])).toArray();
    // The changes are about 1e-4, and the error of a first-order formula is their square.
    assertArrayEquals(change, before.information().solve(extra, new double[8]), 3e-8);
  }

  @Test
  void aRefitToTheDataThemselvesStaysAtTheirFitAndGivesNoWarning() {
    ExponentialRegression original = new ExponentialRegression(DATA);
    PoissonRegression replicate = new PoissonRegression(original.predictors());
    for (int i = 0; i < DATA.rows(); i++) {
      replicate.add(DATA.pattern(i), DATA.count(i), 1, DATA.time(i) * DATA.scale());
    }
    List<String> warnings = new ArrayList<>();
    IterationLimit.runWithListener(warnings::add, () -> replicate.refit(original));
    assertEquals(List.of(), warnings);
    // A fit ends when its squared error is 1e-14.
    assertArrayEquals(original.rates(), replicate.rates(), 1e-7);
    // Two coefficients and one further intercept, with 36 failures.
    assertEquals(3 / 6.0, original.bias().standardErrors(), 1e-12);
  }

  @Test
  void aStratumWithoutFailuresHasARateOfZero() {
    Lifetimes data = Row.of(failed(2).times(4), Row.censored(3).in(1));
    PoissonRegression fit = new ExponentialRegression(data).poisson();
    assertArrayEquals(new double[] {Math.log(fit.rates()[0]), 0}, fit.parameters(), 1e-12);
    assertTrue(fit.canFail(0));
    assertFalse(fit.canFail(1));
    assertArrayEquals(
        new double[] {0.25, 0}, fit.information().solve(new double[] {1, 0}, new double[2]), 1e-12);
  }

  @Test
  void aPatternWithLittleTimeAtRiskIsNotTakenAsSeparated() {
    Row[] rows = {failed(2).times(3).at(0), failed(2).times(3).at(2), Row.censored(1e-9).at(1)};
    assertTrue(new ExponentialRegression(Row.of(rows)).poisson().canFail(1));
  }

  @Test
  void aDrawWithStrataMovesTheInterceptsByTheirPosteriorAndTheRestByTheInformation() {
    ExponentialRegression fit = new ExponentialRegression(DATA);
    double[] drawn = new RateDraws(fit, IntStream.range(0, 8).toArray()).next(() -> 0.5);
    double[] expected = fit.poisson().expected();
    double[] extra = Arrays.stream(expected).map(mean -> 0.5 * Math.sqrt(mean)).toArray();
    double[] logChange = fit.poisson().information().solve(extra, new double[8]);
    for (int c = 0; c < 8; c++) {
      int first = c / 4 * 4;
      double mean = Arrays.stream(expected, first, first + 4).sum();
      double excess = Arrays.stream(extra, first, first + 4).sum();
      double pooled = fit.pooled().orElseThrow().rate(c, excess / Math.sqrt(mean));
      assertEquals(pooled * Math.exp(logChange[c] - excess / mean), drawn[c], 1e-10);
    }
  }
}
