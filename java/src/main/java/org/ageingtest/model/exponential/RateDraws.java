package org.ageingtest.model.exponential;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.ageingtest.numeric.Vectors;

/**
 * Draws the log rates of an exponential regression from the normal distribution of their estimate.
 * With strata, the intercepts come from their {@link PooledRates} instead. One object serves one
 * thread.
 */
public final class RateDraws {
  /** A log rate moves by at most this, even if the data say next to nothing about it. */
  private static final double LARGEST_LOG_CHANGE = 3;

  private final PoissonRegression fitted;
  private final Optional<PooledRates> pooled;
  private final int[] starts;
  private final int[] patterns;
  private final double[] extraFailures;
  private final double[] rates;

  /** Takes the patterns that have units, in an order that does not depend on their coding. */
  public RateDraws(ExponentialRegression fit, int[] patterns) {
    fitted = fit.poisson();
    pooled = fit.pooled();
    starts = fit.data().covariates().starts();
    this.patterns = patterns;
    extraFailures = new double[fit.rates().length];
    rates = new double[extraFailures.length];
  }

  /** Returns a draw of each pattern's rate. The next draw overwrites the array. */
  public double[] next(DoubleSupplier normal) {
    // To first order the estimate is linear in the Poisson counts, whose variance is their mean.
    double[] expected = fitted.expected();
    for (int pattern : patterns) {
      extraFailures[pattern] = Math.sqrt(expected[pattern]) * normal.getAsDouble();
    }
    double[] logChange = fitted.information().solve(extraFailures, rates);
    for (int s = 0; s + 1 < starts.length; s++) {
      double total = Vectors.sum(expected, starts[s], starts[s + 1]);
      double interceptChange =
          total > 0 ? Vectors.sum(extraFailures, starts[s], starts[s + 1]) / total : 0;
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        rates[c] =
            pooled.isPresent()
                ? pooled.get().rate(c, interceptChange * Math.sqrt(total))
                    * boundedExp(logChange[c] - interceptChange)
                : fitted.rates()[c] * boundedExp(logChange[c]);
      }
    }
    return rates;
  }

  private static double boundedExp(double logChange) {
    return Math.exp(Math.max(-LARGEST_LOG_CHANGE, Math.min(LARGEST_LOG_CHANGE, logChange)));
  }
}
