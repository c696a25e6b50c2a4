package org.ageingtest.statistic;

/**
 * Increasing failure rate average (Kochar 1985): D = mean(J(i / (n + 1)) y_i), where J(u) = 2 (1 -
 * u) (1 - log(1 - u)) - 1.
 */
public final class Kochar implements Measure, SampleWise {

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

  @Override
  public double cost(int n) {
    return 4.0 * n;
  }

  /** Its null mean is still 6% of its standard deviation at n = 10,000. */
  @Override
  public boolean nearlyNormal() {
    return false;
  }

  /** Within 2% of the exact null mean from n = 10 on. */
  @Override
  public double centre(int n) {
    return 2.25 / (n + 3);
  }

  @Override
  public double nullVariance() {
    return 17.0 / 108;
  }

  @Override
  public double influence(double x) {
    return 3.5 - x - 2 * (2 + x) * Math.exp(-x);
  }
}
