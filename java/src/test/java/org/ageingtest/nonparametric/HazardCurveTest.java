package org.ageingtest.nonparametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.dataset.EventLog;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.junit.jupiter.api.Test;

class HazardCurveTest {
  private static RecordedData exact(Dataset data) {
    return new RecordedData(data, Support.EXACT, AgeWindow.ALL);
  }

  private static HazardCurve curve(RecordedData data) {
    return HazardCurve.of(data, new Baselines(data).likeliest(), 0.95);
  }

  @Test
  void aLogHasTheRateOfOneSystemAndCountsItsSystems() {
    // Two systems have an event every 2 days, for 100 days.
    double[] ages = IntStream.range(0, 100).mapToDouble(k -> k + 0.5).toArray();
    boolean[] failed = new boolean[100];
    Arrays.fill(failed, true);
    double[] systems = IntStream.range(0, 100).mapToDouble(k -> k % 2).toArray();
    double[] ends = DoubleStream.generate(() -> 100).limit(100).toArray();
    RecordedData log =
        exact(
            new EventLog(new Rows(null, null, ages, failed, null, null), systems, ends)
                .asLifetimes(Covariates.NONE));
    HazardCurve curve = curve(log);
    assertEquals(0.5, curve.constant(), 1e-6);
    assertEquals(0.5, curve.hazard()[100], 0.01);
    // One rate from 100 events has limits a factor of 1.22 away, and a curve's are somewhat wider.
    assertEquals(1.3, curve.high()[100] / 0.5, 0.1);
    assertEquals(1.3, 0.5 / curve.low()[100], 0.1);
    assertEquals(2, curve.atRisk().orElseThrow().units()[5]);
    assertThrows(InputException.class, () -> MeanResidualLife.of(log));
  }

  @Test
  void theNumbersAtRiskCoverOnlyTheAgesThatWereObserved() {
    Lifetimes late = Row.of(failed(1005).from(1000).times(3), censored(1020).from(1000));
    AtRisk atRisk = AtRisk.of(exact(Dataset.of(late))).orElseThrow();
    assertArrayEquals(IntStream.range(1000, 1024).asDoubleStream().toArray(), atRisk.age());
    assertEquals(List.of(4.0, 1.0), List.of(atRisk.units()[5], atRisk.units()[6]));
  }

  @Test
  void theCurveIsALifeTableOnlyIfMostFailuresLieInIntervals() {
    for (int inIntervals : new int[] {4, 5}) {
      Lifetimes data =
          Row.of(between(0, 1).times(inIntervals), failed(2), failed(3), failed(4), failed(6));
      assertEquals(inIntervals == 5, curve(exact(Dataset.of(data))).stepped());
    }
  }

  @Test
  void overlappingIntervalsGetCoxsWeightsFromImputedTimes() {
    // The hazard ratio is 3, and its logarithm has a standard error of about 0.07.
    Random random = new Random(1);
    Row[] rows = new Row[1000];
    for (int i = 0; i < rows.length; i++) {
      double life = random.nextExponential() / (1 + 2 * (i % 2));
      rows[i] =
          between(life * random.nextDouble(0.9, 1), life * random.nextDouble(1, 1.1)).at(i % 2);
    }
    double[] weights = new Baselines(exact(Dataset.of(Row.of(rows)))).likeliest().weights();
    assertEquals(Math.log(3), Math.log(weights[1] / weights[0]), 0.07 * Support.Z);
  }

  @Test
  void aLowerLimitOfAgeCanLieAtTheStartOfAnInterval() {
    // Counted from the starts of their intervals, 2 units fail at age 1, and 30 at age 2.
    Lifetimes data = Row.of(between(1, 5).times(2), between(2, 5).times(30), censored(6).times(68));
    BetaProduct limits = new BetaProduct(data, new double[] {1}, 0);
    assertEquals(0, limits.lowerLimitOfAge(0.01, 1.96, 0));
    assertEquals(1, limits.lowerLimitOfAge(0.07, 1.96, 0));
    assertEquals(2, limits.lowerLimitOfAge(0.2, 1.96, 0));
    assertEquals(
        Double.POSITIVE_INFINITY, limits.upperLimitOfHazard(3, 1.96, Double.POSITIVE_INFINITY));
    assertEquals(0, limits.lowerLimitOfHazard(5.5, 1.96, Double.POSITIVE_INFINITY));
  }
}
