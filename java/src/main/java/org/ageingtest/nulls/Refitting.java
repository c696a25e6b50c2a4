package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ageingtest.model.cox.CoxFit;
import org.ageingtest.model.cox.NoSurvivorRule;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.model.exponential.PooledRates;
import org.ageingtest.sample.Cohort;

/**
 * How a bootstrap draws its replicates and analyses them: at which rates, and with which {@link
 * Refit}.
 *
 * @param fit the constant hazards that were fitted to the data
 */
public record Refitting(ExponentialRegression fit, Model model) {
  /** What is fitted to a replicate. */
  public enum Model {
    /**
     * The exponential regression. The strata's rates are drawn from their {@link PooledRates}. The
     * maximum-likelihood rates of small strata scatter more than the true ones, so a study that was
     * drawn at those would not be censored as the real one was.
     */
    RESIDUALS,
    /**
     * Cox's model, with replicates drawn at the maximum-likelihood rates. The more that small
     * strata differ, the more the fitted weights mimic a rising hazard, so rates that scatter too
     * much err on the safe side.
     */
    COX
  }

  /** Makes the refitting that the tests of exponentiality use. */
  public Refitting(ExponentialRegression fit) {
    this(fit, Model.RESIDUALS);
  }

  /** Returns one thread's refit, which fills a given cohort. */
  Refit into(Cohort cohort) {
    return model == Model.COX
        ? new CoxRefit(new CoxFit(fit, fit.data(), NoSurvivorRule.CONSTANT_HAZARD, cohort))
        : new ResidualRefit(fit, cohort);
  }

  /**
   * Returns the work of one refit, in units of one lifetime of a linear test. Cox's model takes
   * about ten passes over the rows and the patterns.
   */
  double cost() {
    return model == Model.COX ? 10 * (6.0 * fit.data().rows() + fit.cost() / 2) : fit.cost();
  }

  /** Returns the bytes that a refit takes for each unit, beyond those of a test. */
  int bytes() {
    return model == Model.COX ? (fit.data().entersLate() ? 400 : 250) : 0;
  }

  /** Returns whether a pattern is drawn at a rate above 0. */
  boolean canFail(int pattern) {
    return pooled().map(rates -> rates.rate(pattern, 0)).orElse(fit.rate(pattern)) > 0;
  }

  /**
   * Returns one thread's supply of each pattern's rate, for replicate after replicate.
   *
   * @param patterns those that are wanted, in an order that does not depend on their coding
   */
  Supplier<double[]> rates(int[] patterns, DoubleSupplier normal) {
    if (pooled().isEmpty()) {
      return fit::rates;
    }
    PooledRates pooled = pooled().orElseThrow();
    double[] rates = new double[fit.data().covariates().patterns()];
    double[] scores = new double[fit.data().covariates().strata()];
    return () -> {
      Arrays.fill(scores, Double.NaN);
      for (int pattern : patterns) {
        int stratum = pooled.stratumOf(pattern);
        scores[stratum] = Double.isNaN(scores[stratum]) ? normal.getAsDouble() : scores[stratum];
        rates[pattern] = pooled.rate(pattern, scores[stratum]);
      }
      return rates;
    };
  }

  private Optional<PooledRates> pooled() {
    return model == Model.COX ? Optional.empty() : fit.pooled();
  }
}
