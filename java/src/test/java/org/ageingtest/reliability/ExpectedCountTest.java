package org.ageingtest.reliability;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.numeric.StandardNormal;
import org.apache.commons.math3.distribution.BinomialDistribution;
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

  @Test
  void theBinomialGrowsFromTheEquivalentUnitsToAllOfThemAsItsMeanDoes() {
    // Halfway from the estimate of 10 to all 110 units, there are 20 + 45 trials.
    Estimate found =
        new PredictionInterval(new MeanCount(10, 110, 20, z -> z < 0 ? 8 : 60)).at(0.8);
    assertEquals(new BinomialDistribution(20, 0.4).inverseCumulativeProbability(0.2), found.low());
    assertEquals(
        new BinomialDistribution(65, 60 / 65.0).inverseCumulativeProbability(0.8), found.high());
  }

  @Test
  void anIndependentErrorAddsInQuadratureWithinThePossibleCounts() {
    MeanCount both = new MeanCount(20, 30, 30, z -> 20 + 3 * z).plusError(z -> 4 * z, 33);
    assertArrayEquals(
        new double[] {0, 15, 30, 33},
        DoubleStream.of(-5, -1, 2, 4).map(both.limit()).toArray(),
        1e-12);
  }
}
