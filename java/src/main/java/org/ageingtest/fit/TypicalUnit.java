package org.ageingtest.fit;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;

/** A unit with the mean linear predictor of those that can fail. */
final class TypicalUnit {
  /** Each pattern's share of these units. */
  private final double[] shares;

  TypicalUnit(Lifetimes data, IntPredicate canFail) {
    shares = new double[data.covariates().patterns()];
    for (int i = 0; i < data.rows(); i++) {
      shares[data.pattern(i)] += canFail.test(data.pattern(i)) ? data.count(i) : 0;
    }
    Vectors.scale(shares, 0, shares.length, 1 / Vectors.sum(shares, 0, shares.length));
  }

  double logRate(double[] rates) {
    return IntStream.range(0, shares.length)
        .mapToDouble(c -> shares[c] > 0 ? shares[c] * Math.log(rates[c]) : 0)
        .sum();
  }

  /** That of the log rate, from the observed information. */
  double variance(Regression fitted) {
    return Vectors.dot(shares, fitted.blank().response(fitted, shares));
  }
}
