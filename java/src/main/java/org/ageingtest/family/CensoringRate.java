package org.ageingtest.family;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.sample.InputException;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The rate of independent exponential censoring that takes a given share of the subjects. */
public final class CensoringRate {
  private static final double STEP = 1.0 / 64;

  private CensoringRate() {}

  /** For a known distribution. */
  public static double of(Distribution distribution, double share) {
    // The share is the mean survival at the censoring time, which is summed on a logarithmic grid.
    return solve(
        rate -> {
          double sum = 0;
          for (int i = -2000; i < 256; i++) {
            double u = Math.exp(i * STEP);
            sum += distribution.survival(u / rate) * u * Math.exp(-u);
          }
          return sum * STEP;
        },
        share);
  }

  /** For a distribution that is known through a large sample. */
  public static double of(double[] sample, double share) {
    return solve(
        rate -> Arrays.stream(sample).map(t -> -Math.expm1(-rate * t)).sum() / sample.length,
        share);
  }

  private static double solve(DoubleUnaryOperator shareAt, double share) {
    if (share == 0) {
      return 0;
    }
    UnivariateFunction excess = logRate -> shareAt.applyAsDouble(Math.exp(logRate)) - share;
    for (int reach : new int[] {5, 50, 700}) {
      if (excess.value(-reach) < 0 && excess.value(reach) > 0) {
        return Math.exp(new BrentSolver(1e-9).solve(1000, excess, -reach, reach));
      }
    }
    throw new InputException(
        InputException.Kind.ARGUMENT,
        "No rate of exponential censoring takes the share `censored` = %s of this distribution. Choose another share.",
        share);
  }
}
