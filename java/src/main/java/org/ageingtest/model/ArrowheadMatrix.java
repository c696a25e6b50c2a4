package org.ageingtest.model;

import java.util.Arrays;
import org.ageingtest.numeric.Vectors;

/**
 * A square matrix over the parameters of a {@link ParameterLayout}, such as their information. No
 * unit is in two strata, so the block for the intercepts is diagonal:
 *
 * <pre>
 *   | A  R |     A: the coefficients and the shared parameters, dense
 *   | B  D |     D: the intercepts, diagonal;   R, B: the right and bottom borders
 * </pre>
 *
 * <p>Storing and solving it therefore take time in proportion to the number of strata. D may also
 * carry one term of rank one, which a constraint on a linear predictor adds. A stratum that the fit
 * leaves out has 1 on the diagonal, and so has no effect.
 */
public final class ArrowheadMatrix {
  private final ParameterLayout layout;
  final double[][] dense;

  /** R, and the transpose of B: for each dense parameter, its entry for each stratum. */
  final double[][] right;

  final double[][] bottom;
  final double[] diagonal;

  /** The w and v of the term w v v' that is added to D. */
  double rankOneWeight;

  double[] rankOneVector;

  /** Makes a matrix of zeros. */
  public ArrowheadMatrix(ParameterLayout layout) {
    this.layout = layout;
    dense = zeros(layout.denseSize(), layout.denseSize());
    right = zeros(layout.denseSize(), layout.strata());
    bottom = zeros(layout.denseSize(), layout.strata());
    diagonal = new double[layout.strata()];
    for (int s = 0; s < diagonal.length; s++) {
      diagonal[s] = layout.predictors().livePatterns(s) > 0 ? 0 : 1;
    }
    rankOneVector = new double[diagonal.length];
  }

  private ArrowheadMatrix(ArrowheadMatrix original) {
    layout = original.layout;
    dense = copyOf(original.dense);
    right = copyOf(original.right);
    bottom = copyOf(original.bottom);
    diagonal = original.diagonal.clone();
    rankOneWeight = original.rankOneWeight;
    rankOneVector = original.rankOneVector.clone();
  }

  public ArrowheadMatrix copy() {
    return new ArrowheadMatrix(this);
  }

  public double get(int row, int column) {
    int s = row - dense.length;
    int t = column - dense.length;
    if (s < 0) {
      return t < 0 ? dense[row][column] : right[row][t];
    }
    if (t < 0) {
      return bottom[column][s];
    }
    return (s == t ? diagonal[s] : 0) + rankOneWeight * rankOneVector[s] * rankOneVector[t];
  }

  /** Adds a value to an entry in A, in R or on the diagonal of D, and to its mirror image. */
  public void addSymmetric(int row, int column, double value) {
    if (row >= dense.length) {
      diagonal[row - dense.length] += value;
    } else if (column >= dense.length) {
      right[row][column - dense.length] += value;
      bottom[row][column - dense.length] += value;
    } else {
      dense[row][column] += value;
      dense[column][row] += row == column ? 0 : value;
    }
  }

  /**
   * Adds a block's second derivatives, or products of first ones, by the chain rule.
   *
   * @param entries for each pair of local variables, the entry of each pattern in the block
   */
  public void addBlock(PatternBlock block, double[][][] entries) {
    int s = block.stratum();
    diagonal[s] += block.sum(entries[0][0]);
    for (int a = 0; a < layout.sharedCount(); a++) {
      int row = layout.shared(a);
      for (int b = 0; b < layout.sharedCount(); b++) {
        dense[row][layout.shared(b)] += block.sum(entries[1 + a][1 + b]);
      }
      right[row][s] += block.sum(entries[1 + a][0]);
      bottom[row][s] += block.sum(entries[0][1 + a]);
      block.addProducts(dense[row], entries[1 + a][0]);
      for (int j = 0; j < layout.coefficients(); j++) {
        dense[j][row] += Vectors.dot(entries[0][1 + a], block.columns()[j], 0, block.size());
      }
    }
    if (layout.coefficients() > 0) {
      addCoefficientProducts(block, entries[0][0]);
    }
  }

  /** Adds X'WX to A, and X'W to the borders, for the block's predictors X and weights W. */
  private void addCoefficientProducts(PatternBlock block, double[] weights) {
    double[] weighted = new double[block.size()];
    for (int j = 0; j < layout.coefficients(); j++) {
      Vectors.multiply(weights, block.columns()[j], weighted, block.size());
      addSymmetric(j, layout.intercept(block.stratum()), block.sum(weighted));
      Vectors.addDots(dense[j], weighted, block.columns(), j + 1, block.size());
      for (int k = 0; k < j; k++) {
        dense[k][j] = dense[j][k];
      }
    }
  }

  /**
   * Adds the Hessian of a function of one unit's local variables. It can be called only once.
   *
   * @param local the symmetric Hessian in η and in the first few shared parameters
   * @param designRow the derivative of that unit's η in each parameter
   */
  public void addHessianOfUnit(double[][] local, double[] designRow) {
    rankOneWeight = local[0][0];
    rankOneVector = Arrays.copyOfRange(designRow, dense.length, designRow.length);
    for (int row = 0; row < layout.shared(local.length - 1); row++) {
      // The number of this row's local variable; 0 or less for a coefficient, which acts through η.
      int variable = 1 + row - layout.coefficients();
      double withEta = variable > 0 ? local[variable][0] : local[0][0] * designRow[row];
      for (int column = 0; column <= row; column++) {
        int other = 1 + column - layout.coefficients();
        addSymmetric(row, column, other > 0 ? local[variable][other] : withEta * designRow[column]);
      }
      Vectors.add(right[row], withEta, rankOneVector);
      Vectors.add(bottom[row], withEta, rankOneVector);
    }
  }

  /** Replaces a parameter's row and column by those of the identity, which holds it fixed. */
  public void hold(int parameter) {
    int s = parameter - dense.length;
    if (s < 0) {
      for (int other = 0; other < dense.length; other++) {
        dense[parameter][other] = other == parameter ? 1 : 0;
        dense[other][parameter] = other == parameter ? 1 : 0;
      }
      Arrays.fill(right[parameter], 0);
      Arrays.fill(bottom[parameter], 0);
      return;
    }
    for (int row = 0; row < dense.length; row++) {
      right[row][s] = 0;
      bottom[row][s] = 0;
    }
    diagonal[s] = 1;
    rankOneVector[s] = 0;
  }

  /** Allocates row by row, which for small matrices is several times as fast as all at once. */
  static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  private static double[][] copyOf(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = matrix[i].clone();
    }
    return copy;
  }
}
