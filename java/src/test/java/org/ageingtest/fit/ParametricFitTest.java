package org.ageingtest.fit;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.ageingtest.Row;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParametricFitTest {
  private static ParametricFit weibull(Row... rows) {
    return new ParametricFit(Row.of(rows), HazardModel.WEIBULL);
  }

  private static ParametricFit gompertz(ParametricFit other) {
    return new ParametricFit(other.data(), HazardModel.GOMPERTZ);
  }

  private static void assertProfile(DoubleUnaryOperator profile, Row... rows) {
    assertProfile(profile, weibull(rows));
  }

  /** Checks the estimate, and two pairs of limits, against a profile log likelihood. */
  private static void assertProfile(DoubleUnaryOperator profile, ParametricFit found) {
    double best = found.shape();
    assertEquals(profile.applyAsDouble(best * 1.001), profile.applyAsDouble(best / 1.001), 2e-8);
    for (double z : new double[] {-1.96, -1, 1, 1.96}) {
      assertEquals(
          profile.applyAsDouble(best) - z * z / 2, profile.applyAsDouble(found.limit(z)), 1e-5);
      assertEquals(Math.signum(z), Math.signum(best - found.limit(z)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {11, 90})
  void theGompertzSlopeWithLateEntryAndItsLikelihood(double end) {
    DoubleUnaryOperator profile =
        g -> {
          double exposure =
              (Math.exp(2 * g)
                      + 2 * Math.exp(7 * g)
                      + Math.exp(9 * g)
                      + Math.exp(end * g)
                      - 4
                      - Math.exp(3 * g))
                  / g;
          return g * (2 + 7 + 7 + 9) + 4 * Math.log(4 / exposure) - 4;
        };
    ParametricFit found =
        gompertz(weibull(failed(2), failed(7).times(2), failed(9).from(3), censored(end)));
    assertProfile(profile, found);
    assertEquals(profile.applyAsDouble(found.shape()), found.logLikelihood(), 1e-9);
  }

  @Test
  void exactAndCensoredTimes() {
    assertProfile(
        k ->
            4 * Math.log(k)
                + k * Math.log(2 * 3 * 3 * 7)
                - 4
                    * Math.log(
                        Math.pow(2, k) + 2 * Math.pow(3, k) + Math.pow(7, k) + Math.pow(9, k)),
        failed(2),
        failed(3).times(2),
        failed(7),
        censored(9));
  }

  @Test
  void aLateUnitIsNotAtRiskBeforeItEnters() {
    assertProfile(
        k ->
            9 * Math.log(k)
                + k * 3 * Math.log(1 * 5 * 8)
                - 9
                    * Math.log(
                        1 + Math.pow(5, k) - Math.pow(4, k) + Math.pow(8, k) - Math.pow(6, k)),
        failed(1).times(3),
        failed(5).from(4).times(3),
        failed(8).from(6).times(3));
  }

  @Test
  void strataShareOneShapeAndHaveTheirOwnScales() {
    assertProfile(
        k ->
            4 * Math.log(k)
                + k * Math.log(1000 * 50)
                - 2 * Math.log(1 + Math.pow(1000, k))
                - 2 * Math.log(1 + Math.pow(50, k)),
        failed(1),
        failed(1000),
        failed(7).in(1),
        failed(350).in(1));
  }

  @Test
  void twoInspectionsAreFittedExactly() {
    // Survival of 0.8 and 0.4, at ages 1 and 3. Late units that fail alike change nothing.
    double shape = Math.log(Math.log(0.4) / Math.log(0.8)) / Math.log(3);
    Row[] rows = {
      between(0, 1).times(20),
      between(1, 3).times(40),
      censored(3).times(40),
      between(1, 3).from(1).times(50),
      censored(3).from(1).times(50)
    };
    assertEquals(shape, weibull(rows).shape(), 1e-6);
    assertEquals(
        Math.pow(-Math.log(0.8), -1 / shape),
        Math.exp(((Weibull) weibull(rows).distribution()).logScale()),
        1e-5);
    assertEquals(weibull(rows).logLikelihood(), gompertz(weibull(rows)).logLikelihood(), 1e-8);
  }

  @Test
  void aFailureAtZeroLiesBeforeTheFirstPositiveTime() {
    assertEquals(
        weibull(between(0, 2), censored(2), failed(3), failed(8)).shape(),
        weibull(failed(0), censored(2), failed(3), failed(8)).shape());
  }

  @Test
  void whatTheDataDoNotBoundIsZeroOrInfinite() {
    ParametricFit tied = weibull(failed(5).times(3));
    assertEquals(Double.POSITIVE_INFINITY, tied.shape());
    assertEquals(Double.POSITIVE_INFINITY, tied.limit(-2));
    assertEquals(Double.POSITIVE_INFINITY, gompertz(tied).shape());
    ParametricFit early = weibull(between(0, 1).times(5), censored(9).times(5));
    assertEquals(0, early.shape());
    assertEquals(0, early.limit(2));
    assertEquals(Double.NEGATIVE_INFINITY, gompertz(early).shape());
    // This likelihood levels off, as ever steeper hazards fit ever so slightly better.
    assertTrue(!weibull(between(1, 3).times(6), censored(1).times(2)).hasMaximum());
  }
}
