package org.ageingtest.model.exponential;

import java.util.Arrays;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;

/**
 * The Fisher information of a Poisson regression with an intercept for each stratum, and the Newton
 * step that it gives. With expected counts W, and predictors X that are centred within strata by
 * those weights, the information of the coefficients is X'WX.
 */
public final class PoissonInformation {
  private final Predictors predictors;

  /** Each pattern's expected count. The owner of this array keeps it up to date. */
  private final double[] expected;

  /** The Cholesky factor of X'WX, at the expected counts of the last {@link #update}. */
  private final BandMatrix factor;

  /** Room for one row of X'WX, so that a bootstrap replicate allocates nothing. */
  private final double[] products;

  /** Keeps a reference to the expected counts. Call {@link #update} before solving. */
  public PoissonInformation(Predictors predictors, double[] expected) {
    this.predictors = predictors;
    this.expected = expected;
    factor = new BandMatrix(predictors.columns().length, predictors.columns().length);
    products = new double[predictors.columns().length];
  }

  /**
   * Computes the information at the present expected counts.
   *
   * @param scratch an array with one entry for each pattern, which is overwritten
   */
  public void update(double[] scratch) {
    double[][] columns = predictors.columns();
    for (int j = 0; j < columns.length; j++) {
      Interrupts.check();
      System.arraycopy(columns[j], 0, scratch, 0, scratch.length);
      Vectors.centre(scratch, expected, predictors.starts());
      double diagonal = 0;
      for (int c = 0; c < scratch.length; c++) {
        diagonal += expected[c] * scratch[c] * scratch[c];
        scratch[c] *= expected[c];
      }
      Arrays.fill(products, 0);
      Vectors.addDots(products, scratch, columns, j, scratch.length);
      for (int k = 0; k <= j; k++) {
        factor.set(j, k, k == j ? diagonal : products[k]);
      }
    }
    factor.factor();
  }

  /**
   * Writes the change in each pattern's log rate that these extra failures would cause, to first
   * order. For observed less expected counts, that is Newton's step. Threads may call this at once.
   *
   * @return {@code logRateChange}
   */
  public double[] solve(double[] extraFailures, double[] logRateChange) {
    int[] starts = predictors.starts();
    double[] interceptChange = new double[starts.length - 1];
    double[] residuals = logRateChange;
    for (int s = 0; s < interceptChange.length; s++) {
      double total = Vectors.sum(expected, starts[s], starts[s + 1]);
      interceptChange[s] =
          total > 0 ? Vectors.sum(extraFailures, starts[s], starts[s + 1]) / total : 0;
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        residuals[c] = extraFailures[c] - expected[c] * interceptChange[s];
      }
    }
    double[] step = new double[predictors.columns().length];
    Vectors.addDots(step, residuals, predictors.columns(), step.length, residuals.length);
    factor.solve(step, step);
    toLogRates(step, logRateChange);
    for (int s = 0; s < interceptChange.length; s++) {
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        logRateChange[c] += interceptChange[s];
      }
    }
    return logRateChange;
  }

  /** Writes Newton's step for a score in the coefficients, and returns twice its expected gain. */
  double solveCoefficients(double[] score, double[] step) {
    return factor.solve(score, step);
  }

  /** Writes X times a step in the coefficients, centred so that its exponentials stay in range. */
  void toLogRates(double[] step, double[] logRateChange) {
    Arrays.fill(logRateChange, 0);
    for (int j = 0; j < step.length; j++) {
      Vectors.add(logRateChange, step[j], predictors.columns()[j]);
    }
    Vectors.centre(logRateChange, expected, predictors.starts());
  }

  /** Takes over the factor of a fit to similar data, which spares an {@link #update}. */
  void copyFactor(PoissonInformation other) {
    factor.copy(other.factor);
  }
}
