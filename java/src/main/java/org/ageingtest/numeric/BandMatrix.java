package org.ageingtest.numeric;

import java.util.Arrays;

/**
 * A symmetric matrix, positive or semidefinite, whose entries lie on a band that may be all of it.
 * A direction without information, which separation leaves, gets no step. Commons Math has neither
 * such factors nor a band, and allocates on every use.
 */
public final class BandMatrix {
  /** A pivot below this share of its diagonal is rounding error. */
  private static final double SINGULAR = 1e-11;

  private static final double EMPTY = 1e-26;

  private final int width;

  /** The lower triangle, or once factored, Cholesky's. */
  private final double[][] lower;

  /** A matrix with so many diagonals from the main one on. */
  public BandMatrix(int size, int width) {
    this.width = width;
    lower = new double[size][];
    Arrays.setAll(lower, i -> new double[i + 1]);
  }

  public double get(int i, int j) {
    return lower[Math.max(i, j)][Math.min(i, j)];
  }

  /** Sets an entry, and so its mirror image. */
  public void set(int i, int j, double value) {
    lower[Math.max(i, j)][Math.min(i, j)] = value;
  }

  public void add(int i, int j, double value) {
    set(i, j, get(i, j) + value);
  }

  public void copy(BandMatrix other) {
    for (int i = 0; i < lower.length; i++) {
      System.arraycopy(other.lower[i], start(i), lower[i], start(i), i + 1 - start(i));
    }
  }

  public double[] times(double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = start(i); j < end(i); j++) {
        product[i] += get(i, j) * x[j];
      }
    }
    return product;
  }

  /** Replaces the matrix by its factor, and returns the logarithm of that one's determinant. */
  public double factor() {
    double logDeterminant = 0;
    for (int i = 0; i < lower.length; i++) {
      double[] row = lower[i];
      for (int j = start(i); j < i; j++) {
        row[j] = divide(row[j] - Vectors.dot(row, lower[j], start(i), j), j);
      }
      double pivot = row[i] - Vectors.dot(row, row, start(i), i);
      row[i] = pivot > SINGULAR * row[i] + EMPTY ? Math.sqrt(pivot) : 0;
      logDeterminant += Math.log(row[i]);
    }
    return logDeterminant;
  }

  /**
   * For information that has been factored: writes Newton's step for a score, and returns twice the
   * gain in log likelihood that it expects.
   */
  public double solve(double[] score, double[] step) {
    double gain = whiten(score, step);
    for (int i = lower.length - 1; i >= 0; i--) {
      step[i] = divide(step[i], i);
      for (int j = start(i); j < i; j++) {
        step[j] -= lower[i][j] * step[i];
      }
    }
    return gain;
  }

  /** Writes the factor's inverse times a vector, and returns the sum of its squares. */
  public double whiten(double[] vector, double[] out) {
    for (int i = 0; i < lower.length; i++) {
      out[i] = divide(vector[i] - Vectors.dot(lower[i], out, start(i), i), i);
    }
    return Vectors.dot(out, out, 0, lower.length);
  }

  /** The band of the inverse of a matrix that has been factored, by Takahashi's recurrence. */
  public BandMatrix inverse() {
    BandMatrix inverse = new BandMatrix(lower.length, width);
    for (int i = lower.length - 1; i >= 0; i--) {
      for (int j = end(i) - 1; j >= i; j--) {
        double entry = i == j ? divide(1, i) : 0;
        for (int k = i + 1; k < end(i); k++) {
          entry -= lower[k][i] * inverse.get(k, j);
        }
        inverse.set(i, j, divide(entry, i));
      }
    }
    return inverse;
  }

  private double divide(double value, int pivot) {
    return lower[pivot][pivot] == 0 ? 0 : value / lower[pivot][pivot];
  }

  private int start(int row) {
    return Math.max(0, row - width + 1);
  }

  private int end(int row) {
    return Math.min(lower.length, row + width);
  }
}
