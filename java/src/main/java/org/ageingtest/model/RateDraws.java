package org.ageingtest.model;

import java.util.function.DoubleSupplier;

/** Rates drawn from the normal distribution of their estimate. One object serves one thread. */
public final class RateDraws {
  /** A log rate about which the data say next to nothing moves by no more than this. */
  private static final double FARTHEST = 3;

  private final Regression fitted;
  private final Regression work;
  private final int[] cells;
  private final double[] surplus;

  /** Takes the cells that have units, in an order that does not depend on their coding. */
  public RateDraws(ConstantHazards fit, int[] cells) {
    fitted = fit.regression();
    work = fit.newRegression();
    this.cells = cells;
    surplus = new double[fitted.rates().length];
  }

  /** Each cell's rate. The next draw overwrites them. */
  public double[] next(DoubleSupplier normal) {
    // The estimate is linear in the failures, whose variance is their expectation.
    for (int cell : cells) {
      surplus[cell] = Math.sqrt(fitted.expected()[cell]) * normal.getAsDouble();
    }
    double[] rates = work.response(fitted, surplus);
    for (int c = 0; c < rates.length; c++) {
      rates[c] = fitted.rates()[c] * Math.exp(Math.max(-FARTHEST, Math.min(FARTHEST, rates[c])));
    }
    return rates;
  }
}
