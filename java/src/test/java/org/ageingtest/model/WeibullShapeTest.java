package org.ageingtest.model;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.ageingtest.Row;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;

class WeibullShapeTest {
  /** Checks the estimate, and the limits at two levels, against a profile log likelihood. */
  private static void assertProfile(DoubleUnaryOperator profile, Row... rows) {
    for (double level : new double[] {0.8, 0.95}) {
      WeibullShape found = WeibullShape.of(Row.of(rows), level);
      double best = found.estimate();
      assertEquals(profile.applyAsDouble(best * 1.001), profile.applyAsDouble(best / 1.001), 2e-8);
      double floor =
          profile.applyAsDouble(best)
              - new ChiSquaredDistribution(1).inverseCumulativeProbability(level) / 2;
      assertEquals(floor, profile.applyAsDouble(found.low()), 1e-5);
      assertEquals(floor, profile.applyAsDouble(found.high()), 1e-5);
      assertTrue(found.low() < best && best < found.high());
    }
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
    assertEquals(shape, WeibullShape.of(Row.of(rows), 0.95).estimate(), 1e-6);
  }

  @Test
  void aFailureAtZeroLiesBeforeTheFirstPositiveTime() {
    assertEquals(
        WeibullShape.of(Row.of(between(0, 2), censored(2), failed(3), failed(8)), 0.9),
        WeibullShape.of(Row.of(failed(0), censored(2), failed(3), failed(8)), 0.9));
  }

  @Test
  void whatTheDataDoNotBoundIsZeroOrInfinite() {
    WeibullShape tied = WeibullShape.of(Row.of(failed(5).times(3)), 0.95);
    assertEquals(Double.POSITIVE_INFINITY, tied.estimate());
    assertEquals(Double.POSITIVE_INFINITY, tied.high());
    WeibullShape early =
        WeibullShape.of(Row.of(between(0, 1).times(5), censored(9).times(5)), 0.95);
    assertEquals(0, early.estimate());
    assertEquals(0, early.low());
  }
}
