package org.ageingtest.model;

import org.ageingtest.sample.Interrupts;

/**
 * The information about a regression's coefficients, with the strata's rates profiled out, as a
 * Cholesky factor. A direction without information, which separation leaves, gets no step. Commons
 * Math has no such factor, and allocates on every use.
 */
final class Information {
  /** A pivot below this share of its diagonal is rounding error. */
  private static final double SINGULAR = 1e-11;

  private static final double EMPTY = 1e-26;

  private final Predictors x;
  private final double[][] lower;
  private final double[] work;

  Information(Predictors x) {
    this.x = x;
    lower = new double[x.columns().length][x.columns().length];
    work = new double[lower.length == 0 ? 0 : x.cells()];
  }

  void copy(Information other) {
    for (int j = 0; j < lower.length; j++) {
      System.arraycopy(other.lower[j], 0, lower[j], 0, j + 1);
    }
  }

  /** Recomputes the factor for these expected failures in each cell. */
  void update(double[] weights) {
    for (int j = 0; j < lower.length; j++) {
      Interrupts.check();
      System.arraycopy(x.columns()[j], 0, work, 0, work.length);
      Vectors.centre(work, weights, x.starts());
      double diagonal = 0;
      for (int c = 0; c < work.length; c++) {
        diagonal += weights[c] * work[c] * work[c];
        work[c] *= weights[c];
      }
      double[] row = lower[j];
      for (int k = 0; k < j; k++) {
        row[k] = divide(Vectors.dot(work, x.columns()[k]) - Vectors.dot(row, lower[k], 0, k), k);
      }
      double pivot = diagonal - Vectors.dot(row, row, 0, j);
      row[j] = pivot > SINGULAR * diagonal + EMPTY ? Math.sqrt(pivot) : 0;
    }
  }

  /**
   * Writes Newton's step for a score, and returns twice the gain in log likelihood that it expects.
   */
  double solve(double[] score, double[] step) {
    for (int j = 0; j < lower.length; j++) {
      step[j] = divide(score[j] - Vectors.dot(lower[j], step, 0, j), j);
    }
    double gain = Vectors.dot(step, step);
    for (int j = lower.length - 1; j >= 0; j--) {
      step[j] = divide(step[j], j);
      for (int k = 0; k < j; k++) {
        step[k] -= lower[j][k] * step[j];
      }
    }
    return gain;
  }

  private double divide(double value, int pivot) {
    return lower[pivot][pivot] == 0 ? 0 : value / lower[pivot][pivot];
  }
}
