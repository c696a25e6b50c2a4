package org.ageingtest.statistic;

import org.ageingtest.sample.Batch;

/**
 * Kolmogorov and Smirnov's distance, with the mean estimated (Lilliefors 1969): the largest of i /
 * n - z_i and z_i - (i - 1) / n, where z = 1 - exp(-y).
 */
public final class KolmogorovSmirnov implements Omnibus {
  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] z = Decay.of(batch, 1, scratch);
    for (int k = 0; k < batch.count(); k++) {
      int from = batch.from(k);
      int n = batch.to(k) - from;
      double largest = 0;
      for (int i = 0; i < n; i++) {
        largest = Math.max(largest, Math.abs(n * z[from + i] - i - 0.5));
      }
      out[k] = (largest + 0.5) / n;
    }
  }

  @Override
  public double nullVariance() {
    return 0.035;
  }

  /** With the correction of Stephens (1974). */
  @Override
  public double spread(int n) {
    return 1 / (Math.sqrt(n) + 0.26);
  }
}
