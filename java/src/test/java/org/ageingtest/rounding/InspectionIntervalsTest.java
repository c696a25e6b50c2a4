package org.ageingtest.rounding;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Row;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;

class InspectionIntervalsTest {
  private static List<String> spans(Lifetimes data) {
    return IntStream.range(0, data.rows())
        .mapToObj(i -> (data.failed(i) ? "failed " : "left ") + data.lower(i) + "-" + data.time(i))
        .toList();
  }

  private static RoundingGrid grid(Convention way, boolean detected, Row... rows) {
    return new RoundingGrid(Row.of(rows), new Rounding(2, way, detected, false));
  }

  @Test
  void aTimeOffTheGridIsExactUnlessItsStepWasDeclared() {
    Row[] rows = {failed(2), censored(4), failed(5), censored(7)};
    assertEquals(
        List.of("failed 0.0-2.0", "left 2.0-4.0", "failed 5.0-5.0", "left 7.0-7.0"),
        spans(grid(Convention.UP, true, rows).sharedIntervals(0)));
    assertEquals(
        "failed 4.0-6.0", spans(grid(Convention.UP, false, rows).sharedIntervals(0)).get(2));
    assertEquals(
        "failed 4.0-6.0",
        spans(grid(Convention.DOWN, false, failed(4.5)).sharedIntervals(0)).get(0));
    assertEquals(
        "failed 4.0-6.0",
        spans(grid(Convention.DOWN, false, failed(5.5)).sharedIntervals(0)).get(0));
    assertEquals(
        "failed 4.0-6.0",
        spans(grid(Convention.MIDDLE, true, failed(5)).sharedIntervals(0)).get(0));
  }

  @Test
  void survivorsOfAShortFirstStepCanBeLeftOut() {
    Row[] rows = {failed(0), censored(0), failed(2), censored(2)};
    RoundingGrid nearest = grid(Convention.NEAREST, true, rows);
    assertTrue(nearest.survivorsStopInHalfInterval());
    assertEquals(
        List.of("failed 0.0-1.0", "failed 1.0-3.0", "left 1.0-3.0"),
        spans(nearest.sharedIntervals(2)));
    assertTrue(grid(Convention.DATES, true, rows).survivorsStopInHalfInterval());
    assertFalse(grid(Convention.DOWN, true, rows).survivorsStopInHalfInterval());
    assertFalse(
        grid(Convention.NEAREST, true, failed(0), censored(0.5), censored(2))
            .survivorsStopInHalfInterval());
  }

  @Test
  void timesThatShareNoGridEachHaveAStepOfTheirOwn() {
    RoundingGrid apart =
        grid(Convention.NEAREST, false, failed(0.5), censored(3.25), failed(7.5).from(7));
    assertFalse(apart.holdsTheFailures());
    assertEquals(
        List.of("failed 0.0-1.5", "left 2.25-4.25", "failed 7.0-8.5"), spans(apart.ownIntervals()));
    RoundingGrid mixed = grid(Convention.DOWN, false, between(0, 1), failed(2), censored(6));
    assertFalse(mixed.holdsTheFailures());
    assertEquals(
        List.of("failed 0.0-1.0", "failed 2.0-4.0", "left 6.0-6.0"), spans(mixed.ownIntervals()));
  }

  @Test
  void theFirstGuessAtTheDaysOfDatesIsTheRateAtWhichUnitsLeave() {
    // Seven leave on day 1, and three stay, with half a unit more: a rate of log 3 a step.
    Row[] rows = {
      failed(0), failed(2).times(5), censored(2).times(2), censored(4).times(3), failed(6).from(3)
    };
    double rate = Math.log(3);
    double edge = -Math.log(-Math.expm1(-rate) / rate) / rate;
    Lifetimes read = grid(Convention.DATES, true, rows).sharedIntervals(0);
    assertEquals(2 * edge, read.time(0), 1e-4);
    assertEquals(2 * (1 + edge), read.time(1), 1e-4);
  }

  @Test
  void aWithdrawnUnitLeavesAfterTheFraction() {
    Lifetimes data = Row.of(between(2, 6), Row.withdrawn(2, 6), censored(7));
    assertEquals(
        List.of("left 3.0-3.0", "failed 2.0-6.0", "left 7.0-7.0"),
        spans(InspectionIntervals.observedFor(data, 0.25)));
  }

  @Test
  void aUnitThatIsWithdrawnInAGapLeavesInTheMiddleOfItsOwnStep() {
    Lifetimes data =
        Row.of(
            between(0, 1),
            Row.withdrawn(1, 2),
            between(3, 4),
            Row.withdrawn(3, 4),
            Row.withdrawn(5, 6));
    assertEquals(
        List.of("failed 0.0-1.0", "left 1.5-1.5", "failed 1.0-4.0", "left 1.0-4.0", "left 5.0-6.0"),
        spans(InspectionIntervals.mergingEmpty(data)));
  }

  @Test
  void unitsThatEnterAndLeaveWithinAStepKeepItsHazardAtTheirOwnRisk() {
    // Rates of 0.2 and 0.6 a step of 2. All enter at 0.5, and half of each kind leave at 1.25.
    List<Row> rows = new ArrayList<>();
    for (double rate : new double[] {0.1, 0.3}) {
      IntUnaryOperator alive = quarters -> (int) Math.rint(1e6 * Math.exp(-rate * quarters / 4));
      Stream.of(
              between(0.5, 2).times(2_000_000 - alive.applyAsInt(3) - alive.applyAsInt(6)),
              censored(1.25).times(alive.applyAsInt(3)),
              between(2, 4).times(alive.applyAsInt(6) - alive.applyAsInt(14)),
              censored(4).times(alive.applyAsInt(14)))
          .forEach(row -> rows.add(row.from(0.5).at(rate)));
    }
    Lifetimes read = InspectionIntervals.censoredAtEdges(Row.of(rows.toArray(Row[]::new)));
    for (int kind = 0; kind < 2; kind++) {
      int own = kind;
      double failed =
          read.units(i -> read.pattern(i) == own && read.time(i) == 2 && read.failed(i));
      double all = read.units(i -> read.pattern(i) == own);
      // The weights come from a fit that takes the failures to have been observed throughout.
      assertEquals(kind == 0 ? 0.15 : 0.45, -Math.log1p(-failed / all), 1e-3);
    }
    assertEquals(0, read.units(i -> read.time(i) < 2));
  }
}
