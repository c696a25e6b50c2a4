package org.ageingtest.model;

import java.util.Arrays;
import org.ageingtest.sample.Interrupts;
import org.ageingtest.sample.Lifetimes;

/**
 * The likelihood of hazards that are proportional across cells and Weibull of a given shape.
 * Raising the times to that power makes them exponential, so one {@link Regression} serves every
 * shape.
 *
 * <p>A failure in an interval of z mean lifetimes has the slope and curvature, in the log rate, of
 * G = (z / (2 sinh(z / 2)))^2 exact failures where G - z / (exp(z) - 1) are expected. Refitting on
 * these working totals is Newton's method.
 */
final class Likelihood {
  private static final int MOST_ROUNDS = 300;

  /** Nearly every unit fails in an interval of this many mean lifetimes. */
  private static final double CERTAIN = 30;

  private final Lifetimes data;
  private final Regression regression;
  private final double shape;

  Likelihood(Lifetimes data, Regression regression, double shape) {
    this.data = data;
    this.regression = regression;
    this.shape = shape;
  }

  /**
   * Fits the rates, and returns the log likelihood up to a constant, or NaN if it has no maximum.
   */
  double maximise() {
    double likelihood = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Interrupts.check();
      total(round == 0);
      if (!regression.fit()) {
        return Double.NaN;
      }
      double last = likelihood;
      likelihood = value();
      if (!data.imprecise()
          || Math.abs(likelihood - last) < 1e-13 * (data.failures() + Math.abs(likelihood))) {
        break;
      }
    }
    return likelihood;
  }

  private void total(boolean first) {
    regression.clear();
    for (int i = 0; i < data.rows(); i++) {
      double failures = data.failed(i) ? 1 : 0;
      double lower = power(data.lower(i));
      double exposure = lower - power(data.entry(i));
      if (data.imprecise(i)) {
        double width = power(data.time(i)) - lower;
        double z = first ? 0 : Math.min(CERTAIN, regression.rates()[data.cell(i)] * width);
        failures = z < 1e-5 ? 1 : Math.pow(z / 2 / Math.sinh(z / 2), 2);
        exposure += width * (z < 1e-5 ? 0.5 : (failures - z / Math.expm1(z)) / z);
      }
      regression.failures[data.cell(i)] += failures * data.count(i);
      regression.exposure[data.cell(i)] += exposure * data.count(i);
    }
  }

  private double value() {
    double[] logRates = Arrays.stream(regression.rates()).map(Math::log).toArray();
    double logShape = Math.log(shape);
    double sum = 0;
    for (int i = 0; i < data.rows(); i++) {
      double rate = regression.rates()[data.cell(i)];
      double lower = power(data.lower(i));
      double term = -rate * (lower - power(data.entry(i)));
      if (data.imprecise(i)) {
        term += Math.log(-Math.expm1(-rate * (power(data.time(i)) - lower)));
      } else if (data.failed(i)) {
        term +=
            logRates[data.cell(i)]
                + (shape == 1 ? 0 : logShape + (shape - 1) * Math.log(data.time(i) * data.scale()));
      }
      sum += term * data.count(i);
    }
    return sum;
  }

  private double power(double time) {
    return shape == 1 || time == 0 ? time * data.scale() : Math.pow(time * data.scale(), shape);
  }
}
