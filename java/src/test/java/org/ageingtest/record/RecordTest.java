package org.ageingtest.record;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordTest {
  private static List<String> steps(Rounding.Convention way, CensoredTimes censored, Row... rows) {
    Lifetimes data = new Rounding(2, way, false, false).intervals(Row.of(rows), censored);
    return IntStream.range(0, data.rows())
        .mapToObj(
            i ->
                data.count(i)
                    + (data.failed(i) ? " in " + data.lower(i) + "-" : " past ")
                    + data.time(i))
        .toList();
  }

  private static Optional<Rounding> detected(Row... rows) {
    return Rounding.of(Row.of(rows), Recording.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource({"UP, 0.0-2.0, 4.0-6.0", "DOWN, 2.0-4.0, 6.0-8.0", "NEAREST, 1.0-3.0, 5.0-7.0"})
  void aRoundedFailureLiesInItsStep(Rounding.Convention way, String first, String second) {
    assertEquals(
        List.of("3 in " + first, "1 in " + second),
        steps(way, CensoredTimes.ROUNDED, failed(2).times(3), failed(6)));
  }

  @Test
  void survivorsAreSpreadOverTheirStepAndTheLastStepIsLeftOut() {
    Row[] rows = {failed(2), censored(4).times(2), failed(6), censored(6).times(3)};
    assertEquals(
        List.of("1 in 0.0-2.0", "1 past 2.5", "1 past 3.5", "4 past 4.0"),
        steps(Rounding.Convention.UP, CensoredTimes.ROUNDED, rows));
    assertEquals(
        List.of("1 in 0.0-2.0", "2 past 4.0", "1 in 4.0-6.0", "3 past 6.0"),
        steps(Rounding.Convention.UP, CensoredTimes.EXACT, rows));
  }

  @Test
  void aFailureLiesAfterItsEntry() {
    assertEquals(
        List.of("1 in 2.5-4.0"),
        steps(Rounding.Convention.UP, CensoredTimes.EXACT, failed(4).from(2.5)));
  }

  @Test
  void tiesRevealAGridAndZerosItsConvention() {
    assertEquals(Optional.empty(), detected(failed(3), failed(6), failed(9).times(2)));
    assertEquals(
        Optional.of(new Rounding(3, Rounding.Convention.UP, true, true)),
        detected(failed(3).times(8), failed(6).times(4), failed(12)));
    // Half fail in each step. A whole first step would hold 64 failures, and half a step 27.
    for (int zeros : new int[] {64, 27}) {
      assertEquals(
          zeros == 64 ? Rounding.Convention.DOWN : Rounding.Convention.NEAREST,
          detected(
                  failed(0).times(zeros),
                  failed(1).times(32),
                  failed(2).times(16),
                  failed(3).times(8),
                  failed(5).times(8))
              .orElseThrow()
              .convention());
    }
  }

  @Test
  void anImputedFailureIsAQuantileOfTheTruncatedExponential() {
    // Half fail in each step. The median within one is where 2^-t = 3/4, at t = 0.4150.
    Lifetimes data = Row.of(between(0, 1).times(2), between(1, 2), censored(2));
    Imputation imputation = new Imputation(new ConstantHazards(data), 0, CensoredTimes.EXACT);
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
    Imputation imputation = new Imputation(new ConstantHazards(data), 0.5, CensoredTimes.EXACT);
    assertEquals(
        List.of("0: 0.0000-0.0632", "0: 0.0000-0.9150", "0: 0.0000-1.5000+1"),
        Row.handedOver(
            data.scale(), out -> imputation.imputer(() -> 0, () -> Math.log(2), out).run()));
  }

  @Test
  void leavingWithinAStepPullsItsFailuresForward() {
    // Half of the units leave during the first step, which adds 1/2 to its cumulative hazard.
    Lifetimes data = Row.of(censored(0.5).times(3), between(0, 1), between(1, 2).times(2));
    ConstantHazards fit = new ConstantHazards(data);
    double z = fit.rate(0) * data.scale() + 0.5;
    Imputation imputation = new Imputation(fit, 0, CensoredTimes.ROUNDED);
    assertEquals(
        String.format(Locale.ROOT, "0: 0.0000-%.4f", -Math.log((1 + Math.exp(-z)) / 2) / z),
        Row.handedOver(
                data.scale(), out -> imputation.imputer(() -> 0, () -> Math.log(2), out).run())
            .get(1));
  }

  @Test
  void spreadFailuresLieEvenlyUnderTheirIntervalsOwnHazard() {
    // Two of 3.5 fail, so that survival is 6/7 and 4/7 at their places, and 3/7 at the end.
    Lifetimes data = Row.of(between(0, 1).times(2), censored(1));
    assertEquals(
        List.of("0: 0.0000-0.1819", "0: 0.0000-0.6605", "0: 0.0000-1.0000+1"),
        Row.handedOver(1, out -> Spread.of(data, new int[] {0, 1}, out)));
    assertTrue(Spread.possible(Row.of(between(0, 1), between(1, 3))));
    assertFalse(Spread.possible(Row.of(between(0, 2), between(1, 3))));
  }

  @Test
  void rowsThatResumeWhereFailuresEndedAreALog() {
    Row[] log = {failed(1), failed(3).from(1), failed(4).from(3), censored(8).from(4)};
    assertEquals(AfterFailure.REPAIRED, AfterFailure.of(Row.of(log)));
    assertEquals(AfterFailure.REPAIRED, AfterFailure.of(Row.of(log[0], log[1], log[2])));
    // Another system's entry resumes nothing, and one entry cannot resume three failures.
    assertEquals(AfterFailure.REMOVED, AfterFailure.of(Row.of(log[0], log[1].in(1), log[2].in(2))));
    assertEquals(AfterFailure.REMOVED, AfterFailure.of(Row.of(log[0].times(3), log[1])));
    assertEquals(AfterFailure.REMOVED, AfterFailure.of(Row.of(failed(2), failed(3).from(1))));
  }
}
