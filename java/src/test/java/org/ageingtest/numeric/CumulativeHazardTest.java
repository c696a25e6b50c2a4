package org.ageingtest.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CumulativeHazardTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 1e-17, 3e-16, 1e-9, 0.019, 0.021, 0.3, 0.5, 0.999})
  void theFastConversionsAgreeWithTheLibrary(double x) {
    assertEquals(-Math.expm1(-x), CumulativeHazard.failureProbability(x), 1e-14 * x);
    double hazard = -Math.log1p(-x);
    assertEquals(hazard, CumulativeHazard.ofFailureProbability(x), 1e-15 * hazard);
  }
}
