package org.ageingtest.nulls;

import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.sample.InputException.Kind;

/**
 * The rank, among B sorted null values, that is a Monte Carlo test's critical value: its p-value is
 * at most the tail probability exactly when the statistic lies beyond it.
 *
 * <p>The ranks {@code low} and {@code high} lie two binomial standard deviations to either side. A
 * quantity's change between them, times {@code weight}, is its standard error.
 */
public record Quantile(int low, int rank, int high, double weight) {
  public static Quantile upper(double tail, int replicates) {
    return around(replicates - beyond(tail, replicates), tail, replicates);
  }

  public static Quantile lower(double tail, int replicates) {
    return around(beyond(tail, replicates) - 1, tail, replicates);
  }

  /** The three ranks of each quantile, in order. */
  public static int[] ranks(List<Quantile> quantiles) {
    return quantiles.stream().flatMapToInt(q -> IntStream.of(q.low, q.rank, q.high)).toArray();
  }

  /** The replicates in a tail. It refuses too few. */
  public static int beyond(double tail, int replicates) {
    int count = (int) (tail * (replicates + 1) + 1e-6);
    if (count < 1 || replicates < 2) {
      throw Kind.ARGUMENT.because(
          "`B` = %s is too small for a tail probability of %s. Use at least %s, and many times that for precision.",
          replicates, tail, Math.ceil(1 / tail - 1e-6));
    }
    return Math.min(count, replicates);
  }

  private static Quantile around(int rank, double tail, int replicates) {
    double sd = Math.sqrt(replicates * tail * (1 - tail));
    int low = Math.max(0, rank - (int) Math.ceil(2 * sd));
    int high = Math.min(replicates - 1, rank + (int) Math.ceil(2 * sd));
    return new Quantile(low, rank, high, sd / (high - low));
  }
}
