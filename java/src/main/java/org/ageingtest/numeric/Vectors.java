package org.ageingtest.numeric;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The loops in which fits and statistics spend their time. None allocates. Sums have two chains of
 * additions, which overlap in the processor; the JIT may not reorder one.
 */
public final class Vectors {
  /** Looking one up is quicker than dividing. */
  private static final double[] INVERSES =
      IntStream.range(0, 2048).mapToDouble(k -> 1.0 / k).toArray();

  private Vectors() {}

  /** The power of two that brings this value near 1. Multiplying by it rounds nothing. */
  public static double scaleFor(double largest) {
    return FastMath.scalb(1.0, -Math.getExponent(largest));
  }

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

  /** Returns the largest absolute value. */
  public static double largestMagnitude(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Returns y + factor x, as a new array. */
  public static double[] plus(double[] y, double factor, double[] x) {
    double[] sum = y.clone();
    add(sum, factor, x);
    return sum;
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

  /** Writes the first so many products of two arrays. */
  public static void multiply(double[] a, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** Adds to each of the first so many sums the product of x with a column. Four share a loop. */
  public static void addDots(double[] sums, double[] x, double[][] columns, int count, int length) {
    int j = 0;
    for (; j + 3 < count; j += 4) {
      double[] a = columns[j];
      double[] b = columns[j + 1];
      double[] c = columns[j + 2];
      double[] d = columns[j + 3];
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int i = 0; i < length; i++) {
        first += x[i] * a[i];
        second += x[i] * b[i];
        third += x[i] * c[i];
        fourth += x[i] * d[i];
      }
      sums[j] += first;
      sums[j + 1] += second;
      sums[j + 2] += third;
      sums[j + 3] += fourth;
    }
    for (; j < count; j++) {
      sums[j] += dot(x, columns[j], 0, length);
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
