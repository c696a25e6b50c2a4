package org.ageingtest.rounding;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.fit.ExponentialRegression;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Schedule;
import org.ageingtest.sample.Spacings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordTest {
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
                Spread.of(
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
        Row.listed(new Window(2, 5).of(data)));
    Lifetimes inspected = Row.of(between(0, 2), between(2, 4), between(4, 6), censored(6));
    assertEquals(new Window(2, 4), new Window(1, 5).within(inspected));
    assertThrows(InputException.class, () -> new Window(2.5, 3.5).of(inspected));
    assertThrows(InputException.class, () -> new Window(3, 3));
  }

  @Test
  void aLogHasItsSystemsTimeAtRiskWhateverFails() {
    // One system from 1 to 9, with two events at once, and two quiet ones from 0 to 4.
    Rows rows =
        new Rows(
            new double[] {1, 0, 1, 1},
            null,
            new double[] {2, 4, 5, 5},
            new boolean[] {true, false, true, true},
            new int[] {1, 2, 1, 1},
            null);
    Observations log =
        EventLog.of(rows, new double[] {7, 3, 7, 7}, new double[] {9, 4, 9, 9}, Covariates.NONE);
    Cohort cohort = log.lifetimes().cohort();
    double[] spacings = new double[4];
    Spacings.write(cohort, spacings, 0);
    assertArrayEquals(
        new double[] {5, 7, 0, 4},
        Arrays.stream(spacings).map(d -> d / cohort.scale() / log.standIns()).toArray(),
        1e-12);
    assertEquals(3, log.subjects());
  }

  @Test
  void aPeriodsHazardIsItsFailuresOverItsExposure() {
    Rows rows =
        new Rows(
            new double[] {0, 3},
            null,
            new double[] {2, 4},
            new boolean[] {true, true},
            new int[] {400_000, 7},
            null);
    Observations table = PeriodCounts.of(rows, new double[] {50, 0.5}, Covariates.NONE);
    Lifetimes data = table.lifetimes();
    assertEquals(4, data.rows());
    assertEquals(
        4e5 / 50, Math.log1p(data.count(0) / (double) data.count(1)) / 2 * table.standIns(), 1e-3);
    assertEquals(
        7 / 0.5, Math.log1p(data.count(2) / (double) data.count(3)) * table.standIns(), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5, 2})
  void aTrendIsSeldomTakenForBursts(double shape) {
    Random random = new Random(1);
    int found = 0;
    for (int i = 0; i < 4000; i++) {
      double[] ages = Support.weibull(random, 60, 1);
      Arrays.parallelPrefix(ages, Double::sum);
      Row[] runs =
          IntStream.range(0, 60)
              .mapToObj(
                  k ->
                      failed(Math.pow(ages[k], shape))
                          .from(k == 0 ? 0 : Math.pow(ages[k - 1], shape)))
              .toArray(Row[]::new);
      found += Bursts.found(Observations.of(Row.of(runs)), Row.of(runs), 0) ? 1 : 0;
    }
    Support.assertShare(0.01, found / 4000.0, 4000, shape);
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
    // In whole years, many enter at the ages at which others die.
    assertEquals(
        AfterFailure.REMOVED,
        AfterFailure.of(
            Row.of(failed(1), failed(2).from(1).times(2), censored(3).from(2).times(5))));
  }

  @Test
  void unitsThatDifferAreDealtPlacesAllOverTheirStep() {
    // Under no hazard the four places are the eighths 1, 3, 5 and 7, visited three apart.
    Lifetimes data = Row.of(between(2, 10).times(2), between(6, 10).from(6).times(2));
    Schedule step = Schedule.of(data).orElseThrow();
    assertEquals(
        List.of("0: 0.0000-3.0000", "0: 0.0000-9.0000", "0: 6.0000-8.5000", "0: 6.0000-7.5000"),
        Row.handedOver(1, out -> Spread.of(data, step, new double[1], new int[] {0, 1}, out)));
    // One who enters halfway has half of the step's hazard, here log 2, to fail in.
    double place = 6 - 4 * Math.log(1 - 0.5 * 5 / 8) / Math.log(2);
    assertEquals(
        String.format(Locale.ROOT, "0: 6.0000-%.4f", place),
        Row.handedOver(
                1, out -> Spread.of(data, step, new double[] {Math.log(4)}, new int[] {0, 1}, out))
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

  @Test
  void aTableOfMillionsCountsAsOneMillionAtTheSameHazard() {
    Function<Integer, Observations> table =
        count ->
            PeriodCounts.of(
                new Rows(
                    new double[2],
                    null,
                    new double[] {1, 2},
                    new boolean[] {true, true},
                    new int[] {count, count},
                    null),
                new double[] {50, 100},
                Covariates.NONE);
    Observations thinned = table.apply(2_000_000);
    Lifetimes data = thinned.lifetimes();
    assertEquals(4, thinned.thinning());
    assertEquals(1_000_000, data.failures());
    assertEquals(
        2e6 / 50, Math.log1p(data.count(0) / (double) data.count(1)) * thinned.standIns(), 1e-3);
    assertThrows(InputException.class, () -> table.apply(2_000_000_000));
    InputException refusal =
        assertThrows(InputException.class, () -> thinned.requireLifetimes("This"));
    assertTrue(refusal.getMessage().contains("period_counts()"));
  }
}
