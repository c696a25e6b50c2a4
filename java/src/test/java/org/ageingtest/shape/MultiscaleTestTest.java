package org.ageingtest.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ageingtest.Support;
import org.ageingtest.inference.Prepared;
import org.ageingtest.nulls.Control;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.Multiscale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultiscaleTestTest {
  private static MultiscaleTest.Result run(MultiscaleTest test, double... times) {
    return test.run(new Prepared(Lifetimes.complete(times), Support.EXACT, Support.TWO_THREADS))
        .orElseThrow();
  }

  private static MultiscaleTest at(double level) {
    return new MultiscaleTest(level, Control.inFull(9999), 1, Support.TWO_THREADS);
  }

  /** Lifetimes whose spacings are these, each so many times over. */
  private static double[] withSpacings(int each, double... spacings) {
    int n = each * spacings.length;
    double[] times = new double[n];
    Arrays.setAll(times, i -> spacings[i / each] / (n - i));
    Arrays.parallelPrefix(times, Double::sum);
    return times;
  }

  @Test
  void namesTheShapeOfAHazardInSteps() {
    MultiscaleTest test = at(0.95);
    assertEquals(Shape.NONE, run(test, withSpacings(30, 1, 1)).shape());
    assertEquals(Shape.RISES, run(test, withSpacings(30, 20, 1)).shape());
    assertEquals(Shape.FALLS, run(test, withSpacings(30, 1, 20)).shape());
    assertEquals(Shape.HUMP, run(test, withSpacings(30, 20, 1, 20)).shape());
    assertEquals(Shape.IRREGULAR, run(test, withSpacings(30, 1, 20, 1, 20)).shape());
    double[] times = withSpacings(30, 1, 20, 1);
    MultiscaleTest.Result bathtub = run(test, times);
    assertEquals(Shape.BATHTUB, bathtub.shape());
    for (int turn = 0; turn < 2; turn++) {
      Change change = bathtub.changes().get(turn);
      assertTrue(change.from() < times[29 + 30 * turn] && times[29 + 30 * turn] < change.to());
    }
  }

  @Test
  void joinsTheShortestDisjointClaimsOfOneDirection() {
    assertEquals(
        List.of(new Multiscale.Claim(2, 12, true), new Multiscale.Claim(11, 20, false)),
        Change.runs(
            List.of(
                new Multiscale.Claim(0, 30, true),
                new Multiscale.Claim(11, 20, false),
                new Multiscale.Claim(6, 12, true),
                new Multiscale.Claim(2, 6, true))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.95})
  void claimsAreMadeOfConstantHazardsAsOftenAsTheLevelAllows(double level) {
    MultiscaleTest test = at(level);
    Random random = new Random(1);
    int claimed = 0;
    for (int i = 0; i < 3000; i++) {
      MultiscaleTest.Result result = run(test, Support.weibull(random, 25, 1));
      assertEquals(result.pValue() <= 1 - level + 1e-9, result.shape() != Shape.NONE);
      claimed += result.shape() == Shape.NONE ? 0 : 1;
    }
    Support.assertShare(1 - level, claimed / 3000.0, 1 / (1 / 3000.0 + 1e-4), level);
  }
}
