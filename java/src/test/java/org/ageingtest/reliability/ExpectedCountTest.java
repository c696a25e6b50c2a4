package org.ageingtest.reliability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.ageingtest.model.Estimate;
import org.ageingtest.numeric.StandardNormal;
import org.junit.jupiter.api.Test;

/** How expected counts are joined, and the risk of a level that has had no failure. */
class ExpectedCountTest {
  private static ExpectedCount count(double low, double high, ExpectedCount.ZeroFailureRisk risk) {
    return new ExpectedCount(100, 80, List.of(new Estimate(0, low, high)), risk);
  }

  @Test
  void noPastFailureBoundsTheFutureOnesByTheRuleOfThree() {
    double z = StandardNormal.quantile(1 - Math.exp(-3));
    double unbounded = Double.POSITIVE_INFINITY;
    assertEquals(6, new ExpectedCount.ZeroFailureRisk(unbounded, unbounded, 2).upperLimit(z), 1e-9);
    ExpectedCount.ZeroFailureRisk four = new ExpectedCount.ZeroFailureRisk(4, 4, 2);
    assertEquals(4 * (1 - Math.exp(-1.5)), four.upperLimit(z), 1e-9);
    assertEquals(0, four.upperLimit(0));
    assertEquals(0, ExpectedCount.ZeroFailureRisk.NONE.upperLimit(z));
  }

  @Test
  void assumptionsAreSpannedAndCausesAreAddedInQuadrature() {
    ExpectedCount.ZeroFailureRisk small = new ExpectedCount.ZeroFailureRisk(5, 4, 1);
    ExpectedCount.ZeroFailureRisk large = new ExpectedCount.ZeroFailureRisk(3, 2, 2);
    ExpectedCount one = count(-3, 12, small);
    ExpectedCount other = count(-4, 5, large);
    assertEquals(count(-4, 12, large), one.spanning(other));
    assertEquals(count(-4, 12, large), other.spanning(one));
    assertEquals(count(-5, 13, new ExpectedCount.ZeroFailureRisk(5, 4, 3)), one.plusErrorOf(other));
    assertEquals(count(-3, 12, large), ExpectedCount.none(large).spanning(one));
    assertEquals(count(-3, 12, large), one.spanning(ExpectedCount.none(large)));
  }
}
