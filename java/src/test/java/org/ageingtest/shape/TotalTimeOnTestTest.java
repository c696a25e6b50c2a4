package org.ageingtest.shape;

import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.model.cox.CoxFit;
import org.ageingtest.model.cox.NoSurvivorRule;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalTimeOnTestTest {
  private static TotalTimeOnTest ttt(Lifetimes data, double level) {
    return TotalTimeOnTest.of(
        new RecordedData(Dataset.of(data), Support.EXACT, AgeWindow.ALL),
        level,
        Support.TWO_THREADS);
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
          CoxFit.of(new ExponentialRegression(data), data, NoSurvivorRule.CONSTANT_HAZARD).onTest(),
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
}
