package org.ageingtest.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.nonparametric.Baseline;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nonparametric.EndHazardRatio;
import org.ageingtest.nulls.Control;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.Multiscale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTestTest {
  private static Verdict run(ShapeTest test, double... times) {
    return run(test, Lifetimes.complete(times));
  }

  private static Verdict run(ShapeTest test, Lifetimes data) {
    return test.run(new Baselines(new RecordedData(Dataset.of(data), Support.EXACT, AgeWindow.ALL)))
        .verdict()
        .orElseThrow();
  }

  private static ShapeTest at(double level) {
    return ShapeTest.of(level, Control.inFull(9999), 1, Support.TWO_THREADS);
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
    ShapeTest test = at(0.95);
    assertEquals(Shape.NONE, run(test, withSpacings(30, 1, 1)).shape());
    assertEquals(Shape.RISES, run(test, withSpacings(30, 20, 1)).shape());
    assertEquals(Shape.FALLS, run(test, withSpacings(30, 1, 20)).shape());
    assertEquals(Shape.HUMP, run(test, withSpacings(30, 20, 1, 20)).shape());
    assertEquals(Shape.IRREGULAR, run(test, withSpacings(30, 1, 20, 1, 20)).shape());
    double[] times = withSpacings(30, 1, 20, 1);
    Verdict bathtub = run(test, times);
    assertEquals(Shape.BATHTUB, bathtub.shape());
    for (int turn = 0; turn < 2; turn++) {
      Change change = bathtub.changes().get(turn);
      assertTrue(change.from() < times[29 + 30 * turn] && times[29 + 30 * turn] < change.to());
    }
  }

  @Test
  void joinsTheShortestDisjointClaimsOfOneDirection() {
    assertEquals(
        List.of(new Change(true, 2, 12, 6, 9, 7), new Change(false, 11, 20, 20, 11, 3)),
        Change.of(
            List.of(
                new Multiscale.Claim(0, 30, true, 7),
                new Multiscale.Claim(11, 20, false, 3),
                new Multiscale.Claim(6, 12, true, 4),
                new Multiscale.Claim(9, 17, true, 4),
                new Multiscale.Claim(2, 6, true, 5))));
  }

  @Test
  void aStepHasBegunAfterItAndLastsUntilBeforeIt() {
    double[] times = withSpacings(100, 1, 20);
    Verdict found = run(at(0.95), times);
    Change fall = found.changes().get(0);
    assertTrue(fall.lasts() <= times[99] && times[99] < fall.begun());
    assertEquals(Optional.of(fall.lasts()), found.changingAfter());
    RecordedData data =
        new RecordedData(Dataset.of(Lifetimes.complete(times)), Support.EXACT, AgeWindow.ALL);
    EndHazardRatio ends = EndHazardRatio.of(new Baseline(data.forCurves().get(0))).orElseThrow();
    assertEquals(1 / 20.0, ends.ratio(), 1e-12);
    assertEquals(List.of(times[39], times[159]), List.of(ends.early(), ends.late()));
  }

  @ParameterizedTest
  @CsvSource({"30, 0.60", "50, 0.87"})
  void aWeibullShapeOfOneAndAHalfIsNamed(int n, double wanted) {
    ShapeTest test = at(0.95);
    Random random = new Random(1);
    long named =
        IntStream.range(0, 1000)
            .filter(i -> run(test, Support.weibull(random, n, 1.5)).shape() == Shape.RISES)
            .count();
    assertTrue(
        named >= 1000 * wanted - Support.Z * Math.sqrt(1000 * wanted * (1 - wanted)),
        "named: " + named);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 30})
  void fittedWeightsKeepTheLevelHoweverSmallTheStrata(int size) {
    Random random = new Random(1);
    int claimed = 0;
    for (int i = 0; i < 300; i++) {
      Row[] rows = new Row[60];
      Arrays.setAll(
          rows, k -> Row.failed(random.nextExponential() * (1 + 3 * (k / size))).in(k / size));
      ShapeTest test = ShapeTest.of(0.8, Control.inFull(99), i, Support.TWO_THREADS);
      claimed += run(test, Row.of(rows)).shape() == Shape.NONE ? 0 : 1;
    }
    Support.assertShare(0.2, claimed / 300.0, 300, size);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.95})
  void claimsAreMadeOfConstantHazardsAsOftenAsTheLevelAllows(double level) {
    ShapeTest test = at(level);
    Random random = new Random(1);
    int claimed = 0;
    for (int i = 0; i < 3000; i++) {
      Verdict result = run(test, Support.weibull(random, 25, 1));
      assertEquals(result.pValue() <= 1 - level + 1e-9, result.shape() != Shape.NONE);
      claimed += result.shape() == Shape.NONE ? 0 : 1;
    }
    Support.assertShare(1 - level, claimed / 3000.0, 1 / (1 / 3000.0 + 1e-4), level);
  }
}
