package org.ageingtest.nonparametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Row;
import org.ageingtest.sample.Failures;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;

/** The nonparametric estimate of survival, against cases that were worked by hand. */
class ProductLimitTest {
  private static ProductLimit kaplanMeier(double[] weights, Row... rows) {
    Lifetimes data = Row.of(rows);
    return ProductLimit.kaplanMeier(data, Failures.of(data, weights, 0, Failures.Bound.LONG));
  }

  private static double[] survival(ProductLimit curve, double hazardRatio, double... ages) {
    return Arrays.stream(curve.cumulativeHazards(ages, hazardRatio))
        .map(h -> Math.exp(-h))
        .toArray();
  }

  @Test
  void theLeukaemiaTrialHasItsPublishedCurve() {
    // The 6-MP arm of Freireich et al. (1963), as in Klein and Moeschberger's table 4.1.
    int[] weeks = {
      6, 6, 6, -6, 7, -9, 10, -10, -11, 13, 16, -17, -19, -20, 22, 23, -25, -32, -32, -34, -35
    };
    ProductLimit curve =
        kaplanMeier(
            new double[] {1},
            Arrays.stream(weeks)
                .mapToObj(t -> t > 0 ? failed(t) : censored(-t))
                .toArray(Row[]::new));
    assertArrayEquals(
        new double[] {1, 0.857, 0.807, 0.753, 0.690, 0.627, 0.538, 0.448},
        survival(curve, 1, 5.9, 6, 7, 12, 13, 16, 22, 35),
        5e-4);
    assertEquals(23, curve.quantile(0.5, 1));
    assertTrue(Double.isNaN(curve.quantile(0.6, 1)));
    // Their example 4.1 gives this restricted mean.
    assertEquals(23.286, curve.area(0, 35, 1), 2e-3);
  }

  @Test
  void withoutCensoringAQuantileIsTheSamples() {
    ProductLimit curve = kaplanMeier(new double[] {1}, failed(1), failed(2), failed(4), failed(9));
    assertEquals(
        List.of(1.0, 3.0, 4.0, 9.0),
        Stream.of(0.1, 0.5, 0.6, 1.0).map(p -> curve.quantile(p, 1)).toList());
    assertEquals(4, curve.area(0, 9, 1), 1e-12);
  }

  @Test
  void unitsThatDifferGiveBreslowsEstimate() {
    ProductLimit curve =
        kaplanMeier(
            new double[] {1, 3}, failed(1).at(1), failed(2).at(0).from(1.5), censored(3).at(1));
    assertArrayEquals(
        new double[] {2 / 6.0, 2 / 6.0 + 2 / 4.0},
        curve.cumulativeHazards(new double[] {1, 2}, 2),
        1e-14);
  }

  @Test
  void inspectionsGiveTheLifeTableWithStraightLinesBetween() {
    Lifetimes data = Row.of(between(0, 2).times(2), between(4, 6).times(4), censored(8).times(4));
    ProductLimit curve = ProductLimit.turnbull(data, new double[] {1}, 0);
    assertArrayEquals(new double[] {0.9, 0.8, 0.5, 0.4}, survival(curve, 1, 1, 3, 5.5, 8), 1e-7);
    assertArrayEquals(new double[] {0.64, 0.16}, survival(curve, 2, 2, 6), 1e-7);
    assertEquals(5.5, curve.quantile(0.5, 1), 1e-6);
    assertEquals(1.8 + 1.6 + 1.2 + 0.8, curve.area(0, 8, 1), 1e-6);
    // From halfway through an interval, half of its hazard is left.
    assertEquals(
        Math.sqrt(0.5), survival(ProductLimit.turnbull(data, new double[] {1}, 5), 1, 6)[0], 1e-7);
    assertEquals(Math.log(4 / 3.0), ProductLimit.hazardOfHalfDrop(Math.log(2)), 1e-15);
  }

  @Test
  void oneInspectionEachGivesThePooledProportions() {
    // The proportions found failed are 3/10, 1/10 and 7/10. The first two are pooled.
    Lifetimes data =
        Row.of(
            between(0, 1).times(3), censored(1).times(7),
            between(0, 2), censored(2).times(9),
            between(0, 3).times(7), censored(3).times(3));
    assertArrayEquals(
        new double[] {0.8, 0.8, 0.3},
        survival(ProductLimit.turnbull(data, new double[] {1}, 0), 1, 1, 2, 3),
        1e-4);
  }

  @Test
  void manyOverlappingIntervalsAreFittedOnASelectionOfTheirEnds() {
    Row[] rows = IntStream.range(0, 200).mapToObj(i -> between(i, i + 1.5)).toArray(Row[]::new);
    ProductLimit curve = ProductLimit.turnbull(Row.of(rows), new double[] {1}, 0);
    assertEquals(59, curve.dropEnds().length);
    // One piece holds 1/59 of the failures.
    assertArrayEquals(new double[] {0.75, 0.5, 0}, survival(curve, 1, 50, 100, 201), 0.5 / 59);
  }
}
