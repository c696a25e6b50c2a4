package org.ageingtest.fit;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.GammaDistribution;

/** A figure and its interval. */
public record Estimate(double estimate, double low, double high) {
  public boolean holds(double value) {
    return low <= value && value <= high;
  }

  /** That of a monotone function of the figure. */
  public Estimate map(DoubleUnaryOperator f) {
    double one = f.applyAsDouble(low);
    double other = f.applyAsDouble(high);
    return new Estimate(f.applyAsDouble(estimate), Math.min(one, other), Math.max(one, other));
  }

  /** This estimate, with an interval that spans another's too. */
  public Estimate spanning(Estimate other) {
    return new Estimate(estimate, Math.min(low, other.low), Math.max(high, other.high));
  }

  /** This estimate, with the independent error of another added to its own, on each side. */
  public Estimate withError(Estimate other) {
    return new Estimate(
        estimate,
        estimate - Math.hypot(estimate - low, other.estimate - other.low),
        estimate + Math.hypot(high - estimate, other.high - other.estimate));
  }

  /**
   * The rate of a Poisson count, with the chi-squared limits of the handbooks.
   *
   * @param more 1, or 0 if the count was fixed and the time was not
   */
  public static Estimate poisson(double count, int more, double time, double level) {
    DoubleBinaryOperator gamma =
        (shape, p) -> new GammaDistribution(null, shape, 1).inverseCumulativeProbability(p) / time;
    double low = count > 0.01 ? gamma.applyAsDouble(count, (1 - level) / 2) : 0 / time;
    return new Estimate(count / time, low, gamma.applyAsDouble(count + more, (1 + level) / 2));
  }
}
