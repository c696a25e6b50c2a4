package org.ageingtest.rounding;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import org.ageingtest.Row;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Schedule;
import org.junit.jupiter.api.Test;

/** Imputing and placing failures within their intervals, and the window of ages. */
class ExactTimesTest {
  @Test
  void anImputedFailureIsAQuantileOfTheTruncatedExponential() {
    // Half fail in each step. The median within one is where 2^-t = 3/4, at t = 0.4150.
    Lifetimes data = Row.of(between(0, 1).times(2), between(1, 2), censored(2));
    Imputation imputation = new Imputation(new ExponentialRegression(data), 0);
    // The first of two comes at half the level, where 2^-t = (1 + 2^-0.5) / 2, and the second
    // where 2^-t = (1 + 2^-1.5) / 2.
    assertEquals(
        List.of("0: 0.0000-0.2284", "0: 0.0000-0.5632", "0: 0.0000-1.4150", "0: 0.0000-2.0000+1"),
        Row.handedOver(
            data.scale(), out -> imputation.imputer(() -> 0, () -> Math.log(2), out).run()));
  }

  @Test
  void onlyTheImputedLivesPastAnAgeAreKept() {
    Lifetimes data = Row.of(between(0, 1).times(2), between(1, 2), censored(2));
    Imputation imputation = new Imputation(new ExponentialRegression(data), 0.5);
    assertEquals(
        List.of("0: 0.0000-0.0632", "0: 0.0000-0.9150", "0: 0.0000-1.5000+1"),
        Row.handedOver(
            data.scale(), out -> imputation.imputer(() -> 0, () -> Math.log(2), out).run()));
  }

  @Test
  void spreadFailuresLieEvenlyUnderTheirIntervalsOwnHazard() {
    // Three of four fail, so that survival is 7/8, 5/8 and 3/8 at their places, and 1/4 at the end.
    Lifetimes data = Row.of(between(0, 2).times(3), censored(2));
    assertEquals(
        List.of("0: 0.0000-0.1926", "0: 0.0000-0.6781", "0: 0.0000-1.4150", "0: 0.0000-2.0000+1"),
        Row.handedOver(
            1,
            out ->
                EvenPlacement.place(
                    data,
                    Schedule.of(data).orElseThrow(),
                    new double[] {Math.log(4)},
                    new int[] {0, 1},
                    out)));
    assertTrue(Schedule.of(Row.of(between(0, 1), between(1, 3))).isPresent());
    assertFalse(Schedule.of(Row.of(between(0, 2), between(1, 3))).isPresent());
  }

  @Test
  void aWindowEntersAndCensorsAndNarrowsToWholeIntervals() {
    Lifetimes data = Row.of(failed(1), failed(3), censored(4).from(2.5), failed(9));
    assertEquals(
        List.of("2.0: 1 in 3.0-3.0", "2.5: 1 past 4.0", "2.0: 1 past 5.0"),
        Row.listed(new AgeWindow(2, 5).of(data)));
    Lifetimes inspected = Row.of(between(0, 2), between(2, 4), between(4, 6), censored(6));
    assertEquals(new AgeWindow(2, 4), new AgeWindow(1, 5).within(inspected));
    assertThrows(InputException.class, () -> new AgeWindow(2.5, 3.5).of(inspected));
    assertThrows(InputException.class, () -> new AgeWindow(3, 3));
  }

  @Test
  void unitsThatDifferAreDealtPlacesAllOverTheirStep() {
    // Under no hazard the four places are the eighths 1, 3, 5 and 7, visited three apart.
    Lifetimes data = Row.of(between(2, 10).times(2), between(6, 10).from(6).times(2));
    Schedule step = Schedule.of(data).orElseThrow();
    assertEquals(
        List.of("0: 0.0000-3.0000", "0: 0.0000-9.0000", "0: 6.0000-8.5000", "0: 6.0000-7.5000"),
        Row.handedOver(
            1, out -> EvenPlacement.place(data, step, new double[1], new int[] {0, 1}, out)));
    // One who enters halfway has half of the step's hazard, here log 2, to fail in.
    double place = 6 - 4 * Math.log(1 - 0.5 * 5 / 8) / Math.log(2);
    assertEquals(
        String.format(Locale.ROOT, "0: 6.0000-%.4f", place),
        Row.handedOver(
                1,
                out ->
                    EvenPlacement.place(
                        data, step, new double[] {Math.log(4)}, new int[] {0, 1}, out))
            .get(2));
  }

  @Test
  void anImputationMeasuresExactRowsAndEntriesFromItsAge() {
    Lifetimes data =
        Row.of(failed(1), censored(2), failed(5).from(3), between(6, 7), censored(9).times(2));
    Imputation imputation = new Imputation(new ExponentialRegression(data), 2);
    List<String> units =
        Row.handedOver(data.scale(), out -> imputation.imputer(() -> 0, () -> 0, out).run());
    assertEquals(List.of("0: 1.0000-3.0000", "0: 0.0000-4.0000", "0: 0.0000-7.0000+2"), units);
  }
}
