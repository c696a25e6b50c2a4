package org.ageingtest.statistic;

/** The score test for a linear failure rate (Greenwood 1946): D = 1 - mean(y^2) / 2. */
public final class Greenwood implements Measure, SampleWise {
  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += y[i] * y[i];
    }
    return 1 - sum / (2.0 * (to - from));
  }

  @Override
  public boolean needsOrder() {
    return false;
  }

  @Override
  public double nullVariance() {
    return 1;
  }

  @Override
  public double influence(double x) {
    return 2 * x - 1 - x * x / 2;
  }
}
