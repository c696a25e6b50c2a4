package org.ageingtest.fit;

import java.util.Arrays;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A matrix over a model's parameters: some terms of age, the coefficients, and each stratum's log
 * rate. No unit is in two strata, so their block is diagonal, and thousands cost no more than one.
 */
final class Bordered {
  private final Predictors x;
  private final int terms;
  private final int size;
  private final double[][] dense;

  /** The coefficients' own block, which is symmetric, and so is kept apart as a triangle. */
  private final double[][] lower;

  /** For each stratum: its column and its row of the border, and its place on the diagonal. */
  private final double[][] columns;

  private final double[][] rows;
  private final double[] diagonal;

  Bordered(Predictors x, int terms) {
    this.x = x;
    this.terms = terms;
    size = terms + x.columns().length;
    dense = new double[size][size];
    lower = new double[size - terms][size - terms];
    diagonal = new double[x.starts().length - 1];
    columns = new double[diagonal.length][size];
    rows = new double[diagonal.length][size];
  }

  /** A vector of zeros over the same parameters. */
  double[] vector() {
    return new double[size + diagonal.length];
  }

  /** Adds to such a vector a chunk's values, from a first one, for the terms and the log rate. */
  void add(double[] vector, Chunk chunk, int first) {
    for (int a = 0; a < terms; a++) {
      vector[a] += chunk.sum(chunk.values[first + a]);
    }
    double[] own = chunk.values[first + terms];
    for (int a = terms; a < size; a++) {
      vector[a] += Vectors.dot(own, chunk.columns[a - terms], 0, chunk.size);
    }
    vector[size + chunk.stratum] += chunk.sum(own);
  }

  /** Adds the blocks over the same, which a chunk's values hold row by row, from a first one. */
  void add(Chunk chunk, int first) {
    int p = size - terms;
    for (int a = 0; a <= terms; a++) {
      double[] row = a < terms ? dense[a] : rows[chunk.stratum];
      for (int b = 0; b < terms; b++) {
        row[b] += chunk.sum(chunk.values[first + a * (terms + 1) + b]);
      }
      double[] across = chunk.values[first + a * (terms + 1) + terms];
      double[] down = chunk.values[first + terms * (terms + 1) + a];
      for (int j = 0; j < p; j++) {
        row[terms + j] += Vectors.dot(across, chunk.columns[j], 0, chunk.size);
        (a < terms ? dense[terms + j] : columns[chunk.stratum])[a < terms ? a : terms + j] +=
            Vectors.dot(down, chunk.columns[j], 0, chunk.size);
      }
      (a < terms ? columns[chunk.stratum] : diagonal)[a < terms ? a : chunk.stratum] +=
          chunk.sum(across);
    }
    for (int j = 0; j < p; j++) {
      Vectors.multiply(
          chunk.values[first + terms * (terms + 2)], chunk.columns[j], chunk.work, chunk.size);
      Vectors.addDots(lower[j], chunk.work, chunk.columns, j + 1, chunk.size);
    }
  }

  double get(int a, int b) {
    if (Math.max(a, b) >= size) {
      return a < size
          ? columns[b - size][a]
          : b < size ? rows[a - size][b] : a == b ? diagonal[a - size] : 0;
    }
    return Math.min(a, b) < terms
        ? dense[a][b]
        : lower[Math.max(a, b) - terms][Math.min(a, b) - terms];
  }

  /** The matrix factored, with an amount added to its first entry. */
  Factored factored(double first) {
    double[][] rest = new double[size][size];
    for (int a = 0; a < size * size; a++) {
      rest[a / size][a % size] = get(a / size, a % size);
    }
    rest[0][0] += first;
    double logs = 0;
    for (int s = 0; s < diagonal.length; s++) {
      if (diagonal[s] != 0) {
        logs += Math.log(Math.abs(diagonal[s]));
        for (int a = 0; a < size; a++) {
          Vectors.add(rest[a], -columns[s][a] / diagonal[s], rows[s]);
        }
      }
    }
    return new Factored(rest, logs);
  }

  /** The same, but for the strata's block, which has been eliminated. */
  final class Factored {
    private final double[][] rest;
    private final double strata;
    private LUDecomposition decomposed;

    private Factored(double[][] rest, double strata) {
      this.rest = rest;
      this.strata = strata;
    }

    /** Cholesky's factor of a symmetric one, with the terms of age last. */
    BandMatrix symmetric() {
      BandMatrix factor = new BandMatrix(size, size);
      for (int a = 0; a < size; a++) {
        for (int b = 0; b <= a; b++) {
          factor.set(turned(a), turned(b), rest[a][b]);
        }
      }
      return factor;
    }

    /** Whether a symmetric one is positive definite, by more than rounding error. */
    boolean positive() {
      return Arrays.stream(diagonal).filter(entry -> entry > 1e-12).count() == x.strata()
          && Double.isFinite(symmetric().factor());
    }

    double logDeterminant() {
      double sum = strata;
      RealMatrix upper = decomposed().getU();
      for (int a = 0; a < size; a++) {
        sum += upper == null ? Double.NaN : Math.log(Math.abs(upper.getEntry(a, a)));
      }
      return sum;
    }

    /** What is left of a vector once the strata are eliminated. */
    double[] reduced(double[] vector) {
      double[] left = Arrays.copyOf(vector, size);
      for (int s = 0; s < diagonal.length; s++) {
        Vectors.add(left, diagonal[s] == 0 ? 0 : -vector[size + s] / diagonal[s], columns[s]);
      }
      return left;
    }

    /** The inverse times a vector. The determinant must not be 0. */
    double[] solve(double[] vector) {
      double[] head =
          decomposed().getSolver().solve(new ArrayRealVector(reduced(vector), false)).toArray();
      double[] all = Arrays.copyOf(head, vector.length);
      for (int s = 0; s < diagonal.length; s++) {
        double left = vector[size + s] - Vectors.dot(head, rows[s]);
        all[size + s] = diagonal[s] == 0 ? 0 : left / diagonal[s];
      }
      return all;
    }

    /** The place of a parameter in {@link #symmetric}. */
    int turned(int parameter) {
      return (parameter + size - terms) % size;
    }

    private LUDecomposition decomposed() {
      if (decomposed == null) {
        decomposed = new LUDecomposition(new Array2DRowRealMatrix(rest, false), Double.MIN_NORMAL);
      }
      return decomposed;
    }
  }
}
