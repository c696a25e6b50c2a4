package org.ageingtest.nonparametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.Row;
import org.ageingtest.model.Estimate;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;

/** The limits for units that were inspected once, against binomial limits. */
class CurrentStatusBandTest {
  private static final double Z = 1.6448536;

  private static double clopperPearson(int events, int trials) {
    return new BetaDistribution(events + 1, trials - events).inverseCumulativeProbability(0.95);
  }

  private static CurrentStatusBand band(int units, int... failures) {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < failures.length; k++) {
      rows.add(between(0, k + 1).times(failures[k]));
      rows.add(censored(k + 1).times(units - failures[k]));
    }
    return new CurrentStatusBand(Row.of(rows.toArray(Row[]::new)), Z);
  }

  @Test
  void aLargeGroupGivesItsOwnBinomialLimitsAndBoundsTheAgesBesideIt() {
    CurrentStatusBand band = band(100, 10, 30, 60);
    assertEquals(1 - clopperPearson(30, 100), band.survival(2).low(), 1e-6);
    assertEquals(clopperPearson(70, 100), band.survival(2).high(), 1e-6);
    assertEquals(band.survival(3).low(), band.survival(2.5).low());
    assertEquals(band.survival(2).high(), band.survival(2.5).high());
    assertEquals(List.of(0.0, 1.0), List.of(band.survival(3.1).low(), band.survival(0.9).high()));
    assertEquals(new Estimate(Double.NaN, 1, 3), band.quantile(0.3));
    assertEquals(new Estimate(Double.NaN, 0, 1), band.quantile(0.01));
    assertEquals(new Estimate(Double.NaN, 3, Double.POSITIVE_INFINITY), band.quantile(0.9));
  }

  @Test
  void smallGroupsArePooledWithTheirNeighboursOnTheSafeSide() {
    // 64 units make windows of 16, which is two groups.
    CurrentStatusBand band = band(8, 0, 1, 1, 3, 4, 6, 7, 8);
    assertEquals(1 - clopperPearson(3 + 4, 16), band.survival(4).low(), 1e-6);
    assertEquals(clopperPearson(7 + 5, 16), band.survival(4).high(), 1e-6);
    assertEquals(0, band.survival(8).low());
  }

  @Test
  void aLimitThatWouldFallWithAgeIsWidened() {
    CurrentStatusBand band = band(100, 10, 30, 20);
    assertEquals(band.survival(2).low(), band.survival(3).low());
    assertEquals(clopperPearson(80, 100), band.survival(2).high(), 1e-6);
  }

  @Test
  void eachLimitCoversAFlatCurveAndASteepOne() {
    Random random = new Random(1);
    for (DoubleUnaryOperator failedBy : List.<DoubleUnaryOperator>of(t -> 0.3, t -> t)) {
      int[] misses = new int[2];
      for (int study = 0; study < 300; study++) {
        Row[] rows = new Row[150];
        for (int i = 0; i < rows.length; i++) {
          double age = random.nextDouble();
          rows[i] =
              random.nextDouble() < failedBy.applyAsDouble(age) ? between(0, age) : censored(age);
        }
        Estimate limits = new CurrentStatusBand(Row.of(rows), Z).survival(0.3);
        misses[0] += limits.low() > 0.7 ? 1 : 0;
        misses[1] += limits.high() < 0.7 ? 1 : 0;
      }
      assertTrue(Math.max(misses[0], misses[1]) < 15 + 3 * Math.sqrt(300 * 0.05 * 0.95));
    }
  }
}
