package org.ageingtest.shape;

/**
 * A symmetric, positive definite matrix with three diagonals on either side of the main one.
 * Commons Math has only dense factors, with which the hazard curve took most of the time of a small
 * group.
 */
final class BandMatrix {
  private static final int WIDTH = 4;

  /** Entry (i, i + k) is at [i][k]. Once factored: the pivots, and the unit triangle's entries. */
  private final double[][] band;

  BandMatrix(int size) {
    band = new double[size][WIDTH];
  }

  double get(int i, int j) {
    return band[Math.min(i, j)][Math.abs(i - j)];
  }

  /** Adds to an entry with i up to j, and so to its mirror image. */
  void add(int i, int j, double value) {
    band[i][j - i] += value;
  }

  BandMatrix copy() {
    BandMatrix copy = new BandMatrix(band.length);
    for (int i = 0; i < band.length; i++) {
      System.arraycopy(band[i], 0, copy.band[i], 0, WIDTH);
    }
    return copy;
  }

  double[] times(double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = Math.max(0, i - WIDTH + 1); j < end(i); j++) {
        product[i] += get(i, j) * x[j];
      }
    }
    return product;
  }

  /** Replaces the matrix by its factors L D L', and returns the logarithm of its determinant. */
  double factor() {
    double logDeterminant = 0;
    for (int i = 0; i < band.length; i++) {
      logDeterminant += Math.log(band[i][0]);
      for (int j = i + 1; j < end(i); j++) {
        double ratio = band[i][j - i] / band[i][0];
        for (int k = j; k < end(i); k++) {
          band[j][k - j] -= ratio * band[i][k - i];
        }
        band[i][j - i] = ratio;
      }
    }
    return logDeterminant;
  }

  /** For a matrix that has been factored. */
  double[] solve(double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      for (int j = i + 1; j < end(i); j++) {
        x[j] -= band[i][j - i] * x[i];
      }
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= band[i][0];
      for (int j = i + 1; j < end(i); j++) {
        x[i] -= band[i][j - i] * x[j];
      }
    }
    return x;
  }

  /** The band of the inverse of a matrix that has been factored, by Takahashi's recurrence. */
  BandMatrix inverse() {
    BandMatrix inverse = new BandMatrix(band.length);
    for (int i = band.length - 1; i >= 0; i--) {
      for (int j = end(i) - 1; j >= i; j--) {
        double entry = i == j ? 1 / band[i][0] : 0;
        for (int k = i + 1; k < end(i); k++) {
          entry -= band[i][k - i] * inverse.get(k, j);
        }
        inverse.band[i][j - i] = entry;
      }
    }
    return inverse;
  }

  private int end(int row) {
    return Math.min(band.length, row + WIDTH);
  }
}
