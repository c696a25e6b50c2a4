package org.ageingtest.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Vectors;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Solves equations in an {@link ArrowheadMatrix} by block elimination. The intercepts are
 * eliminated first, which leaves a small dense system in the Schur complement S = A - R D⁻¹ B. The
 * determinant is |D| |S|. If D has a term of rank one, D⁻¹ is given by the Sherman-Morrison
 * formula.
 */
public final class ArrowheadSolver {
  /** A diagonal entry of D that is below this is rounding error. The entries count failures. */
  private static final double NEGLIGIBLE = 1e-12;

  private final ArrowheadMatrix matrix;
  private final double[][] schurComplement;

  /** For D = E + w v v' with E diagonal: the diagonal of E⁻¹, E⁻¹ v, and 1 + w v' E⁻¹ v. */
  private final double[] inverseDiagonal;

  private final double[] solvedRankOneVector;
  private final double rankOneDeterminant;

  /** Solves a system in the Schur complement. It is set once that has been factored. */
  private UnaryOperator<double[]> denseSolver = UnaryOperator.identity();

  private double denseLogDeterminant;

  /** Eliminates the intercepts. One whose diagonal entry is 0 is left out. */
  private ArrowheadSolver(ArrowheadMatrix matrix) {
    this.matrix = matrix;
    int strata = matrix.diagonal.length;
    inverseDiagonal = new double[strata];
    for (int s = 0; s < strata; s++) {
      inverseDiagonal[s] = matrix.diagonal[s] == 0 ? 0 : 1 / matrix.diagonal[s];
    }
    solvedRankOneVector = new double[strata];
    Vectors.multiply(inverseDiagonal, matrix.rankOneVector, solvedRankOneVector, strata);
    rankOneDeterminant =
        1 + matrix.rankOneWeight * Vectors.dot(matrix.rankOneVector, solvedRankOneVector);
    int size = matrix.dense.length;
    schurComplement = ArrowheadMatrix.zeros(size, size);
    for (int column = 0; column < size; column++) {
      double[] solved = solveIntercepts(matrix.bottom[column]);
      for (int row = 0; row < size; row++) {
        schurComplement[row][column] =
            matrix.dense[row][column] - Vectors.dot(matrix.right[row], solved);
      }
    }
  }

  /**
   * Factors a symmetric matrix by Cholesky's method.
   *
   * @return empty unless the matrix is positive definite by more than rounding error
   */
  public static Optional<ArrowheadSolver> positiveDefinite(ArrowheadMatrix matrix) {
    for (double entry : matrix.diagonal) {
      if (!(entry > NEGLIGIBLE)) {
        return Optional.empty();
      }
    }
    ArrowheadSolver solver = new ArrowheadSolver(matrix);
    BandMatrix cholesky = solver.symmetricSchurComplement();
    solver.denseLogDeterminant = 2 * cholesky.factor();
    solver.denseSolver =
        vector -> {
          cholesky.solve(vector, vector);
          return vector;
        };
    boolean positive = solver.rankOneDeterminant > 0 && Double.isFinite(solver.denseLogDeterminant);
    return positive ? Optional.of(solver) : Optional.empty();
  }

  /**
   * Factors any matrix by LU decomposition.
   *
   * @return empty if the matrix is singular
   */
  public static Optional<ArrowheadSolver> general(ArrowheadMatrix matrix) {
    ArrowheadSolver solver = new ArrowheadSolver(matrix);
    if (matrix.dense.length == 0) {
      return Optional.of(solver);
    }
    LUDecomposition lu =
        new LUDecomposition(
            new Array2DRowRealMatrix(solver.schurComplement, false), Double.MIN_NORMAL);
    if (!lu.getSolver().isNonSingular()) {
      return Optional.empty();
    }
    for (int i = 0; i < matrix.dense.length; i++) {
      solver.denseLogDeterminant += Math.log(Math.abs(lu.getU().getEntry(i, i)));
    }
    solver.denseSolver =
        vector -> lu.getSolver().solve(new ArrayRealVector(vector, false)).toArray();
    return Optional.of(solver);
  }

  /**
   * A symmetric system from which the intercepts have been eliminated.
   *
   * @param matrix the Schur complement, not yet factored
   * @param vector the right-hand side
   */
  public record ReducedSystem(BandMatrix matrix, double[] vector) {}

  /** Eliminates the intercepts from a symmetric system, which may be singular. */
  public static ReducedSystem eliminateIntercepts(ArrowheadMatrix matrix, double[] vector) {
    ArrowheadSolver solver = new ArrowheadSolver(matrix);
    return new ReducedSystem(solver.symmetricSchurComplement(), solver.reduce(vector));
  }

  /** Returns the inverse of the matrix times a vector. */
  public double[] solve(double[] vector) {
    double[] densePart = denseSolver.apply(reduce(vector));
    double[] remainder = Arrays.copyOfRange(vector, densePart.length, vector.length);
    for (int j = 0; j < densePart.length; j++) {
      Vectors.add(remainder, -densePart[j], matrix.bottom[j]);
    }
    double[] solution = Arrays.copyOf(densePart, vector.length);
    System.arraycopy(solveIntercepts(remainder), 0, solution, densePart.length, remainder.length);
    return solution;
  }

  /**
   * Returns a' M⁻¹ a, where M is the matrix, and a has the given dense part and a 1 for one
   * stratum. M must be symmetric, and without a term of rank one.
   */
  public double inverseQuadraticForm(double[] densePart, int stratum) {
    double[] reduced = new double[densePart.length];
    Arrays.setAll(reduced, j -> densePart[j] - matrix.right[j][stratum] * inverseDiagonal[stratum]);
    return inverseDiagonal[stratum] + Vectors.dot(reduced, denseSolver.apply(reduced.clone()));
  }

  /** Returns the logarithm of the absolute value of the determinant. */
  public double logDeterminant() {
    double sum = denseLogDeterminant + Math.log(Math.abs(rankOneDeterminant));
    for (double entry : matrix.diagonal) {
      sum += entry == 0 ? 0 : Math.log(Math.abs(entry));
    }
    return sum;
  }

  /** For a vector with dense part p and intercept part q, returns p - R D⁻¹ q. */
  private double[] reduce(double[] vector) {
    int size = matrix.dense.length;
    double[] solved = solveIntercepts(Arrays.copyOfRange(vector, size, vector.length));
    double[] reduced = new double[size];
    for (int row = 0; row < size; row++) {
      reduced[row] = vector[row] - Vectors.dot(matrix.right[row], solved);
    }
    return reduced;
  }

  /** Returns D⁻¹ times a vector over the strata. */
  private double[] solveIntercepts(double[] vector) {
    double[] solved = new double[vector.length];
    Vectors.multiply(inverseDiagonal, vector, solved, vector.length);
    double projection = Vectors.dot(solvedRankOneVector, vector);
    Vectors.add(
        solved, -matrix.rankOneWeight * projection / rankOneDeterminant, solvedRankOneVector);
    return solved;
  }

  private BandMatrix symmetricSchurComplement() {
    int size = schurComplement.length;
    BandMatrix symmetric = new BandMatrix(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        symmetric.set(row, column, schurComplement[row][column]);
      }
    }
    return symmetric;
  }
}
