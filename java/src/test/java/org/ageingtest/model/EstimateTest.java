package org.ageingtest.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class EstimateTest {
  @Test
  void aPoissonRateHasTheChiSquaredLimitsOfTheHandbooks() {
    // The 5% and 95% points are 1.6354 and 12.5916 on 6 degrees of freedom, and 15.5073 on 8.
    Estimate rate = Estimate.poissonRate(3, 100, 0.9);
    assertEquals(0.03, rate.estimate(), 1e-12);
    assertEquals(1.6354 / 200, rate.low(), 1e-6);
    assertEquals(15.5073 / 200, rate.high(), 1e-6);
    assertEquals(12.5916 / 200, Estimate.poissonRateAtFixedCount(3, 100, 0.9).high(), 1e-6);
    assertEquals(0, Estimate.poissonRate(0, 2, 0.9).low());
    assertEquals(Math.log(20) / 2, Estimate.poissonRate(0, 2, 0.9).high(), 1e-6);
  }

  @Test
  void intervalsAreMappedJoinedAndWidened() {
    Estimate one = new Estimate(10, 7, 15);
    assertTrue(one.contains(7) && one.contains(15));
    assertFalse(one.contains(6) || one.contains(16));
    assertEquals(new Estimate(-10, -15, -7), one.map(x -> -x));
    assertEquals(new Estimate(10, 7, 20), one.spanning(new Estimate(12, 8, 20)));
    assertEquals(new Estimate(10, 5, 23), one.plusErrorOf(new Estimate(1, -3, 13)));
  }
}
