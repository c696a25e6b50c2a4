package org.ageingtest.model;

import org.ageingtest.sample.Batch;

/** The loops over cells in which a fit spends its time. None allocates. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  static double dot(double[] a, double[] b, int from, int to) {
    // Two chains of additions overlap in the processor; the JIT may not reorder one.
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

  static double sum(double[] a, int from, int to) {
    return Batch.mean(a, from, to) * (to - from);
  }

  /** Adds a multiple of x to y. */
  static void add(double[] y, double factor, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Subtracts from each stratum that has weight its weighted mean. */
  static void centre(double[] x, double[] weights, int[] starts) {
    for (int s = 0; s + 1 < starts.length; s++) {
      double total = sum(weights, starts[s], starts[s + 1]);
      double mean = total > 0 ? dot(x, weights, starts[s], starts[s + 1]) / total : 0;
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        x[c] -= mean;
      }
    }
  }
}
