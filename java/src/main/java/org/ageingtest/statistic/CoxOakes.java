package org.ageingtest.statistic;

import org.apache.commons.math3.special.Gamma;

/** The score test for a Weibull shape (Cox and Oakes 1984): D = 1 + mean((1 - y) log y). */
public final class CoxOakes implements Measure, SampleWise {
  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (1 - y[i]) * Math.log(y[i]);
    }
    return Double.isFinite(sum) ? 1 + sum / (to - from) : Double.NaN;
  }

  @Override
  public boolean needsOrder() {
    return false;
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
    return Math.PI * Math.PI / 6;
  }

  @Override
  public double influence(double x) {
    return 1 + (1 - x) * (Math.log(x) - 1 + Gamma.GAMMA);
  }
}
