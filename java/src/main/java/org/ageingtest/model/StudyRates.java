package org.ageingtest.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** The rates at which a bootstrap draws the study again. */
public final class StudyRates {
  private final ConstantHazards fit;
  private final Optional<PooledRates> pooled;

  private StudyRates(ConstantHazards fit, Optional<PooledRates> pooled) {
    this.fit = fit;
    this.pooled = pooled;
  }

  /** Each cell's own estimate. */
  static StudyRates fitted(ConstantHazards fit) {
    return new StudyRates(fit, Optional.empty());
  }

  /**
   * For strata, draws of their {@link PooledRates}. Small strata's own estimates scatter more than
   * their true rates do, so a study drawn at those would be censored otherwise than the real one.
   */
  static StudyRates pooled(ConstantHazards fit) {
    return new StudyRates(fit, fit.pooled());
  }

  public boolean canFail(int cell) {
    return pooled.map(rates -> rates.rate(cell, 0)).orElse(fit.rate(cell)) > 0;
  }

  /**
   * Gives one thread each cell's rate, replicate after replicate.
   *
   * @param cells those that are wanted, in an order that does not depend on their coding
   */
  public Supplier<double[]> drawer(int[] cells, DoubleSupplier normal) {
    if (pooled.isEmpty()) {
      return fit.regression()::rates;
    }
    double[] rates = new double[fit.data().covariates().cells()];
    double[] scores = new double[fit.data().covariates().strata()];
    return () -> {
      Arrays.fill(scores, Double.NaN);
      for (int cell : cells) {
        int stratum = pooled.get().stratum(cell);
        scores[stratum] = Double.isNaN(scores[stratum]) ? normal.getAsDouble() : scores[stratum];
        rates[cell] = pooled.get().rate(cell, scores[stratum]);
      }
      return rates;
    };
  }
}
