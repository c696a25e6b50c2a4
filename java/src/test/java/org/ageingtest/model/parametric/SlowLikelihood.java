package org.ageingtest.model.parametric;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A likelihood that is written out unit by unit, and whose derivatives are finite differences.
 *
 * @param unit gives the log likelihood of one of a row's units, at some parameters
 */
record SlowLikelihood(Row[] rows, ToDoubleBiFunction<Row, double[]> unit) {
  double value(double[] p) {
    return Arrays.stream(rows).mapToDouble(row -> row.count() * unit.applyAsDouble(row, p)).sum();
  }

  RealMatrix information(double[] p) {
    return Calculus.information(this::value, p);
  }

  /** Returns the maximum over the parameters from a given one on. */
  double[] best(double[] start, int from) {
    return Calculus.argmax(this::value, start, from);
  }

  /** Returns the size of the likelihood root r, where the first parameter has a value. */
  double root(double[] start, double value) {
    double[] full = best(start, 0);
    return Math.sqrt(2 * (value(full) - value(constrained(full, value))));
  }

  /** Returns the size of Severini's r*, where the first parameter has a value. */
  double modifiedRoot(double[] start, double value) {
    double[] full = best(start, 0);
    double[] held = constrained(full, value);
    int last = full.length - 1;
    RealMatrix spread = MatrixUtils.createRealMatrix(full.length, full.length);
    RealMatrix cross = spread.copy();
    for (Row row : rows) {
      ToDoubleFunction<double[]> own = p -> unit.applyAsDouble(row, p);
      RealVector counted = Calculus.gradient(own, full).mapMultiply(row.count());
      RealVector other = Calculus.gradient(own, held);
      other.setEntry(0, own.applyAsDouble(full) - own.applyAsDouble(held));
      spread = spread.add(counted.outerProduct(Calculus.gradient(own, full)));
      cross = cross.add(counted.outerProduct(other));
    }
    double r = Math.sqrt(2 * (value(full) - value(held)));
    double nuisance = size(information(held).getSubMatrix(1, last, 1, last));
    double u = size(cross) * Math.sqrt(size(information(full)) / nuisance) / size(spread);
    return r + Math.log(u / r) / r;
  }

  private double[] constrained(double[] full, double value) {
    double[] held = full.clone();
    for (int k = 1; k <= 12; k++) {
      held[0] = full[0] + (value - full[0]) * k / 12;
      held = best(held, 1);
    }
    return held;
  }

  private static double size(RealMatrix matrix) {
    return Math.abs(new LUDecomposition(matrix).getDeterminant());
  }
}
