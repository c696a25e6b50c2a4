package org.ageingtest.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.ageingtest.Support;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Recording;
import org.ageingtest.shape.TotalTimeOnTest;
import org.ageingtest.statistic.TestSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenTest {
  private static List<Screen.Row> screen(Lifetimes x, int replicates, long seed) {
    return new Screen(
            Support.ELEVEN,
            Alternative.TWO_SIDED,
            OptionalInt.of(replicates),
            seed,
            Support.TWO_THREADS)
        .run(new Prepared(x, Recording.UNKNOWN, Support.TWO_THREADS))
        .rows();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 40})
  void theSmallestAdjustedPValueHoldsItsLevel(int n) {
    Random random = new Random(n);
    int samples = 3000;
    int adjusted = 0;
    int raw = 0;
    for (int i = 0; i < samples; i++) {
      Lifetimes x = Lifetimes.complete(Support.weibull(random, n, 1));
      List<Screen.Row> rows = screen(x, 999, i);
      adjusted += rows.stream().anyMatch(row -> row.adjusted() <= 0.05) ? 1 : 0;
      raw += rows.stream().anyMatch(row -> row.p() <= 0.05) ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "Screen at n = %d: %d adjusted and %d raw rejections of %d%n",
        n,
        adjusted,
        raw,
        samples);
    Support.assertShare(0.05, adjusted / (double) samples, samples, n);
    assertTrue(raw > 2 * adjusted, "the adjustment has work to do");
  }

  @Test
  void adjustsACaseWorkedByHand() {
    // With the observed sample first, five times the p-values are 1 2 3 4 5 and 2 5 1 3 4.
    MinimumP minimumP = new MinimumP(new RankedNull(new double[] {8, 7, 6, 5, 5, 9, 7, 6}, 0, 0));
    minimumP.add(0, 9, Alternative.GREATER);
    minimumP.add(1, 8, Alternative.GREATER);
    assertEquals(0.2, minimumP.raw(0));
    assertEquals(0.4, minimumP.raw(1));
    assertArrayEquals(new double[] {0.4, 0.4}, minimumP.adjusted());
  }

  @Test
  void rawPValuesAreThoseOfTheSingleTests() {
    Lifetimes x = Support.data("melanoma_survival");
    List<Screen.Row> rows = screen(x, 4999, 5);
    for (int t = 0; t < rows.size(); t++) {
      TestSpec test = Support.ELEVEN.get(t);
      TestResult single = Support.simulate(x, test, Alternative.TWO_SIDED, Route.SPACINGS, 4999, 5);
      double error = Support.Z * Math.sqrt(2) * single.calibration().simulation().standardError();
      assertEquals(single.pValue(), rows.get(t).p(), error);
      assertTrue(rows.get(t).adjusted() >= rows.get(t).p());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 60})
  void theTotalTimeOnTestBandHoldsTheWholeCurve(int n) {
    Random random = new Random(n);
    double band =
        TotalTimeOnTest.of(
                Lifetimes.complete(Support.weibull(random, n, 1)).cohort(),
                0.9,
                Support.TWO_THREADS)
            .band();
    int inside = 0;
    for (int i = 0; i < 20_000; i++) {
      double[] uniforms = random.doubles(n - 1).sorted().toArray();
      inside +=
          IntStream.range(1, n).allMatch(j -> Math.abs(uniforms[j - 1] - j / (double) n) <= band)
              ? 1
              : 0;
    }
    // The band's own 19,999 replicates add as much error again.
    Support.assertShare(0.9, inside / 2e4, 10_000, n);
  }
}
