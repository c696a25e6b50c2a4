package org.ageingtest.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class BandMatrixTest {
  @Test
  void agreesWithDenseAlgebra() {
    Random random = new Random(1);
    BandMatrix band = new BandMatrix(9, 4);
    RealMatrix dense = new Array2DRowRealMatrix(9, 9);
    for (int i = 0; i < 9; i++) {
      for (int j = i; j < Math.min(9, i + 4); j++) {
        double value = random.nextDouble() + (i == j ? 6 : 0);
        band.add(i, j, value);
        dense.setEntry(i, j, value);
        dense.setEntry(j, i, value);
      }
    }
    double[] x = random.doubles(9).toArray();
    assertArrayEquals(dense.operate(x), band.times(x), 1e-13);
    BandMatrix factors = new BandMatrix(9, 4);
    factors.copy(band);
    assertEquals(
        Math.log(new LUDecomposition(dense).getDeterminant()), 2 * factors.factor(), 1e-13);
    double[] step = new double[9];
    assertEquals(Vectors.dot(x, band.times(x)), factors.solve(band.times(x), step), 1e-12);
    assertArrayEquals(x, step, 1e-13);
    RealMatrix inverse = new LUDecomposition(dense).getSolver().getInverse();
    for (int i = 0; i < 9; i++) {
      for (int j = Math.max(0, i - 3); j <= i; j++) {
        assertEquals(inverse.getEntry(i, j), factors.inverse().get(i, j), 1e-13);
      }
    }
  }

  @Test
  void aDirectionThatRepeatsAnotherGetsNoStep() {
    double[][] entries = {{2}, {1, 0.75}, {4, 2, 8}};
    BandMatrix information = new BandMatrix(3, 3);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        information.set(i, j, entries[i][j]);
      }
    }
    information.factor();
    double[] step = new double[3];
    assertEquals(4 + 2 * 2.5, information.solve(new double[] {4, 2.5, 8}, step), 1e-12);
    assertArrayEquals(new double[] {1, 2, 0}, step, 1e-12);
  }
}
