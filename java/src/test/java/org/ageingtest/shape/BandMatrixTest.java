package org.ageingtest.shape;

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
    BandMatrix band = new BandMatrix(9);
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
    BandMatrix factors = band.copy();
    assertEquals(Math.log(new LUDecomposition(dense).getDeterminant()), factors.factor(), 1e-13);
    assertArrayEquals(x, factors.solve(band.times(x)), 1e-13);
    RealMatrix inverse = new LUDecomposition(dense).getSolver().getInverse();
    for (int i = 0; i < 9; i++) {
      for (int j = Math.max(0, i - 3); j <= i; j++) {
        assertEquals(inverse.getEntry(i, j), factors.inverse().get(i, j), 1e-13);
      }
    }
  }
}
