package org.ageingtest.statistic;

/**
 * The trend of MIL-HDBK-189: one more than the mean logarithm of the failures' shares of the total
 * time on test. It increases in every share, so its sign is as safe as that of their mean. Unlike
 * that, it feels a few very early failures.
 */
public enum LogTrend implements SampleWise {
  INSTANCE;

  /** No share counts as less, so that a product of many needs few logarithms. */
  private static final double LEAST = 1e-30;

  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    int m = to - from;
    double before = 0;
    double product = 1;
    double logs = 0;
    for (int i = 0; i < m - 1; i++) {
      // The sample has mean 1, so its total time on test is its size.
      product *= Math.max(LEAST, (before + (m - i) * y[from + i]) / m);
      before += y[from + i];
      if (product < 1e-250) {
        logs += Math.log(product);
        product = 1;
      }
    }
    return 1 + (logs + Math.log(product)) / (m - 1);
  }

  @Override
  public double spread(int n) {
    return 1 / Math.sqrt(n - 1.0);
  }
}
