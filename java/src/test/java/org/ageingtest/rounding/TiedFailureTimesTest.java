package org.ageingtest.rounding;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiedFailureTimesTest {
  private static TiedFailureTimes grid(int each, double... times) {
    return TiedFailureTimes.of(
        Row.of(Arrays.stream(times).mapToObj(t -> failed(t).times(each)).toArray(Row[]::new)));
  }

  @Test
  void onlyExactFailuresCount() {
    TiedFailureTimes grid =
        TiedFailureTimes.of(
            Row.of(failed(1).times(2), failed(1).from(0.5), between(0, 2), censored(3), failed(4)));
    assertArrayEquals(new double[] {1, 4}, grid.times());
    assertArrayEquals(new int[] {3, 1}, grid.counts());
    assertEquals(2, grid.repeats());
  }

  @ParameterizedTest
  @CsvSource({"9, 100, false", "10, 100, true", "4, 4, false", "5, 4, true"})
  void tiesAreASignFromTenOnOrWhereTheyOutnumberTheTimes(int repeats, int distinct, boolean tied) {
    assertEquals(tied, TiedFailureTimes.tied(repeats, distinct));
    Row[] rows = new Row[distinct];
    Arrays.setAll(rows, i -> failed(i + 1).times(i == 0 ? 1 + repeats : 1));
    assertEquals(tied, Rounding.suspected(Row.of(rows).cohort()));
  }

  @ParameterizedTest
  @CsvSource({"90, true", "91, false", "1, false"})
  void aTenthOfRepeatsAtSeveralTimesCannotBeExact(int distinct, boolean heavilyTied) {
    Row[] rows = new Row[distinct];
    Arrays.setAll(rows, i -> failed(i + 1).times(i == 0 ? 11 : 1));
    assertEquals(heavilyTied, TiedFailureTimes.of(Row.of(rows)).heavilyTied());
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, 10, true",
    "2, 2, 9, false",
    "1, 2, 10, false",
    "2, 4, 5, true",
    "2, 1, 99, false"
  })
  void aHoleNeedsFailuresThatChanceWouldHaveSpread(
      int before, int steps, int after, boolean hasUninspectedGaps) {
    // Ten failures all fall in the last of two steps once in 1,024 times.
    TiedFailureTimes grid =
        TiedFailureTimes.of(Row.of(failed(30).times(before), failed(30 + 10 * steps).times(after)));
    assertEquals(hasUninspectedGaps, grid.hasUninspectedGaps(10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 30.4375, 7e5})
  void theStepIsFoundInAnyUnitWithGapsAndFarFromZero(double step) {
    for (double first : new double[] {0, 1, 0.5, 400, 400.5}) {
      double[] points = {0, 1, 2, 3, 5, 6, 9, 10, 14, 30};
      TiedFailureTimes grid = grid(3, Arrays.stream(points).map(k -> (first + k) * step).toArray());
      assertEquals(step, grid.step(), 1e-9 * step, "from " + first);
      assertEquals(first % 1 == 0, grid.fitsGrid(step, 0));
      assertEquals(first % 1 != 0, grid.fitsGrid(step, 0.5));
    }
  }

  @Test
  void monthsWrittenAsYearsToTwoDecimalsAreMonths() {
    double[] years =
        IntStream.rangeClosed(1, 200).mapToDouble(m -> Math.rint(m / 0.12) / 100).toArray();
    assertEquals(1.0 / 12, grid(2, years).step(), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"10, true", "11, false"})
  void aTenthOfTheFailuresMayLieOffTheGrid(int off, boolean fits) {
    TiedFailureTimes grid =
        TiedFailureTimes.of(
            Row.of(failed(2).times(50), failed(3.1).times(off), failed(4).times(40)));
    assertEquals(fits, grid.fitsGrid(2, 0));
  }

  @Test
  void aPointOfTheGridHasOneValue() {
    assertFalse(grid(5, 1, 1.05, 2, 2.05).fitsGrid(1, 0));
    assertTrue(grid(5, 1.05, 2.05).fitsGrid(1, 0));
    assertFalse(grid(5, 1.1, 2.1).fitsGrid(1, 0));
  }

  @Test
  void irregularTimesHaveNoGridAndALongRegularRunHas() {
    assertEquals(0, grid(4, 1.25, 3, 9.5, 11.1, 17.7).step());
    assertEquals(0, grid(12, 5).step());
    assertEquals(0, grid(1, Support.weibull(new Random(1), 25_000, 1)).step());
    assertEquals(
        3, grid(1, IntStream.range(1, 25_000).mapToDouble(k -> 3 * k).toArray()).step(), 1e-9);
  }

  @Test
  void readOutsEndStepsAndHeapsLieInTheirMiddles() {
    TiedFailureTimes grid = grid(5, 0, 2, 3, 7);
    assertArrayEquals(new double[] {0, 2, 3, 7}, grid.edges(Convention.READ_OUT, 20));
    assertArrayEquals(new double[] {0, 1, 2.5, 5, 9}, grid.edges(Convention.HEAPED, 20));
    assertArrayEquals(new double[] {0, 1, 2.5, 5, 8}, grid.edges(Convention.HEAPED, 8));
  }

  @Test
  void aFewFinerGapsAndStrayTimesDoNotHideTheStep() {
    List<Row> rows =
        new ArrayList<>(List.of(failed(0.37), failed(14.6), failed(14.9), failed(710.3)));
    for (int week : new int[] {1, 9, 10, 11, 12, 13, 15, 40, 41, 42, 100}) {
      rows.add(failed(7 * week).times(week == 12 ? 20 : 8));
    }
    assertEquals(7, TiedFailureTimes.of(Row.of(rows.toArray(Row[]::new))).step(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 150, 300})
  void monthsWrittenAsWholeDaysAreMeasuredOutwardsFromTheCommonest(int commonest) {
    // Most gaps are 30 or 31 days, and a few span years, over which a rough step would slip.
    Row[] rows =
        IntStream.rangeClosed(1, 300)
            .filter(month -> month % 50 < 30 || month == 300)
            .mapToObj(month -> failed(Math.rint(30.4375 * month)).times(month == commonest ? 9 : 2))
            .toArray(Row[]::new);
    assertEquals(30.4375, TiedFailureTimes.of(Row.of(rows)).step(), 0.5 / 300);
  }
}
