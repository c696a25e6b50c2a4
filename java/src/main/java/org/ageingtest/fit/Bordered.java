package org.ageingtest.fit;

import java.util.Arrays;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Vectors;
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

  /** For each stratum: its column and its row of the border, and its place on the diagonal. */
  private final double[][] columns;

  private final double[][] rows;
  private final double[] diagonal;

  Bordered(Predictors x, int terms) {
    this.x = x;
    this.terms = terms;
    size = terms + x.columns().length;
    dense = new double[size][size];
    diagonal = new double[x.starts().length - 1];
    columns = new double[diagonal.length][size];
    rows = new double[diagonal.length][size];
  }

  /** A vector of zeros over the same parameters. */
  double[] vector() {
    return new double[size + diagonal.length];
  }

  /** Adds to such a vector a part that is over the terms of age and one pattern's log rate. */
  void add(double[] vector, int stratum, double[] covariates, double[] part) {
    for (int a = 0; a < size; a++) {
      vector[a] += a < terms ? part[a] : part[terms] * covariates[a - terms];
    }
    vector[size + stratum] += part[terms];
  }

  /** Adds a block that is over the same. */
  void add(int stratum, double[] covariates, double[][] block) {
    for (int a = 0; a < size; a++) {
      double[] own = block[Math.min(a, terms)];
      double by = a < terms ? 1 : covariates[a - terms];
      double[] row = dense[a];
      for (int b = 0; b < terms; b++) {
        row[b] += by * own[b];
      }
      double both = by * own[terms];
      for (int j = 0; j < covariates.length; j++) {
        row[terms + j] += both * covariates[j];
      }
      columns[stratum][a] += both;
      rows[stratum][a] += by * block[terms][Math.min(a, terms)];
    }
    diagonal[stratum] += block[terms][terms];
  }

  /** The matrix factored, with an amount added to its first entry. */
  Factored factored(double first) {
    double[][] rest = Arrays.stream(dense).map(double[]::clone).toArray(double[][]::new);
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
