package org.ageingtest.statistic;

/**
 * Increasing failure rate (Klefsjö 1983): D = sum(w_i (n + 1) i (n + 1 - i) (n + 1 - 2 i)) / (6
 * n^4), where w are the normalised spacings over their sum.
 */
public final class KlefsjoIfr implements Measure, SampleWise {
  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    double n = to - from;
    double previous = 0;
    double sum = 0;
    for (int at = from; at < to; at++) {
      double alive = to - at;
      double i = n + 1 - alive;
      sum += alive * (y[at] - previous) * i * alive * (alive - i);
      previous = y[at];
    }
    return sum * (n + 1) / (6 * n * n * n * n * n);
  }

  @Override
  public double nullVariance() {
    return 1.0 / 7560;
  }

  @Override
  public double influence(double x) {
    return Math.expm1(-x) / 3 - 0.75 * Math.expm1(-2 * x) + 4 * Math.expm1(-3 * x) / 9;
  }
}
