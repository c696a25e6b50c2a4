package org.ageingtest.statistic;

import org.ageingtest.statistic.TestStatistic.Trait;

/**
 * Increasing failure rate average (Kochar 1985): D = mean(J(i / (n + 1)) y_i), where J(u) = 2 (1 -
 * u) (1 - log(1 - u)) - 1. Its null mean is still 6% of its standard deviation at n = 10,000.
 */
public final class Kochar extends TestStatistic implements SampleWise {
  public Kochar() {
    super(17.0 / 108, 4, Trait.FAR_FROM_NORMAL);
  }

  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    double step = 1 / (to - from + 1.0);
    double sum = 0;
    for (int i = from; i < to; i++) {
      double left = (to - i) * step;
      sum += (2 * left * (1 - Math.log(left)) - 1) * y[i];
    }
    return sum / (to - from);
  }

  /** Within 2% of the exact null mean from n = 10 on. */
  @Override
  public double centre(int n) {
    return 2.25 / (n + 3);
  }

  @Override
  public double influence(double x) {
    return 3.5 - x - 2 * (2 + x) * Math.exp(-x);
  }
}
