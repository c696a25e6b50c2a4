package org.ageingtest.nulls;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.model.exponential.RateDraws;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** What a replicate or an imputation does with a fit. */
class RefitTest {
  private static final ExponentialRegression LINE =
      new ExponentialRegression(
          Row.of(failed(3).times(2).at(0), censored(6).at(1), failed(1.2).times(5).at(2)));

  @Test
  void aReplicateIsFittedAnew() {
    // The data's rates double with x. These totals are theirs in reverse, so the rates halve.
    Cohort cohort = new Cohort();
    ResidualRefit residuals = new ResidualRefit(LINE, cohort);
    for (int turn = 0; turn < 2; turn++) {
      residuals.clear();
      for (int k = 0; k < 50; k++) {
        residuals.add(0, 0, 1.2, 0);
      }
      residuals.add(1, 3, 9, 10);
      for (int k = 0; k < 20; k++) {
        residuals.add(2, 0, 3, 0);
      }
      residuals.finish();
      // A replicate's fit may stop a thirtieth of a standard error short, which here is 0.7%.
      assertEquals(3.0 / 6, cohort.failure(0), 0.007 * 0.5);
      assertEquals(1.2 * 4 / 6, cohort.failure(69), 0.007 * 0.8);
      assertEquals(9 * 2.0 / 6, cohort.censored().time(0), 0.007 * 3);
      assertEquals(3 * 2.0 / 6, cohort.entries().time(0), 0.007);
      assertEquals(80, cohort.size());
    }
  }

  @Test
  void aStratumWithoutFailuresLeavesTheReplicate() {
    Cohort cohort = new Cohort();
    ResidualRefit residuals =
        new ResidualRefit(
            new ExponentialRegression(Row.of(failed(1).times(2), failed(2).times(2).in(1))),
            cohort);
    residuals.add(0, 0, 5, 0);
    residuals.add(1, 0, 7, 3);
    residuals.finish();
    assertEquals(1, cohort.size());
    assertEquals(1, cohort.failure(0), 1e-14);
  }

  @Test
  void identicalUnitsAreOnlySorted() {
    Cohort cohort = new Cohort();
    ResidualRefit residuals =
        new ResidualRefit(new ExponentialRegression(Row.of(failed(1).times(3))), cohort);
    residuals.add(0, 0, 5, 0);
    residuals.add(0, 0, 2, 0);
    residuals.finish();
    assertArrayEquals(new double[] {2, 5}, new double[] {cohort.failure(0), cohort.failure(1)});
  }

  @Test
  void oneRateMovesByItsStandardErrorAndNoFurtherThanItsBound() {
    ExponentialRegression fit = new ExponentialRegression(Row.of(failed(1).times(4)));
    RateDraws draws = new RateDraws(fit, new int[] {0});
    assertEquals(Math.exp(0.5), draws.next(() -> 1)[0], 1e-14);
    assertEquals(Math.exp(-3), draws.next(() -> -99)[0], 1e-14);
  }

  @Test
  void drawnLogRatesHaveTheCovarianceOfTheirEstimate() {
    ExponentialRegression fit = new ExponentialRegression(Support.differing(new Random(1), 40, 3));
    Lifetimes data = fit.data();
    int patterns = data.rows();
    RealMatrix x = MatrixUtils.createRealMatrix(patterns, 4);
    double[] expected = new double[patterns];
    for (int i = 0; i < patterns; i++) {
      int pattern = data.pattern(i);
      expected[pattern] = fit.rate(pattern) * data.time(i) * data.scale();
      for (int j = 0; j < 4; j++) {
        x.setEntry(pattern, j, j == 3 ? 1 : data.covariates().columns()[j][pattern]);
      }
    }
    RealMatrix information =
        x.transpose().multiply(MatrixUtils.createRealDiagonalMatrix(expected)).multiply(x);
    RealMatrix covariance = x.multiply(MatrixUtils.inverse(information)).multiply(x.transpose());

    // The draw is linear in its normals, so one of them at a time gives a root of its covariance.
    RateDraws draws = new RateDraws(fit, IntStream.range(0, patterns).toArray());
    RealMatrix root = MatrixUtils.createRealMatrix(patterns, patterns);
    for (int k = 0; k < patterns; k++) {
      int[] until = {k};
      double[] rates = draws.next(() -> until[0]-- == 0 ? 1 : 0);
      for (int c = 0; c < patterns; c++) {
        root.setEntry(c, k, Math.log(rates[c] / fit.rate(c)));
      }
    }
    assertEquals(0, root.multiply(root.transpose()).subtract(covariance).getFrobeniusNorm(), 1e-5);
  }
}
