package org.ageingtest.shape;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A log rate on [0, 1] as cubic B-splines, with a penalty on their coefficients' second
 * differences.
 */
final class PoissonSpline {
  private static final int SEGMENTS = 20;
  private static final int SIZE = SEGMENTS + 3;

  /**
   * A slight penalty on first differences keeps the slope finite when all failures lie at one end.
   */
  private static final double ON_SLOPE = 0.01;

  private final double[] x;
  private final double[] failures;
  private final double[] exposure;
  private RealVector coefficients;

  /**
   * The posterior mode and its covariance.
   *
   * @param evidence the log marginal likelihood, by Laplace's method, up to a constant
   */
  record Fit(RealVector coefficients, RealMatrix covariance, double evidence) {
    double value(double x) {
      return PoissonSpline.value(coefficients, x);
    }

    double variance(double x) {
      int first = segment(x);
      double[] basis = basis(x);
      double sum = 0;
      for (int a = 0; a < 4; a++) {
        for (int b = 0; b < 4; b++) {
          sum += basis[a] * basis[b] * covariance.getEntry(first + a, first + b);
        }
      }
      return sum;
    }
  }

  PoissonSpline(double[] x, double[] failures, double[] exposure) {
    this.x = x;
    this.failures = failures;
    this.exposure = exposure;
    coefficients =
        new ArrayRealVector(SIZE, Math.log(StatUtils.sum(failures) / StatUtils.sum(exposure)));
  }

  /** Newton's method, from the last fit. */
  Fit fit(double stiffness) {
    RealMatrix penalty = penalty(stiffness);
    for (int steps = 0; ; steps++) {
      RealMatrix information = penalty.copy();
      RealVector score = penalty.operate(coefficients).mapMultiply(-1);
      addData(score, information);
      CholeskyDecomposition factor = new CholeskyDecomposition(information, 1e-9, 0);
      RealVector step = factor.getSolver().solve(score);
      double here = objective(coefficients, penalty);
      if (step.dotProduct(score) < 1e-4 || steps == 100) {
        double volume =
            IntStream.range(0, SIZE).mapToDouble(j -> Math.log(factor.getL().getEntry(j, j))).sum();
        return new Fit(
            coefficients,
            factor.getSolver().getInverse(),
            here + (SIZE - 2) / 2.0 * Math.log(stiffness) - volume);
      }
      for (int halvings = 0;
          halvings < 60 && !(objective(coefficients.add(step), penalty) >= here);
          halvings++) {
        step = step.mapDivide(2);
      }
      coefficients = coefficients.add(step);
    }
  }

  private void addData(RealVector score, RealMatrix information) {
    for (int i = 0; i < x.length; i++) {
      int first = segment(x[i]);
      double[] basis = basis(x[i]);
      double expected = exposure[i] * Math.exp(value(coefficients, x[i]));
      for (int a = 0; a < 4; a++) {
        score.addToEntry(first + a, basis[a] * (failures[i] - expected));
        for (int b = 0; b < 4; b++) {
          information.addToEntry(first + a, first + b, basis[a] * basis[b] * expected);
        }
      }
    }
  }

  private double objective(RealVector at, RealMatrix penalty) {
    double sum = -penalty.operate(at).dotProduct(at) / 2;
    for (int i = 0; i < x.length; i++) {
      double logRate = value(at, x[i]);
      sum += failures[i] * logRate - exposure[i] * Math.exp(logRate);
    }
    return sum;
  }

  private static RealMatrix penalty(double stiffness) {
    RealMatrix penalty = new Array2DRowRealMatrix(SIZE, SIZE);
    for (double[] difference : new double[][] {{1, -2, 1}, {1, -1}}) {
      double weight = difference.length == 3 ? stiffness : ON_SLOPE;
      for (int j = 0; j + difference.length <= SIZE; j++) {
        for (int a = 0; a < difference.length; a++) {
          for (int b = 0; b < difference.length; b++) {
            penalty.addToEntry(j + a, j + b, weight * difference[a] * difference[b]);
          }
        }
      }
    }
    return penalty;
  }

  private static double value(RealVector coefficients, double x) {
    double[] basis = basis(x);
    double sum = 0;
    for (int a = 0; a < 4; a++) {
      sum += basis[a] * coefficients.getEntry(segment(x) + a);
    }
    return sum;
  }

  private static int segment(double x) {
    return Math.max(0, Math.min(SEGMENTS - 1, (int) (x * SEGMENTS)));
  }

  /** The four B-splines that are not 0 at a point. */
  private static double[] basis(double x) {
    double t = x * SEGMENTS - segment(x);
    double s = 1 - t;
    return new double[] {
      s * s * s / 6, (4 - 3 * t * t * (1 + s)) / 6, (4 - 3 * s * s * (1 + t)) / 6, t * t * t / 6
    };
  }
}
