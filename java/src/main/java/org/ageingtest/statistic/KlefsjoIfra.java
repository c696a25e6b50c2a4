package org.ageingtest.statistic;

/**
 * Increasing failure rate average (Klefsjö 1983): D = sum(w_i (2 i^3 - 3 i^2 + i (1 - 3 n - 3 n^2)
 * + 2 n + 3 n^2 + n^3)) / (6 n^3), where w are the normalised spacings over their sum.
 */
public final class KlefsjoIfra implements Measure, SampleWise {
  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    double n = to - from;
    double linear = 1 - 3 * n - 3 * n * n;
    double constant = n * (n + 1) * (n + 2);
    double previous = 0;
    double sum = 0;
    for (int at = from; at < to; at++) {
      double i = at - from + 1;
      sum += (to - at) * (y[at] - previous) * (constant + i * (linear + i * (2 * i - 3)));
      previous = y[at];
    }
    return sum / (6 * n * n * n * n);
  }

  @Override
  public double nullVariance() {
    return 1.0 / 210;
  }

  @Override
  public double influence(double x) {
    return Math.expm1(-x) - 1.5 * Math.expm1(-2 * x) + 4 * Math.expm1(-3 * x) / 9 - 1.0 / 6;
  }
}
