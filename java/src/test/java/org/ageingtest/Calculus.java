package org.ageingtest;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Derivatives, integrals and maxima by brute force, which share no code with the engine. */
public final class Calculus {
  /** Central differences with this step have an error of about 1e-8 in the first derivative. */
  private static final double STEP = 1e-4;

  private Calculus() {}

  public static RealVector gradient(ToDoubleFunction<double[]> f, double[] p) {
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

  /** Returns minus the Hessian. */
  public static RealMatrix information(ToDoubleFunction<double[]> f, double[] p) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(p.length, p.length);
    for (int j = 0; j < p.length; j++) {
      int row = j;
      matrix.setRowVector(j, gradient(x -> -gradient(f, x).getEntry(row), p));
    }
    return matrix;
  }

  /** Returns the point that maximises a function over the variables from a given one on. */
  public static double[] argmax(ToDoubleFunction<double[]> f, double[] start, int from) {
    double[] p = start.clone();
    int last = p.length - 1;
    for (int round = 0; round < 60; round++) {
      RealVector step =
          MatrixUtils.inverse(information(f, p).getSubMatrix(from, last, from, last))
              .operate(gradient(f, p).getSubVector(from, p.length - from));
      for (int j = from; j <= last; j++) {
        p[j] += step.getEntry(j - from) / Math.max(1, 3 * step.getNorm());
      }
      if (step.getNorm() < 1e-6) {
        return p;
      }
    }
    throw new AssertionError("The reference maximum was not found.");
  }

  /** Returns the point at which a function of one variable is highest. */
  public static double argmax(DoubleUnaryOperator f, double from, double to) {
    return new BrentOptimizer(1e-9, 1e-9)
        .optimize(
            new MaxEval(1000),
            new UnivariateObjectiveFunction(f::applyAsDouble),
            GoalType.MAXIMIZE,
            new SearchInterval(from, to))
        .getPoint();
  }

  public static double max(DoubleUnaryOperator f, double from, double to) {
    return f.applyAsDouble(argmax(f, from, to));
  }

  /** Returns the delta method's standard error of a function of some parameters. */
  public static double standardError(
      ToDoubleFunction<double[]> logLikelihood, double[] at, ToDoubleFunction<double[]> f) {
    RealVector slopes = gradient(f, at);
    return Math.sqrt(
        slopes.dotProduct(MatrixUtils.inverse(information(logLikelihood, at)).operate(slopes)));
  }

  /** Integrates by the midpoint rule. */
  public static double integral(DoubleUnaryOperator f, double from, double to, int slices) {
    double width = (to - from) / slices;
    return IntStream.range(0, slices)
        .mapToDouble(k -> width * f.applyAsDouble(from + (k + 0.5) * width))
        .sum();
  }
}
