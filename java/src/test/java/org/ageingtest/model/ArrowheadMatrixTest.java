package org.ageingtest.model;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The sparse matrix and its solver, against the same algebra on a dense matrix. */
class ArrowheadMatrixTest {
  private static final int SHARED = 2;

  private final Random random = new Random(1);

  /** Two covariates and three strata, of which the first has more patterns than one block. */
  private final Lifetimes data =
      Row.of(
          IntStream.range(0, 320)
              .mapToObj(
                  i -> failed(i + 1).at(random.nextDouble(), i % 7).in(i < 300 ? 0 : 1 + i % 2))
              .toArray(Row[]::new));

  private final ParameterLayout layout = new ParameterLayout(Predictors.of(data), SHARED);
  private final int size = layout.size();

  /** Returns the derivatives of a pattern's local variables in the parameters. */
  private RealMatrix jacobian(int pattern) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(1 + SHARED, size);
    for (int j = 0; j < 2; j++) {
      matrix.setEntry(0, j, layout.predictors().columns()[j][pattern]);
      matrix.setEntry(1 + j, 2 + j, 1);
    }
    matrix.setEntry(0, 4 + layout.predictors().stratumOf(pattern), 1);
    return matrix;
  }

  private RealMatrix randomLocal(boolean symmetric) {
    RealMatrix local = MatrixUtils.createRealMatrix(3, 3);
    IntStream.range(0, 3).forEach(i -> local.setRow(i, random.doubles(3, -1, 1).toArray()));
    return symmetric
        ? local.multiply(local.transpose())
        : local.add(MatrixUtils.createRealIdentityMatrix(3));
  }

  /** Adds a random local matrix for each pattern, and returns their dense sum. */
  private RealMatrix fill(ArrowheadMatrix sparse, boolean symmetric) {
    RealMatrix dense = MatrixUtils.createRealMatrix(size, size);
    PatternBlock block = new PatternBlock(layout.predictors());
    while (block.next()) {
      double[][][] entries = {block.newValues(3), block.newValues(3), block.newValues(3)};
      for (int k = 0; k < block.size(); k++) {
        RealMatrix local = randomLocal(symmetric);
        for (int entry = 0; entry < 9; entry++) {
          entries[entry / 3][entry % 3][k] = local.getEntry(entry / 3, entry % 3);
        }
        RealMatrix jacobian = jacobian(block.first() + k);
        dense = dense.add(jacobian.transpose().multiply(local).multiply(jacobian));
      }
      sparse.addBlock(block, entries);
    }
    return dense;
  }

  private void assertSame(RealMatrix dense, ArrowheadMatrix sparse, ArrowheadSolver solver) {
    for (int entry = 0; entry < size * size; entry++) {
      int i = entry / size;
      assertEquals(dense.getEntry(i, entry % size), sparse.get(i, entry % size), 1e-9);
    }
    double[] vector = random.doubles(size).toArray();
    assertArrayEquals(MatrixUtils.inverse(dense).operate(vector), solver.solve(vector), 1e-9);
    double determinant = new LUDecomposition(dense).getDeterminant();
    assertEquals(Math.log(Math.abs(determinant)), solver.logDeterminant(), 1e-9);
  }

  @Test
  void aMatrixThatIsNotSymmetricIsSolved() {
    ArrowheadMatrix sparse = new ArrowheadMatrix(layout);
    RealMatrix dense = fill(sparse, false);
    assertSame(dense, sparse, ArrowheadSolver.general(sparse).orElseThrow());
    assertTrue(ArrowheadSolver.general(new ArrowheadMatrix(layout)).isEmpty());
  }

  @Test
  void aUnitsHessianAndHeldParametersChangeOnlyTheCopy() {
    ArrowheadMatrix original = new ArrowheadMatrix(layout);
    RealMatrix dense = fill(original, true);
    ArrowheadMatrix sparse = original.copy();
    double[] weights = random.doubles(320, -1, 1).toArray();
    RealMatrix jacobian = jacobian(0);
    jacobian.setRow(0, layout.designRow(weights));
    RealMatrix local = randomLocal(true);
    sparse.addHessianOfUnit(local.getData(), layout.designRow(weights));
    RealMatrix changed = dense.add(jacobian.transpose().multiply(local).multiply(jacobian));
    assertSame(changed, sparse, ArrowheadSolver.positiveDefinite(sparse).orElseThrow());
    for (int held : new int[] {2, 4}) {
      sparse.hold(held);
      changed.setRow(held, new double[size]);
      changed.setColumn(held, new double[size]);
      changed.setEntry(held, held, 1);
    }
    for (int[] entry : new int[][] {{0, 3}, {1, 1}, {3, 5}, {6, 6}}) {
      sparse.addSymmetric(entry[0], entry[1], 0.5);
      changed.addToEntry(entry[0], entry[1], 0.5);
      changed.setEntry(entry[1], entry[0], changed.getEntry(entry[0], entry[1]));
    }
    assertSame(changed, sparse.copy(), ArrowheadSolver.positiveDefinite(sparse).orElseThrow());
    assertSame(dense, original, ArrowheadSolver.positiveDefinite(original).orElseThrow());
  }

  @Test
  void interceptsAreEliminatedByTheSchurComplement() {
    ArrowheadMatrix sparse = new ArrowheadMatrix(layout);
    RealMatrix inverse = MatrixUtils.inverse(fill(sparse, true));
    RealVector vector = new ArrayRealVector(new double[] {0.3, -1, 2, 0.5, 0, 1, 0});
    assertEquals(
        vector.dotProduct(inverse.operate(vector)),
        ArrowheadSolver.positiveDefinite(sparse)
            .orElseThrow()
            .inverseQuadraticForm(new double[] {0.3, -1, 2, 0.5}, 1),
        1e-12);
    ArrowheadSolver.ReducedSystem reduced =
        ArrowheadSolver.eliminateIntercepts(sparse, vector.toArray());
    double[] solution = new double[4];
    reduced.matrix().factor();
    reduced.matrix().solve(reduced.vector(), solution);
    assertArrayEquals(inverse.operate(vector).getSubVector(0, 4).toArray(), solution, 1e-12);
  }

  @Test
  void aMatrixThatIsNotPositiveDefiniteIsRefused() {
    ArrowheadMatrix sparse = new ArrowheadMatrix(layout);
    fill(sparse, true);
    for (int position : new int[] {1, 5}) {
      ArrowheadMatrix negative = sparse.copy();
      negative.addSymmetric(position, position, -1e6);
      assertTrue(ArrowheadSolver.positiveDefinite(negative).isEmpty());
    }
    sparse.addHessianOfUnit(new double[][] {{-1e6}}, new double[] {0, 0, 0, 0, 1, 1, 0});
    assertTrue(ArrowheadSolver.positiveDefinite(sparse).isEmpty());
  }

  @Test
  void aStratumWithoutFailuresHasNoEffect() {
    Lifetimes two = Row.of(failed(1), censored(2).in(1));
    ArrowheadMatrix matrix = new ArrowheadMatrix(new ParameterLayout(Predictors.of(two), 0));
    matrix.addSymmetric(0, 0, 4);
    ArrowheadSolver solver = ArrowheadSolver.general(matrix).orElseThrow();
    assertArrayEquals(new double[] {2, 0}, solver.solve(new double[] {8, 0}));
    assertEquals(Math.log(4), solver.logDeterminant());
  }

  @Test
  void linearPredictorsAndGradientsFollowTheDesignMatrix() {
    double[] parameters = random.doubles(size).toArray();
    double[] all = layout.linearPredictors(parameters);
    double[] gradient = new double[size];
    RealVector expected = new ArrayRealVector(size);
    PatternBlock block = new PatternBlock(layout.predictors());
    while (block.next()) {
      double[][] derivatives = block.newValues(3);
      double[] eta = block.newValues(1)[0];
      layout.linearPredictors(parameters, block, eta);
      for (int k = 0; k < block.size(); k++) {
        int pattern = block.first() + k;
        double dense = jacobian(pattern).operate(parameters)[0];
        assertEquals(dense, eta[k], 1e-12);
        assertEquals(dense, all[pattern], 1e-12);
        assertEquals(dense, layout.linearPredictor(parameters, pattern), 1e-12);
        double[] local = random.doubles(3).toArray();
        for (int i = 0; i < 3; i++) {
          derivatives[i][k] = local[i];
        }
        expected = expected.add(new ArrayRealVector(jacobian(pattern).preMultiply(local)));
      }
      layout.addToGradient(gradient, block, derivatives);
    }
    assertArrayEquals(expected.toArray(), gradient, 1e-10);
    assertArrayEquals(
        new double[] {1, 2, 3, 5, 6, 7},
        new ParameterLayout(layout.predictors(), 1)
            .convert(new double[] {1, 2, 3, 4, 5, 6, 7}, layout));
  }
}
