package org.ageingtest.fit;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.ageingtest.Row;
import org.ageingtest.distribution.LifeDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A likelihood written out unit by unit, whose derivatives are differences. */
record SlowLikelihood(Row[] rows, ToDoubleBiFunction<Row, double[]> unit) {
  private static final double STEP = 1e-4;

  /** A row's log likelihood under a distribution. */
  static double of(Row row, LifeDistribution life) {
    double last =
        row.lower() < row.time()
            ? Math.log(-Math.expm1(-life.cumulativeHazard(row.lower(), row.time())))
            : life.logHazard(row.time(), Math.log(row.time()));
    return (row.fails() ? last : 0) - life.cumulativeHazard(row.entry(), row.lower());
  }

  double value(double[] p) {
    return Arrays.stream(rows).mapToDouble(row -> row.count() * unit.applyAsDouble(row, p)).sum();
  }

  static RealVector gradient(ToDoubleFunction<double[]> f, double[] p) {
    RealVector slopes = new ArrayRealVector(p.length);
    for (int j = 0; j < p.length; j++) {
      double[] up = p.clone();
      double[] down = p.clone();
      up[j] += STEP;
      down[j] -= STEP;
      slopes.setEntry(j, (f.applyAsDouble(up) - f.applyAsDouble(down)) / (2 * STEP));
    }
    return slopes;
  }

  RealMatrix information(double[] p) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(p.length, p.length);
    for (int j = 0; j < p.length; j++) {
      int own = j;
      matrix.setRowVector(j, gradient(x -> -gradient(this::value, x).getEntry(own), p));
    }
    return matrix;
  }

  /** The maximum over the parameters from one on. */
  double[] best(double[] start, int from) {
    double[] p = start.clone();
    int last = p.length - 1;
    for (int round = 0; round < 40; round++) {
      RealVector step =
          MatrixUtils.inverse(information(p).getSubMatrix(from, last, from, last))
              .operate(gradient(this::value, p).getSubVector(from, p.length - from));
      for (int j = from; j <= last; j++) {
        p[j] += step.getEntry(j - from) / Math.max(1, 3 * step.getNorm());
      }
      if (step.getNorm() < 1e-7) {
        break;
      }
    }
    return p;
  }

  /** The size of Severini's r* where the first parameter has a value. */
  double modifiedRoot(double[] start, double value) {
    double[] full = best(start, 0);
    double[] held = full.clone();
    for (int k = 1; k <= 10; k++) {
      held[0] = full[0] + (value - full[0]) * k / 10;
      held = best(held, 1);
    }
    int last = full.length - 1;
    RealMatrix spread = MatrixUtils.createRealMatrix(full.length, full.length);
    RealMatrix cross = spread.copy();
    for (Row row : rows) {
      ToDoubleFunction<double[]> own = p -> unit.applyAsDouble(row, p);
      RealVector counted = gradient(own, full).mapMultiply(row.count());
      RealVector other = gradient(own, held);
      other.setEntry(0, own.applyAsDouble(full) - own.applyAsDouble(held));
      spread = spread.add(counted.outerProduct(gradient(own, full)));
      cross = cross.add(counted.outerProduct(other));
    }
    double r = Math.sqrt(2 * (value(full) - value(held)));
    double nuisance = size(information(held).getSubMatrix(1, last, 1, last));
    double u = size(cross) * Math.sqrt(size(information(full)) / nuisance) / size(spread);
    return r + Math.log(u / r) / r;
  }

  private static double size(RealMatrix matrix) {
    return Math.abs(new LUDecomposition(matrix).getDeterminant());
  }
}
