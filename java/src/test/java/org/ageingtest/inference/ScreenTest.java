package org.ageingtest.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ageingtest.Listed;
import org.ageingtest.Support;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.TestSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenTest {
  private static Screen screen(int replicates, long seed) {
    Nulls nulls = new Nulls(Control.inFull(replicates), seed, Support.TWO_THREADS);
    return Screen.of(Support.ELEVEN, Alternative.TWO_SIDED, nulls);
  }

  private static List<Screen.Row> rows(Screen screen, Lifetimes x) {
    return screen.run(new Prepared(new RecordedData(x), Support.TWO_THREADS)).tests().rows();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 40})
  void theSmallestAdjustedPValueHoldsItsLevel(int n) {
    Random random = new Random(n);
    int samples = 3000;
    int adjusted = 0;
    int raw = 0;
    // Samples that share a screen share its replicates, as groups do.
    List<Screen> screens = IntStream.range(0, 50).mapToObj(seed -> screen(999, seed)).toList();
    for (int i = 0; i < samples; i++) {
      Lifetimes x = Lifetimes.complete(Support.weibull(random, n, 1));
      List<Screen.Row> rows = rows(screens.get(i % 50), x);
      adjusted += rows.stream().anyMatch(row -> row.adjusted().orElseThrow() <= 0.05) ? 1 : 0;
      raw += rows.stream().anyMatch(row -> row.p().orElseThrow() <= 0.05) ? 1 : 0;
    }

    Support.assertShare(
        0.05, adjusted / (double) samples, 1 / (1.0 / samples + 1 / (50 * 999.0)), n);
    assertTrue(raw > 2 * adjusted, "the adjustment has work to do");
  }

  @Test
  void adjustsACaseWorkedByHand() {
    // With the observed sample first, five times the p-values are 1 2 3 4 5 and 2 5 1 3 4.
    List<SimulatedNull> joint =
        Listed.distributions(new double[] {8, 7, 6, 5}, new double[] {5, 9, 7, 6});
    MinimumP minimumP = new MinimumP(4);
    minimumP.add(joint.get(0), 9, Alternative.GREATER);
    minimumP.add(joint.get(1), 8, Alternative.GREATER);
    assertEquals(0.2, minimumP.raw(0));
    assertEquals(0.4, minimumP.raw(1));
    assertArrayEquals(new double[] {0.4, 0.4}, minimumP.adjusted());
  }

  @Test
  void rawPValuesAreThoseOfTheSingleTests() {
    Lifetimes x = Support.data("melanoma_survival");
    List<Screen.Row> rows = rows(screen(4999, 5), x);
    for (int t = 0; t < rows.size(); t++) {
      TestSpec test = Support.ELEVEN.get(t);
      TestResult single = Support.simulate(x, test, Alternative.TWO_SIDED, Route.SPACINGS, 4999, 5);
      double error =
          Support.Z * Math.sqrt(2) * single.p().monteCarlo().orElseThrow().standardError();
      assertEquals(single.pValue(), rows.get(t).p().orElseThrow(), error);
      assertTrue(rows.get(t).adjusted().orElseThrow() >= rows.get(t).p().orElseThrow());
    }
  }
}
