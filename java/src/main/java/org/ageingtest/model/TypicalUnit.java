package org.ageingtest.model;

import java.util.Arrays;
import org.ageingtest.sample.Lifetimes;

/** A unit with the mean linear predictor of those that can fail. */
final class TypicalUnit {
  /** Each cell's share of these units. */
  private final double[] shares;

  TypicalUnit(Lifetimes data, Regression fitted) {
    shares = new double[fitted.rates().length];
    double units = data.units(i -> fitted.canFail(data.cell(i)));
    for (int i = 0; i < data.rows(); i++) {
      shares[data.cell(i)] += fitted.canFail(data.cell(i)) ? data.count(i) : 0;
    }
    Arrays.setAll(shares, c -> shares[c] / units);
  }

  double logRate(Regression fitted) {
    double sum = 0;
    for (int c = 0; c < shares.length; c++) {
      sum += shares[c] > 0 ? shares[c] * Math.log(fitted.rates()[c]) : 0;
    }
    return sum;
  }

  /** That of the log rate, from the observed information. */
  double variance(Regression fitted) {
    return Vectors.dot(shares, fitted.blank().response(fitted, shares));
  }
}
