package org.ageingtest.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ageingtest.sample.Cohort;

/** A way to draw replicates at the rates of a fit, and to fit them as the data were. */
public record Refitting(ExponentialRegression fit, Model model) {
  /** What is fitted to a replicate. */
  public enum Model {
    /**
     * The exponential regression. Strata get draws of their {@link PooledRates}: small ones' own
     * estimates scatter more than their true rates do, so a study drawn at those would be censored
     * otherwise than the real one.
     */
    RESIDUALS,
    /**
     * Cox's model. Its weights fake more of a rise the more small strata differ, so the rates are
     * not pooled: their own estimates scatter too much, which is safe.
     */
    COX
  }

  /** That of a test. */
  public Refitting(ExponentialRegression fit) {
    this(fit, Model.RESIDUALS);
  }

  /** One thread's fit, which fills a cohort. */
  public Refit into(Cohort cohort) {
    Unsurvived flat = Unsurvived.AT_MEAN_RATE;
    return model == Model.COX
        ? new CoxFit(fit, fit.data(), flat, cohort)
        : new Residuals(fit, cohort);
  }

  /** The work of one, in units of one lifetime of a linear test. Cox's model takes ten rounds. */
  public double cost() {
    return model == Model.COX ? 10 * (6.0 * fit.data().rows() + fit.cost() / 2) : fit.cost();
  }

  /** The memory that one takes for each unit, beyond that of a test. */
  public int bytes() {
    return model == Model.COX ? (fit.data().entersLate() ? 400 : 250) : 0;
  }

  public boolean canFail(int pattern) {
    return pooled().map(rates -> rates.rate(pattern, 0)).orElse(fit.rate(pattern)) > 0;
  }

  /**
   * Gives one thread each pattern's rate, replicate after replicate.
   *
   * @param patterns those that are wanted, in an order that does not depend on their coding
   */
  public Supplier<double[]> rates(int[] patterns, DoubleSupplier normal) {
    if (pooled().isEmpty()) {
      return () -> fit.regression.rates;
    }
    PooledRates pooled = pooled().orElseThrow();
    double[] rates = new double[fit.data().covariates().patterns()];
    double[] scores = new double[fit.data().covariates().strata()];
    return () -> {
      Arrays.fill(scores, Double.NaN);
      for (int pattern : patterns) {
        int stratum = pooled.strata[pattern];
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
