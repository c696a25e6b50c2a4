package org.ageingtest.fit;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.ageingtest.numeric.Vectors;

/**
 * Rates drawn from the normal distribution of their estimate, or for strata, of their {@link
 * PooledRates}. One object serves one thread.
 */
public final class RateDraws {
  /** A log rate about which the data say next to nothing moves by no more than this. */
  private static final double FARTHEST = 3;

  private final Regression fitted;
  private final double[] rates;
  private final Optional<PooledRates> pooled;
  private final int[] starts;
  private final int[] patterns;
  private final double[] surplus;

  /** Takes the patterns that have units, in an order that does not depend on their coding. */
  public RateDraws(ExponentialRegression fit, int[] patterns) {
    fitted = fit.regression;
    rates = new double[fitted.rates.length];
    pooled = fit.pooled();
    starts = fit.data().covariates().starts();
    this.patterns = patterns;
    surplus = new double[fitted.rates.length];
  }

  /** Each pattern's rate. The next draw overwrites them. */
  public double[] next(DoubleSupplier normal) {
    // The estimate is linear in the failures, whose variance is their expectation.
    for (int pattern : patterns) {
      surplus[pattern] = Math.sqrt(fitted.expected[pattern]) * normal.getAsDouble();
    }
    fitted.response(surplus, rates);
    for (int s = 0; s + 1 < starts.length; s++) {
      double total = Vectors.sum(fitted.expected, starts[s], starts[s + 1]);
      double own = total > 0 ? Vectors.sum(surplus, starts[s], starts[s + 1]) / total : 0;
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        rates[c] =
            pooled.isPresent()
                ? pooled.get().rate(c, own * Math.sqrt(total)) * factor(rates[c] - own)
                : fitted.rates[c] * factor(rates[c]);
      }
    }
    return rates;
  }

  private static double factor(double change) {
    return Math.exp(Math.max(-FARTHEST, Math.min(FARTHEST, change)));
  }
}
