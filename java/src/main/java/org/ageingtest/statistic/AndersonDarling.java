package org.ageingtest.statistic;

import org.ageingtest.sample.Batch;

/**
 * Anderson and Darling's distance, with the mean estimated: -n minus the mean of (2 i - 1) (log z_i
 * - y_(n + 1 - i)), where z = 1 - exp(-y).
 */
public final class AndersonDarling implements Omnibus {
  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] y = batch.values();
    double[] z = Decay.of(batch, 1, scratch);
    for (int k = 0; k < batch.count(); k++) {
      int from = batch.from(k);
      int n = batch.to(k) - from;
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += (2 * i + 1) * (y[from + n - 1 - i] - Math.log(z[from + i])) - n;
      }
      out[k] = y[from] > 0 ? sum / n : Double.NaN;
    }
  }

  @Override
  public boolean needsPositive() {
    return true;
  }

  @Override
  public double cost(int n) {
    return 4.0 * n;
  }

  @Override
  public double nullVariance() {
    return 0.139;
  }
}
