package org.ageingtest.statistic;

import org.ageingtest.sample.Batch;

/**
 * Cramér and von Mises' distance, with the mean estimated: 1 / (12 n) plus the sum of (z_i - (2 i -
 * 1) / (2 n))^2, where z = 1 - exp(-y).
 */
public final class CramerVonMises implements Omnibus {
  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] z = Decay.of(batch, 1, scratch);
    for (int k = 0; k < batch.count(); k++) {
      int from = batch.from(k);
      int n = batch.to(k) - from;
      double sum = 0;
      for (int i = 0; i < n; i++) {
        double gap = n * z[from + i] - i - 0.5;
        sum += gap * gap;
      }
      out[k] = (sum / n + 1.0 / 12) / n;
    }
  }

  @Override
  public double nullVariance() {
    return 0.00436;
  }
}
