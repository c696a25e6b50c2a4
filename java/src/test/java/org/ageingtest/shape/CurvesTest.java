package org.ageingtest.shape;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.curve.Baseline;
import org.ageingtest.curve.HazardCurve;
import org.ageingtest.curve.MeanResidualLife;
import org.ageingtest.fit.CoxFit;
import org.ageingtest.fit.ExponentialRegression;
import org.ageingtest.fit.Unsurvived;
import org.ageingtest.rounding.Observations;
import org.ageingtest.rounding.Readings;
import org.ageingtest.rounding.Window;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
  private static HazardCurve curve(Readings data, double level) {
    return HazardCurve.of(data, new Baseline(data.forCurves().get(0)), level);
  }

  private static Readings prepared(Lifetimes data) {
    return new Readings(Observations.of(data), Support.EXACT, Window.ALL);
  }

  private static TotalTimeOnTest ttt(Lifetimes data, double level) {
    return TotalTimeOnTest.of(prepared(data), level, Support.TWO_THREADS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.95, 0.99})
  void aLifeTableHasTheLimitsOfAPoissonCountWithItsVariance(double level) {
    // 20 of 100 fail in a year, 40 of 80 in the next two, and none of 40 in the last.
    HazardCurve table =
        curve(
            prepared(
                Row.of(between(0, 1).times(20), between(1, 3).times(40), censored(4).times(40))),
            level);
    assertArrayEquals(new double[] {0, 1, 3, 4}, table.edges());
    double[] hazard = {-Math.log(0.8), -Math.log(0.5) / 2};
    // Greenwood's variance, q / (n p), over the squared width.
    double[] variance = {0.2 / 80, 0.5 / 40 / 4};
    for (int b = 0; b < 2; b++) {
      double time = hazard[b] / variance[b];
      double count = hazard[b] * time;
      assertEquals(hazard[b], table.hazard()[b], 1e-6);
      assertEquals(halfChiSquared(2 * count, (1 - level) / 2) / time, table.low()[b], 1e-5);
      assertEquals(halfChiSquared(2 * count + 2, (1 + level) / 2) / time, table.high()[b], 1e-5);
    }
    assertEquals(0, table.low()[2]);
    assertEquals(-Math.log((1 - level) / 2) / 40, table.high()[2], 1e-8);
  }

  private static double halfChiSquared(double freedom, double probability) {
    return new ChiSquaredDistribution(freedom).inverseCumulativeProbability(probability) / 2;
  }

  @Test
  void theSmoothBandIsAsWideAsItsLevelSays() {
    Readings data = prepared(Lifetimes.complete(Support.weibull(new Random(1), 400, 1)));
    // A level of 68.3% reaches one standard error to each side.
    HazardCurve one = curve(data, 0.682689492);
    for (double level : new double[] {0.9, 0.95, 0.99}) {
      HazardCurve curve = curve(data, level);
      double z = new NormalDistribution().inverseCumulativeProbability((1 + level) / 2);
      for (int i = 0; i < curve.hazard().length; i++) {
        double error = Math.log(one.high()[i] / one.hazard()[i]);
        assertEquals(z * error, Math.log(curve.high()[i] / curve.hazard()[i]), 1e-6);
        assertEquals(z * error, Math.log(curve.hazard()[i] / curve.low()[i]), 1e-6);
      }
    }
    // No curve is known better than one rate from 400 failures, nor, at its best, half as well.
    double least =
        IntStream.range(0, 200)
            .mapToDouble(i -> Math.log(one.high()[i] / one.hazard()[i]))
            .min()
            .orElseThrow();
    assertTrue(least >= 0.05 && least < 0.1, "standard error " + least);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 60, 6000})
  void theTotalTimeOnTestBandHoldsTheWholeCurve(int n) {
    Random random = new Random(n);
    TotalTimeOnTest curve = ttt(Lifetimes.complete(Support.weibull(random, n, 1)), 0.9);
    assertArrayEquals(curve.fraction(), curve.expected());
    int samples = Math.min(20_000, 6_000_000 / n);
    int inside = 0;
    for (int i = 0; i < samples; i++) {
      double[] uniforms = random.doubles(n - 1).sorted().toArray();
      inside +=
          IntStream.range(1, n)
                  .allMatch(j -> Math.abs(uniforms[j - 1] - j / (double) n) <= curve.band())
              ? 1
              : 0;
    }
    // The band's own 9,999 replicates add their error.
    Support.assertShare(0.9, inside / (double) samples, 1 / (1.0 / samples + 1e-4), n);
  }

  @Test
  void inPairsTheBandFollowsWhatFittingDoesToTheCurve() {
    Random random = new Random(1);
    Function<IntToDoubleFunction, Lifetimes> pairs =
        life ->
            Row.of(
                IntStream.range(0, 200)
                    .mapToObj(i -> failed(life.applyAsDouble(i)).in(i / 2))
                    .toArray(Row[]::new));
    // Every pair's lives add up to 2, so the fitted rates are all 1.
    TotalTimeOnTest curve = ttt(pairs.apply(i -> 1 + (i % 2 * 2 - 1) * (i / 2 + 0.5) / 100), 0.9);
    assertTrue(curve.expected()[100] - 0.5 > curve.band());
    int inside = 0;
    for (int i = 0; i < 2000; i++) {
      double[] spacings = new double[200];
      Lifetimes data = pairs.apply(unit -> random.nextExponential());
      Spacings.write(
          CoxFit.of(new ExponentialRegression(data), data, Unsurvived.AT_MEAN_RATE).onTest(),
          spacings,
          0);
      Arrays.parallelPrefix(spacings, Double::sum);
      inside +=
          IntStream.range(0, 200)
                  .allMatch(
                      j ->
                          Math.abs(spacings[j] / spacings[199] - curve.expected()[j + 1])
                              <= curve.band())
              ? 1
              : 0;
    }
    Support.assertShare(0.9, inside / 2000.0, 1 / (1 / 2000.0 + 1e-4), "pairs");
  }

  @Test
  void theMeanResidualLifeOfACaseWorkedByHand() {
    // Survival is 3/4 after age 1, 3/8 after 3 and 0 after 7.
    MeanResidualLife curve =
        MeanResidualLife.of(
            Row.of(failed(1), censored(2), failed(3), failed(7)).cohort(), Optional.empty());
    assertArrayEquals(new double[] {0, 1, 3}, curve.time());
    assertArrayEquals(new double[] {4, 4, 4}, curve.mrl(), 1e-14);
    assertArrayEquals(new double[] {4, 3, 1}, curve.atRisk());
    assertEquals(13.0 / 3, curve.exponential(), 1e-14);
  }
}
