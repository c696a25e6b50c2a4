package org.ageingtest.nulls;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.ageingtest.Support;
import org.ageingtest.distribution.Draws;
import org.ageingtest.distribution.FloatDraws;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Bmrl;
import org.ageingtest.statistic.Classical;
import org.ageingtest.statistic.Ebu;
import org.ageingtest.statistic.Ebul;
import org.ageingtest.statistic.MeanOfTerms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SideBySideTest {
  private static final List<MeanOfTerms> STATISTICS =
      List.of(new Ebul(0.2, 0.5), new Ebul(0.9, 0.1), new Ebu(), new Bmrl(0));

  @ParameterizedTest
  @CsvSource({
    "0, 3", "0, 20", "0, 50", "0, 100", "1, 3", "1, 20", "1, 50", "1, 100", "2, 3", "3, 3", "3, 20",
    "3, 50"
  })
  void eachValueIsThatOfItsSampleInDoublePrecision(int which, int n) {
    MeanOfTerms statistic = STATISTICS.get(which);
    Experiment fast = SideBySide.of(n, List.of(statistic)).orElseThrow();
    int lanes = fast.batchSize();
    double[] values = new Simulator(1).values(fast, Replicates.first(lanes, 5))[0];
    FloatDraws draws = new FloatDraws(new Draws(5), lanes);
    float[][] rows = new float[n][lanes];
    Arrays.stream(rows).forEach(row -> draws.fill(row, new float[lanes]));
    for (int k = 0; k < lanes; k++) {
      int lane = k;
      Batch sample = new Batch(1, n);
      sample.addUnitFree(
          Lifetimes.complete(Arrays.stream(rows).mapToDouble(row -> row[lane]).toArray()).cohort());
      assertEquals(statistic.of(sample), values[k], 1e-4 * statistic.nullSd(n));
    }
  }

  @Test
  void servesTheDefaultTestAndNoneThatItWouldGetWrong() {
    assertTrue(SideBySide.of(50, List.of(STATISTICS.get(0))).isPresent());
    assertTrue(SideBySide.of(50, List.of(new Ebul(30, 50))).isEmpty());
    assertTrue(SideBySide.of(50, List.of(new Ebu())).isEmpty());
    assertTrue(SideBySide.of(101, List.of(STATISTICS.get(0))).isEmpty());
    assertTrue(SideBySide.of(50, List.of(Classical.NBUE)).isEmpty());
  }

  @Test
  void aRangeIsTheSameOnAnyThreads() {
    Experiment fast = SideBySide.of(20, List.of(STATISTICS.get(0))).orElseThrow();
    double[] all = new Simulator(1).values(fast, Replicates.first(20_000, 1))[0];
    assertArrayEquals(
        Arrays.copyOf(all, 15_001), new Simulator(3).values(fast, Replicates.first(15_001, 1))[0]);
  }

  @Test
  void theDrawsAreExponentialFarIntoBothTails() {
    FloatDraws draws = new FloatDraws(new Draws(1), 1000);
    float[] row = new float[1000];
    float[] bounds = new float[1000];
    double[] ages = {0.0005, 0.01, 0.3, 1, 3, 7, 10.5};
    double[] above = new double[ages.length];
    for (int i = 0; i < 20_000; i++) {
      draws.fill(row, bounds);
      for (int k = 0; k < row.length; k++) {
        assertTrue(row[k] <= Math.max(bounds[k], FloatDraws.usualBound()));
        for (int a = 0; a < ages.length; a++) {
          above[a] += row[k] > ages[a] ? 1 : 0;
        }
      }
    }
    for (int a = 0; a < ages.length; a++) {
      Support.assertShare(Math.exp(-ages[a]), above[a] / 2e7, 2e7, ages[a]);
    }
  }
}
