package org.ageingtest.model;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.ageingtest.Row;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.junit.jupiter.api.Test;

class CovariateProfileTest {
  /** The third covariate is the sum of the others, and nothing fails in the last stratum. */
  private static final Lifetimes DATA =
      Row.of(
          failed(1).at(0, 1, 1).times(2),
          failed(2).at(1, 3, 4),
          failed(3).at(4, 2, 6),
          failed(4).at(2, 2, 4).in(1).times(3),
          failed(5).at(3, 7, 10).in(1),
          censored(6).at(1, 1, 2).in(2).times(2));

  private static Optional<double[]> weights(double[] covariates, double... strata) {
    return new CovariateProfile(covariates, strata)
        .patternWeights(Predictors.of(DATA), DATA.covariates());
  }

  @Test
  void aUnitOutsideTheDataIsAWeightedSumOfPatterns() {
    double[] covariates = {9, -2, 7};
    double[] weights = weights(covariates, 0.25, 0.75, 0).orElseThrow();
    CovariateProfile sum = CovariateProfile.average(weights, DATA.covariates());
    assertArrayEquals(covariates, sum.covariates(), 1e-10);
    assertArrayEquals(new double[] {0.25, 0.75, 0}, sum.strata(), 1e-10);
  }

  @Test
  void aUnitThatTheDataCannotDescribeHasNoWeights() {
    assertTrue(weights(new double[] {9, -2, 7.001}, 1, 0, 0).isEmpty());
    assertTrue(weights(new double[] {9, -2, 7.000001}, 1, 0, 0).isPresent());
    assertTrue(weights(new double[] {1, 1, 2}, 0, 0, 1).isEmpty());
  }

  @Test
  void theTypicalUnitIsTheMeanOfThoseIncluded() {
    CovariateProfile typical = CovariateProfile.typical(DATA, Predictors.of(DATA)::isLive);
    assertArrayEquals(new double[] {14 / 8.0, 20 / 8.0, 34 / 8.0}, typical.covariates(), 1e-12);
    assertArrayEquals(new double[] {0.5, 0.5, 0}, typical.strata(), 1e-12);
    assertArrayEquals(
        new double[] {0, 1, 0}, CovariateProfile.unitIncrease(1, DATA.covariates()).covariates());
    assertEquals(
        Math.log(8.0 / 3),
        CovariateProfile.logRate(new double[] {3, 0, -1}, new double[] {2, 0, 3}),
        1e-12);
  }
}
