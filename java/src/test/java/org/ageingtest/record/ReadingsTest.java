package org.ageingtest.record;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ageingtest.Row;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingsTest {
  private static List<Reading> detected(Row... rows) {
    return Readings.of(Row.of(rows), Recording.UNKNOWN, Window.ALL)
        .map(Readings::all)
        .orElse(List.of());
  }

  private static List<Reading> declared(double step, Convention way, Row... rows) {
    Recording recording = new Recording(Optional.of(step), Optional.of(way), Optional.empty());
    return Readings.of(Row.of(rows), recording, Window.ALL).orElseThrow().all();
  }

  private static List<Convention> conventions(Row... rows) {
    return detected(rows).stream()
        .map(one -> one.choices().rounding().orElseThrow().convention())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"UP, 0.0-2.0, 4.0-6.0", "DOWN, 2.0-4.0, 6.0-8.0", "NEAREST, 1.0-3.0, 5.0-7.0"})
  void aRoundedFailureLiesInItsStep(Convention way, String first, String second) {
    List<Reading> readings = declared(2, way, failed(2).times(3), failed(6));
    assertEquals(1, readings.size());
    assertEquals(
        List.of("0.0: 3 in " + first, "0.0: 1 in " + second),
        Row.listed(readings.get(0).lifetimes()));
  }

  @Test
  void aFailureLiesAfterItsEntry() {
    assertEquals(
        List.of("2.5: 1 in 2.5-4.0"),
        Row.listed(declared(2, Convention.UP, failed(4).from(2.5)).get(0).lifetimes()));
  }

  @Test
  void tiesRevealAGridAndZerosLeaveItsConventionOpen() {
    assertEquals(List.of(), detected(failed(3), failed(6), failed(9).times(2)));
    assertEquals(
        List.of(Convention.UP), conventions(failed(3).times(8), failed(6).times(4), failed(9)));
    assertEquals(
        List.of(Convention.MIDDLE),
        conventions(failed(50.5).times(8), failed(51.5).times(4), failed(52.5)));
    // Half fail in each step. A whole first step would hold 64 failures, and half a step 27.
    for (int zeros : new int[] {64, 27}) {
      List<Convention> found =
          conventions(
              failed(0).times(zeros),
              failed(1).times(32),
              failed(2).times(16),
              failed(3).times(16));
      assertEquals(
          Set.of(Convention.DOWN, Convention.NEAREST, Convention.DATES), Set.copyOf(found));
      assertEquals(zeros == 64 ? Convention.DOWN : Convention.NEAREST, found.get(0));
    }
  }

  @Test
  void withdrawalsWithinAStepLeaveItTheHazardOfCompetingRisks() {
    // Of a million, 200,000 fail and 300,000 are withdrawn. So 2/5 of log 2 is the failures' part.
    List<Reading> readings =
        declared(
            1,
            Convention.UP,
            failed(1).times(200_000),
            censored(1).times(300_000),
            failed(2).times(500_000));
    double[] expected = {-Math.log(0.8), 0.4 * Math.log(2)};
    for (int r = 0; r < 2; r++) {
      Lifetimes read = readings.get(r).lifetimes();
      assertEquals(expected[r], -Math.log1p(-2e5 / read.units()), 1e-6);
    }
  }

  @Test
  void anExactEndInsideAStepLeavesItItsTrueHazard() {
    // At a rate of log 2, half fail in the first step, and 1 - 2^-0.5 of the rest by age 1.5.
    Lifetimes read =
        declared(
                1,
                Convention.UP,
                failed(1).times(500_000),
                failed(2).times(146_447),
                censored(1.5).times(353_553))
            .get(0)
            .lifetimes();
    assertEquals(0.5, 146_447.0 / read.units(i -> read.time(i) == 2), 0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "150, IN_FULL RISE; LEFT_OUT FALL",
    "75, IN_FULL RISE; LEFT_OUT RISE FALL",
    "20, LEFT_OUT RISE FALL"
  })
  void theLastStepCountsTowardsARiseUnlessItIsClearlyShort(int last, String expected) {
    // A tenth fail in each step, which would be 81 in the last.
    List<Reading> readings =
        detected(
            failed(1).times(100),
            failed(2).times(90),
            failed(3).times(last),
            censored(3).times(810 - last));
    assertEquals(
        expected,
        readings.stream()
            .map(
                one ->
                    one.choices().last()
                        + (one.judges(Direction.RISE) ? " RISE" : "")
                        + (one.judges(Direction.FALL) ? " FALL" : ""))
            .collect(Collectors.joining("; ")));
    assertEquals(
        List.of("0.0: 100 in 0.0-1.0", "0.0: 90 in 1.0-2.0", "0.0: 810 past 2.0"),
        Row.listed(readings.get(readings.size() - 1).lifetimes()));
  }

  @Test
  void failuresAfterAHoleMayHaveFallenInIt() {
    List<Reading> readings =
        detected(failed(1).times(9), failed(2).times(8), failed(5).times(20), failed(6).times(5));
    assertEquals("0.0: 20 in 2.0-5.0", Row.listed(readings.get(0).lifetimes()).get(2));
    assertEquals("0.0: 20 in 4.0-5.0", Row.listed(readings.get(1).lifetimes()).get(2));
    assertEquals(List.of("resolution"), Reading.settling(readings, readings.get(0)::equals));
    assertEquals(List.of(), Reading.settling(readings, any -> true));
  }

  @Test
  void tiesOffAnyGridAreReadOutsOrHeaps() {
    List<Reading> readings =
        detected(failed(1.25).times(5), failed(3).times(5), failed(9.5).times(5), censored(9.5));
    assertEquals(
        List.of("0.0: 5 in 0.0-1.25", "0.0: 5 in 1.25-3.0", "0.0: 5 in 3.0-9.5", "0.0: 1 past 9.5"),
        Row.listed(readings.get(0).lifetimes()));
    assertEquals("0.0: 5 in 2.125-6.25", Row.listed(readings.get(1).lifetimes()).get(1));
  }

  @Test
  void aDayOfADifferenceOfDatesEndsWhereTheMeanSurvivalIs() {
    // Under a rate of 1, the mean survival over the first day is 1 - 1/e.
    Reading dates = declared(1, Convention.DATES, failed(0), failed(1), failed(2)).get(0);
    assertEquals(-Math.log(1 - Math.exp(-1)), dates.under(new Reading.Weibull(1, 1)).time(0), 1e-4);
    // Under a shape of 2 it is the integral of exp(-t^2), 0.746824.
    assertEquals(
        Math.sqrt(-Math.log(0.746824)), dates.under(new Reading.Weibull(2, 1)).time(0), 1e-4);
  }
}
