package org.ageingtest.statistic;

import org.apache.commons.math3.special.Gamma;

/** The score test for a gamma shape (Moran 1951): D = Euler's constant + mean(log y). */
public final class Moran implements Measure, SampleWise {
  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.log(y[i]);
    }
    return Double.isFinite(sum) ? Gamma.GAMMA + sum / (to - from) : Double.NaN;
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
    return Math.PI * Math.PI / 6 - 1;
  }

  @Override
  public double influence(double x) {
    return Gamma.GAMMA + Math.log(x) + 1 - x;
  }
}
