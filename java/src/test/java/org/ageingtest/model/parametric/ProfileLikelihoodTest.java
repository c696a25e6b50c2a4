package org.ageingtest.model.parametric;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The profile of the rate λ of five failures in a time of 40, which is 5 log(λ) - 40 λ. */
class ProfileLikelihoodTest {
  private static final ParametricFit FIT =
      Studies.fit("exponential", failed(2).times(5), censored(30));

  private static final ProfileLikelihood PROFILE =
      ProfileLikelihood.plain(FIT.likelihood(), FIT.likelihood().space(), FIT.estimate());

  /** Holds log(λ / estimate) at 0. */
  private static final Constraint TOP =
      PROFILE.atEstimate(life -> Math.log(8 * life.cumulativeHazard(0, 1)), new double[] {1});

  private static double root(double logRatio) {
    return Math.sqrt(10 * (Math.expm1(logRatio) - logRatio));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-30, -1, 0.3, 2, 5})
  void itIsFollowedToAnyValueWhoseRootMatters(double value) {
    ProfileLikelihood.Point point = PROFILE.followTo(TOP, value).orElseThrow();
    assertEquals(value, point.value());
    assertEquals(root(value), point.root(), 1e-4);
  }

  @Test
  void itIsLeftOnceTheTailProbabilityIsZero() {
    ProfileLikelihood.Point point = PROFILE.followTo(TOP, 100).orElseThrow();
    assertTrue(point.root() > 45 && point.value() < 10, "stopped at " + point.value());
  }

  /** A move may lose 50 in log likelihood, and 3 for each failure. That is a root of 11.4. */
  @ParameterizedTest
  @CsvSource({"2.8, 2.8", "2.85, 1.425", "20, 2.5", "-13.9, -13.9", "-14.1, -7.05"})
  void aMoveThatLosesTooMuchIsHalved(double wanted, double reached) {
    ProfileLikelihood.Point top = PROFILE.top(TOP);
    assertEquals(
        reached,
        PROFILE
            .moveTowards(top, wanted, top.parameters(), top.maximum().step().tangent())
            .orElseThrow()
            .value(),
        1e-9);
  }

  @Test
  void aStartElsewhereIsFirstMovedOntoTheConstraint() {
    double[] start = {FIT.estimate()[0] - 2};
    assertEquals(root(1), PROFILE.fromStart(start, TOP.withValue(1)).orElseThrow().root(), 1e-4);
    assertTrue(PROFILE.fromStart(start, TOP.withValue(1000)).isEmpty());
  }
}
