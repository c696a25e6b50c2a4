package org.ageingtest.dataset;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Spacings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatasetTest {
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
    Dataset log =
        new EventLog(rows, new double[] {7, 3, 7, 7}, new double[] {9, 4, 9, 9})
            .asLifetimes(Covariates.NONE);
    Cohort cohort = log.lifetimes().cohort();
    double[] spacings = new double[4];
    Spacings.write(cohort, spacings, 0);
    assertArrayEquals(
        new double[] {5, 7, 0, 4},
        Arrays.stream(spacings).map(d -> d / cohort.scale() / log.standIns()).toArray(),
        1e-12);
    assertEquals(3, log.subjects());
    assertArrayEquals(new double[] {Double.NaN, 1, 3, 0, Double.NaN}, log.gaps());
    assertFalse(log.ofUnits());
    assertTrue(Dataset.of(log.lifetimes()).ofUnits());
    assertArrayEquals(
        new double[] {2, 5}, new EventLog(rows, new double[4], new double[4]).eventAges());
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
    Dataset table = PeriodCounts.of(rows, new double[] {50, 0.5}, Covariates.NONE);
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
      found += Bursts.found(Dataset.of(Row.of(runs)), Row.of(runs), 0) ? 1 : 0;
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
  void aTableOfMillionsCountsAsOneMillionAtTheSameHazard() {
    Function<Integer, Dataset> table =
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
    Dataset thinned = table.apply(2_000_000);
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

  /** Gaps alternate between two lengths. Forty contrasts are bursts from a mean square of 0.47. */
  @ParameterizedTest
  @CsvSource({"0.7, 0, true", "0.67, 0, false", "0.7, 0.1, false"})
  void burstsAreFoundInALogAndInRowsThatResume(double contrast, double step, boolean bursts) {
    double[] ages = new double[42];
    Rows events = new Rows(41);
    Row[] resumed = new Row[41];
    for (int k = 0; k < 41; k++) {
      ages[k + 1] = ages[k] + 1 + (k % 2 == 0 ? contrast : -contrast);
      events.add(0, ages[k + 1], ages[k + 1], true, 1, 0);
      resumed[k] = failed(ages[k + 1]).from(ages[k]);
    }
    double[] ends = DoubleStream.generate(() -> 50).limit(41).toArray();
    Dataset log = new EventLog(events, new double[41], ends).asLifetimes(Covariates.NONE);
    assertEquals(bursts, Bursts.found(log, log.lifetimes(), step));
    assertEquals(bursts, Bursts.found(Dataset.of(Row.of(resumed)), Row.of(resumed), step));
  }

  @Test
  void aPeriodWithoutFailuresKeepsItsExposureAndOneWithoutExposureIsDropped() {
    Rows periods =
        new Rows(
            new double[] {0, 2, 6},
            null,
            new double[] {2, 6, 7},
            new boolean[] {true, true, true},
            new int[] {0, 5, 0},
            null);
    Dataset table = PeriodCounts.of(periods, new double[] {30, 20, 0}, Covariates.NONE);
    assertEquals(3, table.lifetimes().rows());
    assertEquals(15, table.lifetimes().count(0) / table.standIns(), 1e-6);
    assertEquals(1e9, table.lifetimes().units(), 10);
    double[] tiny = {1e-310, 1e-310, 0};
    assertThrows(InputException.class, () -> PeriodCounts.of(periods, tiny, Covariates.NONE));
  }
}
