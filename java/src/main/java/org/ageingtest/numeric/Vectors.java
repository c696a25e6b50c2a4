package org.ageingtest.numeric;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The loops in which fits and statistics spend their time. None allocates. Sums have two chains of
 * additions, which overlap in the processor; the JIT may not reorder one.
 */
public final class Vectors {
  /** Looking one up is quicker than dividing. */
  private static final double[] INVERSES =
      IntStream.range(0, 2048).mapToDouble(k -> 1.0 / k).toArray();

  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += a[i] * b[i] + a[i + 1] * b[i + 1];
      second += a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second;
  }

  public static double sum(double[] a, int from, int to) {
    double first = 0;
    double second = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += a[i] + a[i + 1];
      second += a[i + 2] + a[i + 3];
    }
    for (; i < to; i++) {
      first += a[i];
    }
    return first + second;
  }

  public static double mean(double[] a, int from, int to) {
    return sum(a, from, to) / (to - from);
  }

  /** Adds a multiple of x to y. */
  public static void add(double[] y, double factor, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Subtracts from each stratum that has weight its weighted mean. */
  public static void centre(double[] x, double[] weights, int[] starts) {
    for (int s = 0; s + 1 < starts.length; s++) {
      double total = sum(weights, starts[s], starts[s + 1]);
      double mean = total > 0 ? dot(x, weights, starts[s], starts[s + 1]) / total : 0;
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        x[c] -= mean;
      }
    }
  }

  /**
   * Turns some normalised spacings e into their sorted sample, times a factor: the running sum of
   * e_j / (n - j + 1), which has the same total as e.
   */
  public static void order(double[] e, int from, int n, double factor) {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += e[from + j] * (n - j < INVERSES.length ? INVERSES[n - j] : 1.0 / (n - j));
      e[from + j] = sum * factor;
    }
  }

  public static void scale(double[] a, int from, int to, double factor) {
    for (int i = from; i < to; i++) {
      a[i] *= factor;
    }
  }

  /** The distinct values of some arrays, in ascending order. */
  public static double[] distinct(double[]... parts) {
    double[] all = Arrays.stream(parts).flatMapToDouble(Arrays::stream).sorted().toArray();
    IntPredicate fresh = i -> i == 0 || all[i] > all[i - 1];
    return IntStream.range(0, all.length).filter(fresh).mapToDouble(i -> all[i]).toArray();
  }
}
