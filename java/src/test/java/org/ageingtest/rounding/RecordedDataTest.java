package org.ageingtest.rounding;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.dataset.EventLog;
import org.ageingtest.model.cox.NoSurvivorRule;
import org.ageingtest.model.family.Families;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedDataTest {
  private static List<RoundingAssumption> detected(Row... rows) {
    RecordedData assumptions = new RecordedData(Row.of(rows));
    return assumptions.rounding().isPresent() ? assumptions.forTests() : List.of();
  }

  private static RecordedData declared(
      double step, Convention way, Optional<WithdrawalTiming> when, Row... rows) {
    return new RecordedData(
        Dataset.of(Row.of(rows)),
        new Recording(Optional.of(step), Optional.of(way), when),
        AgeWindow.ALL);
  }

  static List<RoundingAssumption> declared(double step, Convention way, Row... rows) {
    return declared(step, way, Optional.empty(), rows).forTests();
  }

  private static List<Convention> conventions(Row... rows) {
    return detected(rows).stream()
        .map(one -> one.choices().rounding().orElseThrow().convention())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"UP, 0.0-2.0, 4.0-6.0", "DOWN, 2.0-4.0, 6.0-8.0", "NEAREST, 1.0-3.0, 5.0-7.0"})
  void aRoundedFailureLiesInItsStep(Convention way, String first, String second) {
    List<RoundingAssumption> assumptions = declared(2, way, failed(2).times(3), failed(6));
    assertEquals(1, assumptions.size());
    assertEquals(
        List.of("0.0: 3 in " + first, "0.0: 1 in " + second),
        Row.listed(assumptions.get(0).lifetimes()));
  }

  @Test
  void aFailureLiesAfterItsEntry() {
    assertEquals(
        List.of("2.5: 3 in 2.5-4.0"),
        Row.listed(declared(2, Convention.UP, failed(4).from(2.5).times(3)).get(0).lifetimes()));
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

  @ParameterizedTest
  @CsvSource({"END, 1", "WITHIN, 0.5"})
  void aDeclaredFractionLeavesAStepTheHazardThatGivesItsFailures(
      WithdrawalTiming when, double fraction) {
    // Each survivor stands for exp(its hazard) - 1 failures.
    Row[] rows = {failed(1).times(200_000), censored(1).times(300_000), failed(2).times(500_000)};
    List<RoundingAssumption> assumptions =
        declared(1, Convention.UP, Optional.of(when), rows).forTests();
    assertEquals(1, assumptions.size());
    double hazard = -Math.log1p(-2e5 / assumptions.get(0).lifetimes().units());
    assertEquals(2e5, 3e5 * Math.expm1(hazard * fraction) + 5e5 * Math.expm1(hazard), 1);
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
    assertEquals(0.5, 146_447.0 / read.units(i -> read.time(i) == 2), 1e-5);
  }

  @Test
  void failuresAfterAGapMayHaveFallenInIt() {
    List<RoundingAssumption> assumptions =
        detected(failed(1).times(9), failed(2).times(8), failed(5).times(20), failed(6).times(5));
    assertEquals("0.0: 20 in 2.0-5.0", Row.listed(assumptions.get(0).lifetimes()).get(2));
    assertEquals("0.0: 20 in 4.0-5.0", Row.listed(assumptions.get(1).lifetimes()).get(2));
    AcrossAssumptions<RoundingAssumption> each = AcrossAssumptions.of(assumptions, one -> one);
    assertEquals(List.of("resolution"), each.decidingArguments(k -> k));
    assertEquals(List.of(), each.decidingArguments(k -> true));
  }

  @Test
  void tiesOffAnyGridAreReadOutsOrHeaps() {
    List<RoundingAssumption> assumptions =
        detected(failed(1.25).times(5), failed(3).times(5), failed(9.5).times(5), censored(9.5));
    assertEquals(
        List.of("0.0: 5 in 0.0-1.25", "0.0: 5 in 1.25-3.0", "0.0: 5 in 3.0-9.5", "0.0: 1 past 9.5"),
        Row.listed(assumptions.get(0).lifetimes()));
    assertEquals("0.0: 5 in 2.125-6.25", Row.listed(assumptions.get(1).lifetimes()).get(1));
  }

  /** The expected counts of shipments at a constant hazard, the last observed for a share. */
  private static Row[] shipments(double fraction) {
    List<Row> rows = new ArrayList<>();
    for (int month = 1; month <= 4; month++) {
      double end = month - 1 + fraction;
      for (int k = 1; k <= month; k++) {
        rows.add(
            failed(k)
                .times((int) (1e6 * (Math.exp(-(k - 1) / 5.0) - Math.exp(-Math.min(k, end) / 5)))));
      }
      rows.add(censored(month).times((int) (1e6 * Math.exp(-end / 5))));
    }
    return rows.toArray(Row[]::new);
  }

  @Test
  void theFractionIsLeftToTheModelsAndSettledForTheTests() {
    RecordedData record = new RecordedData(Row.of(shipments(0.3)));
    assertTrue(record.forModels().get(0).estimatesObservedFraction());
    assertEquals(Optional.of(1.0), record.simplest().choices().observedFraction());
    assertEquals(3, record.forTests().size());
    for (RoundingAssumption one : record.forTests()) {
      assertFalse(one.estimatesObservedFraction());
      assertEquals(0.3, one.choices().observedFraction().orElseThrow(), 1e-3);
      assertEquals(0.2, one.constant().rate(0) * one.lifetimes().scale(), 1e-4);
    }
    assertEquals(record.forTests(), record.forReport());
    assertEquals(record.forTests(), record.forCurves());
    assertEquals(record.forTests(), record.forShape());
    assertEquals(
        List.of(Convention.NEAREST, Convention.DATES, Convention.DOWN),
        record.ifNoneFailYoung().stream()
            .map(one -> one.choices().rounding().orElseThrow().convention())
            .toList());
    assertEquals(
        List.of(), declared(1, Convention.UP, Optional.empty(), shipments(0.3)).ifNoneFailYoung());
  }

  @ParameterizedTest
  @CsvSource({"30, false", "340, false", "440, true", "900, true"})
  void roundingCountsOnceItMovesTheTrendByATenthOfItsSpread(double mean, boolean fine) {
    // Rounding 2,000 lives up adds 1 / (4 mean) to a trend whose spread is 1 / 155.
    double[] lives = new double[2000];
    Arrays.setAll(lives, i -> Math.ceil(-Math.log1p(-(i + 0.5) / 2000) * mean));
    RecordedData record = new RecordedData(Lifetimes.complete(lives));
    assertTrue(record.mayIgnoreRounding());
    assertEquals(fine, record.forCurves().equals(List.of(record.asGiven())));
    assertEquals(fine, record.forModels().equals(List.of(record.asGiven())));
    assertEquals(record.simplest(), record.forShape().get(0));
    assertEquals(fine, record.ifNoneFailYoung().isEmpty());
  }

  @Test
  void aStepThatNobodySurvivesHasASecondAssumptionForTheShape() {
    Row[] rows = {between(0, 1).times(5), between(1, 2).times(9), between(2, 30).times(6)};
    List<RoundingAssumption> both = new RecordedData(Row.of(rows)).forShape();
    assertEquals(
        List.of(NoSurvivorRule.values()),
        both.stream().map(one -> one.choices().noSurvivorRule()).toList());
    // At the hazard of the step before, the six fail within a step or two. At the mean rate, later.
    assertTrue(both.get(1).typicalAges().last() < both.get(0).typicalAges().last());
    assertEquals(
        1, new RecordedData(Row.of(rows[0], rows[1], rows[2], censored(30))).forShape().size());
  }

  @Test
  void stepsThatAreNotSharedLeaveTheWithdrawalOpen() {
    Row[] rows = {failed(1.3), failed(2.6), failed(4.5), censored(7.4)};
    List<RoundingAssumption> both = declared(1, Convention.UP, rows);
    assertArrayEquals(
        new double[] {7.4, 6.9},
        both.stream().mapToDouble(one -> one.lifetimes().last()).toArray(),
        1e-12);
    assertEquals(1, declared(1, Convention.UP, rows[0], rows[1], rows[2]).size());
    assertEquals(
        6.9,
        declared(1, Convention.UP, Optional.of(WithdrawalTiming.WITHIN), rows)
            .simplest()
            .lifetimes()
            .last(),
        1e-12);
  }

  @Test
  void overlappingIntervalsAreImputedWithinThemselvesAndUnitsThatDifferAreScaled() {
    Cohort ages =
        new RecordedData(Row.of(between(0, 20), between(10, 30), between(100, 101)))
            .simplest()
            .typicalAges();
    assertTrue(ages.failure(1) < 30 && ages.failure(2) > 100 && ages.failure(2) < 101);
    // One kind lives four times as long as the other, and a typical unit twice.
    Row[] kinds = {failed(1).at(0), failed(3).at(0), failed(4).at(1), failed(12).at(1)};
    ages = new RecordedData(Row.of(kinds)).simplest().typicalAges();
    assertArrayEquals(
        new double[] {2, 2, 6, 6},
        IntStream.range(0, 4).mapToDouble(ages::failure).toArray(),
        1e-6);
  }

  @Test
  void oneReadOutShowsNoShape() {
    for (Row failures : List.of(failed(5).times(4), between(0, 5).times(4))) {
      Lifetimes data = Row.of(failures, censored(5).times(9));
      assertEquals(
          Kind.COARSE,
          assertThrows(InputException.class, () -> new RecordedData(data).forTests()).kind());
    }
    assertEquals(
        1,
        new RecordedData(Row.of(between(0, 5).times(4), censored(3), censored(5)))
            .forTests()
            .size());
    assertEquals(
        1, new RecordedData(Row.of(between(2, 5).times(4), censored(5))).forTests().size());
  }

  @Test
  void aLogThatComesInPairsIsSaidToBurst() {
    double[] pairs = IntStream.range(2, 62).mapToDouble(k -> k / 2 + k % 2 * 0.01).toArray();
    double[] even = IntStream.rangeClosed(1, 60).mapToDouble(k -> k / 2.0).toArray();
    for (double[] ages : List.of(pairs, even)) {
      boolean[] failed = new boolean[60];
      Arrays.fill(failed, true);
      double[] ends = DoubleStream.generate(() -> 31).limit(60).toArray();
      Dataset log =
          new EventLog(new Rows(null, null, ages, failed, null, null), new double[60], ends)
              .asLifetimes(Covariates.NONE);
      RecordedData record = new RecordedData(log, Support.EXACT, AgeWindow.ALL);
      assertEquals(Arrays.equals(ages, pairs), record.bursts());
      assertFalse(record.wholeLives());
      assertThrows(InputException.class, () -> log.requireLifetimes("This"));
    }
  }

  @Test
  void survivorsOfAHalfFirstStepGetAnAssumptionWithoutThem() {
    Row[] rows = {
      failed(0).times(5),
      censored(0).times(40),
      failed(1).times(9),
      failed(2).times(8),
      censored(2).times(50)
    };
    RecordedData open = declared(1, Convention.NEAREST, Optional.empty(), rows);
    assertEquals(
        List.of(112, 72), open.forModels().stream().map(one -> one.lifetimes().units()).toList());
    assertEquals(
        1,
        declared(1, Convention.NEAREST, Optional.of(WithdrawalTiming.END), rows)
            .forModels()
            .size());
    assertFalse(open.mayIgnoreRounding());
    assertEquals(AfterFailure.REMOVED, open.afterFailure());
    assertEquals(112, open.dataset().subjects());
  }

  @ParameterizedTest
  @CsvSource({"705, DOWN", "692, NEAREST"})
  void theLikelierConventionAllowsForSurvivorsAndLeftTruncation(int zeros, Convention first) {
    // 1,000 of 5,000 later unit-steps fail, so a whole first step loses 20%, and half of one 10.6%.
    // The two are equally likely where the zeros are 0.1746 of the 4,000 who pass it, which is 698.
    Row[] rows = {
      failed(0).times(zeros),
      censored(0).times(2000),
      failed(3).times(1000),
      censored(3).times(1000),
      censored(6).times(1000),
      censored(9).from(3).times(1334)
    };
    Recording step = new Recording(Optional.of(3.0), Optional.empty(), Optional.empty());
    assertEquals(first, Rounding.allowed(Row.of(rows), step).get(0).convention());
  }

  @Test
  void theFitsThatTestsNeedCanBeMadeBeforehand() {
    RecordedData rounded = new RecordedData(Row.of(shipments(0.3)));
    List<Supplier<?>> jobs = rounded.independentFits();
    assertEquals(rounded.forTests(), jobs.get(0).get());
    assertEquals(
        rounded.ifNoneFailYoung().stream().map(one -> one.fit(Families.WEIBULL)).toList(),
        jobs.stream().skip(1).map(Supplier::get).toList());
    assertEquals(List.of(), new RecordedData(Lifetimes.complete(1, 2, 4)).independentFits());
  }
}
