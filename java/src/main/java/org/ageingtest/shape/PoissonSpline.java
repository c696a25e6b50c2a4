package org.ageingtest.shape;

import java.util.Arrays;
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

  private final double[] failures;
  private final double[] exposure;
  private final Point[] points;
  private double[] coefficients = new double[SIZE];

  /** The B-splines that are not 0 at a place, from the first on. */
  record Point(int first, double[] basis) {
    static Point at(double x) {
      return new Point(segment(x), PoissonSpline.basis(x));
    }
  }

  /**
   * The posterior mode and its covariance.
   *
   * @param evidence the log marginal likelihood, by Laplace's method, up to a constant
   */
  record Fit(double[] coefficients, BandMatrix covariance, double evidence) {
    double value(Point point) {
      return PoissonSpline.value(coefficients, point.first, point.basis);
    }

    double variance(Point point) {
      int first = point.first;
      double[] basis = point.basis;
      double sum = 0;
      for (int a = 0; a < 4; a++) {
        double row = basis[a] * covariance.get(first + a, first + a);
        for (int b = a + 1; b < 4; b++) {
          row += 2 * basis[b] * covariance.get(first + a, first + b);
        }
        sum += basis[a] * row;
      }
      return sum;
    }
  }

  PoissonSpline(double[] x, double[] failures, double[] exposure) {
    this.failures = failures;
    this.exposure = exposure;
    points = Arrays.stream(x).mapToObj(Point::at).toArray(Point[]::new);
    Arrays.fill(coefficients, Math.log(StatUtils.sum(failures) / StatUtils.sum(exposure)));
  }

  /** Newton's method, from the last fit. */
  Fit fit(double stiffness) {
    BandMatrix penalty = penalty(stiffness);
    double[] expected = new double[points.length];
    double here = objective(coefficients, penalty, expected);
    for (int steps = 0; ; steps++) {
      BandMatrix information = penalty.copy();
      double[] score = score(penalty, expected, information);
      double volume = information.factor() / 2;
      double[] step = information.solve(score);
      if (!(dot(step, score) >= 1e-4) || steps == 100) {
        return new Fit(
            coefficients,
            information.inverse(),
            here + (SIZE - 2) / 2.0 * Math.log(stiffness) - volume);
      }
      double[] next = new double[SIZE];
      double there = Double.NaN;
      for (double share = 1; !(there >= here) && share > 1e-18; share /= 2) {
        for (int j = 0; j < SIZE; j++) {
          next[j] = coefficients[j] + share * step[j];
        }
        there = objective(next, penalty, expected);
      }
      coefficients = next;
      here = there;
    }
  }

  /** Also adds the data's part to the information. */
  private double[] score(BandMatrix penalty, double[] expected, BandMatrix information) {
    double[] score = penalty.times(coefficients);
    for (int j = 0; j < SIZE; j++) {
      score[j] = -score[j];
    }
    for (int i = 0; i < points.length; i++) {
      int first = points[i].first;
      for (int a = 0; a < 4; a++) {
        score[first + a] += points[i].basis[a] * (failures[i] - expected[i]);
        for (int b = a; b < 4; b++) {
          information.add(
              first + a, first + b, points[i].basis[a] * points[i].basis[b] * expected[i]);
        }
      }
    }
    return score;
  }

  /** Also writes each bin's expected failures. */
  private double objective(double[] at, BandMatrix penalty, double[] expected) {
    double sum = -dot(penalty.times(at), at) / 2;
    for (int i = 0; i < points.length; i++) {
      double logRate = value(at, points[i].first, points[i].basis);
      expected[i] = exposure[i] * Math.exp(logRate);
      sum += failures[i] * logRate - expected[i];
    }
    return sum;
  }

  private static BandMatrix penalty(double stiffness) {
    BandMatrix penalty = new BandMatrix(SIZE);
    for (double[] difference : new double[][] {{1, -2, 1}, {1, -1}}) {
      double weight = difference.length == 3 ? stiffness : ON_SLOPE;
      for (int j = 0; j + difference.length <= SIZE; j++) {
        for (int a = 0; a < difference.length; a++) {
          for (int b = a; b < difference.length; b++) {
            penalty.add(j + a, j + b, weight * difference[a] * difference[b]);
          }
        }
      }
    }
    return penalty;
  }

  private static double dot(double[] a, double[] b) {
    return value(a, 0, b);
  }

  /** The sum of some coefficients, from the first on, each times its weight. */
  private static double value(double[] coefficients, int first, double[] weights) {
    double sum = 0;
    for (int a = 0; a < weights.length; a++) {
      sum += weights[a] * coefficients[first + a];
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
