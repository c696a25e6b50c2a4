package org.ageingtest.nulls;

import org.apache.commons.math3.util.KthSelector;

/** A density on equal bins that cover the central 99.8% of some simulated statistics. */
public record Histogram(double from, double to, double[] density) {
  private static final int BINS = 50;

  /** Reorders the values. */
  static Histogram of(double[] values) {
    int trimmed = values.length / 1000;
    KthSelector selector = new KthSelector();
    double from = selector.select(values, null, trimmed);
    double to = selector.select(values, null, values.length - 1 - trimmed);
    double width = Math.max((to - from) / BINS, 1e-12 * Math.abs(from) + 1e-100);
    double[] density = new double[BINS];
    for (double value : values) {
      if (value >= from && value <= to) {
        density[Math.min(BINS - 1, (int) ((value - from) / width))] += 1 / (width * values.length);
      }
    }
    return new Histogram(from, from + BINS * width, density);
  }
}
