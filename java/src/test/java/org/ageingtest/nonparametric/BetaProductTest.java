package org.ageingtest.nonparametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The beta product limits, against Clopper and Pearson's and against simulated products. */
class BetaProductTest {
  /** The 97.5% point of the normal distribution. */
  private static final double Z = 1.959963985;

  private static BetaProduct band(double survived, Row... rows) {
    return new BetaProduct(Row.of(rows), new double[] {1}, survived);
  }

  private static Row[] complete(int n) {
    return IntStream.rangeClosed(1, n).mapToObj(i -> failed(i)).toArray(Row[]::new);
  }

  /** Asserts the limits of a binomial proportion. */
  private static void assertClopperPearson(int failed, int units, BetaProduct band, double age) {
    double low = failed == 0 ? 0 : beta(failed, units - failed + 1, 0.025);
    double high = failed == units ? 1 : beta(failed + 1, units - failed, 0.975);
    assertEquals(low, -Math.expm1(-band.lowerLimitOfHazard(age, Z, 0)), 1e-7);
    assertEquals(high, -Math.expm1(-band.upperLimitOfHazard(age, Z, 0)), 1e-7);
  }

  private static double beta(double a, double b, double probability) {
    return new BetaDistribution(a, b).inverseCumulativeProbability(probability);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 19, 20})
  void withoutCensoringTheyAreClopperAndPearsons(int failed) {
    assertClopperPearson(failed, 20, band(0, complete(20)), failed + 0.5);
    assertClopperPearson(failed, 20, band(5, complete(25)), failed + 5.5);
  }

  @Test
  void insideAnIntervalItsFailuresMayAllOrNoneHaveOccurred() {
    BetaProduct band =
        band(0, between(0, 2).times(3), between(2, 4).times(5), censored(4).times(12));
    assertClopperPearson(3, 20, band, 2);
    assertEquals(band.lowerLimitOfHazard(2, Z, 0), band.lowerLimitOfHazard(3, Z, 0), 1e-9);
    assertEquals(band.upperLimitOfHazard(4, Z, 0), band.upperLimitOfHazard(3, Z, 0), 1e-9);
    assertEquals(2, band.lowerLimitOfAge(-Math.log(0.55), Z, 0));
  }

  @Test
  void theLimitsOfAQuantileAreOrderStatistics() {
    // For 20 values, the distribution-free 95% interval for the median is from the 6th to the 15th.
    BetaProduct band = band(0, complete(20));
    assertEquals(6, band.lowerLimitOfAge(Math.log(2), Z, 0));
    assertEquals(15, band.upperLimitOfAge(Math.log(2), Z, 0));
    assertEquals(0, band.lowerLimitOfAge(0.01, Z, 0));
    assertEquals(Double.POSITIVE_INFINITY, band.upperLimitOfAge(9, Z, 0));
  }

  @Test
  void withCensoringTheyAreCloseToTheQuantilesOfTheProduct() {
    // There are 30, 19 and 8 at risk at the failures, and 7 working afterwards.
    BetaProduct band =
        band(
            0,
            failed(1),
            censored(2).times(10),
            failed(3),
            censored(4).times(10),
            failed(5),
            censored(6).times(7));
    Random random = new Random(1);
    int draws = 10_000;
    int below = 0;
    int above = 0;
    double low = band.lowerLimitOfHazard(5.5, Z, 0);
    double high = band.upperLimitOfHazard(5.5, Z, 0);
    for (int i = 0; i < draws; i++) {
      // Minus the logarithm of a Beta(y, 1) variable is exponential with rate y.
      double hazard = IntStream.of(30, 19, 8).mapToDouble(y -> random.nextExponential() / y).sum();
      below += hazard < low ? 1 : 0;
      above += hazard + random.nextExponential() / 7 > high ? 1 : 0;
    }
    Support.assertShare(0.025, (double) above / draws, draws, "above");
    // Matching two moments errs on the safe side at the lower limit.
    assertTrue(below < 0.025 * draws && below > 0.01 * draws, "below: " + below);
  }

  @Test
  void nothingIsKnownPastAGapInTheFollowUp() {
    BetaProduct band =
        band(0, failed(1), censored(2).times(5), failed(5).from(3), censored(9).from(3));
    assertEquals(2, band.lastKnownAge());
    assertClopperPearson(1, 6, band, 1.5);
    assertEquals(Double.POSITIVE_INFINITY, band.upperLimitOfHazard(4, Z, 0));
  }

  @Test
  void tinyWeightsOnlyScaleTheHazard() {
    // A heavy unit leaves at once, and twenty with the weight 1e-4 remain.
    Row[] rows = Arrays.stream(complete(21)).map(row -> row.at(0)).toArray(Row[]::new);
    rows[20] = censored(0.5).at(1);
    BetaProduct tiny = new BetaProduct(Row.of(rows), new double[] {1e-4, 1}, 0);
    // Matching two moments on another scale is no longer exact, but is good to a hundredth.
    assertEquals(
        beta(11, 10, 0.975), -Math.expm1(-1e-4 * tiny.upperLimitOfHazard(10.5, Z, 0)), 0.01);
    assertEquals(
        beta(10, 11, 0.025), -Math.expm1(-1e-4 * tiny.lowerLimitOfHazard(10.5, Z, 0)), 0.01);
  }

  @Test
  void hugeWeightsGivePoissonLimitsAndTheirErrorIsAddedInQuadrature() {
    BetaProduct band =
        new BetaProduct(
            Row.of(failed(1).times(3), censored(2).times(1_000_000_000)), new double[] {1e6}, 0);
    // For a count of 3, the limits of a Poisson mean are 0.6187 and 8.7673.
    assertEquals(0.6187, 1e15 * band.lowerLimitOfHazard(1.5, Z, 0), 1e-4);
    assertEquals(8.7673, 1e15 * band.upperLimitOfHazard(1.5, Z, 0), 1e-4);
    assertEquals(
        4 * Math.exp(Math.hypot(Math.log(8.7673 / 4), Z * 0.3)),
        1e15 * band.upperLimitOfHazard(1.5, Z, 0.3),
        1e-3);
    assertEquals(
        3 * Math.exp(-Math.hypot(Math.log(3 / 0.6187), Z * 0.3)),
        1e15 * band.lowerLimitOfHazard(1.5, Z, 0.3),
        1e-4);
  }
}
