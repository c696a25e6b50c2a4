package org.ageingtest.statistic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ageingtest.Support;
import org.ageingtest.nulls.CompleteSamples;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Replicates;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultiscaleStatisticTest {
  /** Every stretch, with each z summed term by term. */
  private static double slowly(double[] y) {
    int m = y.length;
    double[] u = new double[m + 1];
    for (int i = 1; i <= m; i++) {
      double time = y[i - 1];
      u[i] = Arrays.stream(y).map(t -> Math.min(t, time)).sum();
    }
    double largest = Double.NEGATIVE_INFINITY;
    for (int r = 0; Math.rint(m / Math.pow(1.25, r)) >= 4; r++) {
      int length = (int) Math.rint(m / Math.pow(1.25, r));
      for (int start = 0; start + length <= m; start += Math.max(1, length / 5)) {
        for (int j : new int[] {start, m - length - start}) {
          int k = j + length;
          double z =
              IntStream.range(j + 1, k)
                      .mapToDouble(i -> 2 * (u[i] - u[j]) / (u[k] - u[j]) - 1)
                      .sum()
                  * Math.sqrt(3.0 / (length - 1));
          double allowance = Math.sqrt(2 * Math.log(Math.E * m / length));
          largest = Math.max(largest, Math.abs(z) - allowance / (j == 0 || k == m ? 2 : 1));
        }
      }
    }
    return largest;
  }

  @Property(tries = 200, seed = "1")
  void matchesItsDefinition(@ForAll long seed, @ForAll @IntRange(min = 4, max = 120) int n) {
    Batch batch = new Batch(1, n);
    batch.addUnitFree(Lifetimes.complete(Support.weibull(new Random(seed), n, 1.1)).cohort());
    assertEquals(slowly(batch.values()), Multiscale.BOTH.of(batch), 1e-9);
    assertEquals(
        slowly(batch.values()),
        Math.max(Multiscale.RISES.of(batch), Multiscale.FALLS.of(batch)),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({"50, 1.87", "200, 2.0"})
  void hasTheCriticalValuesOfAnIndependentImplementation(int n, double critical) {
    double[] values =
        Support.TWO_THREADS
            .values(
                CompleteSamples.UNIT_FREE.of(n, List.of(Multiscale.BOTH)),
                Replicates.first(5000, 1))[0];
    Support.assertShare(
        0.05,
        (double) Arrays.stream(values).filter(value -> value > critical).count() / values.length,
        values.length,
        n);
  }
}
