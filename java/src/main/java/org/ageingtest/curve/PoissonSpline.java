package org.ageingtest.curve;

import java.util.Arrays;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Vectors;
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
      int segment = Math.max(0, Math.min(SEGMENTS - 1, (int) (x * SEGMENTS)));
      double t = x * SEGMENTS - segment;
      double s = 1 - t;
      double second = 4 - 3 * t * t * (1 + s);
      double third = 4 - 3 * s * s * (1 + t);
      return new Point(segment, new double[] {s * s * s / 6, second / 6, third / 6, t * t * t / 6});
    }

    double value(double[] coefficients) {
      double sum = 0;
      for (int a = 0; a < 4; a++) {
        sum += basis[a] * coefficients[first + a];
      }
      return sum;
    }

    double variance(BandMatrix covariance) {
      double sum = 0;
      for (int a = 0; a < 4; a++) {
        for (int b = 0; b <= a; b++) {
          sum += (a == b ? 1 : 2) * basis[a] * basis[b] * covariance.get(first + a, first + b);
        }
      }
      return sum;
    }
  }

  /**
   * The posterior mode and its covariance.
   *
   * @param evidence the log marginal likelihood, by Laplace's method, up to a constant
   */
  record Fit(double[] coefficients, BandMatrix covariance, double evidence) {}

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
      BandMatrix information = new BandMatrix(SIZE, 4);
      information.copy(penalty);
      double[] score = score(penalty, expected, information);
      double volume = information.factor();
      double[] step = new double[SIZE];
      if (!(information.solve(score, step) >= 1e-4) || steps == 100) {
        double evidence = here + (SIZE - 2) / 2.0 * Math.log(stiffness) - volume;
        return new Fit(coefficients, information.inverse(), evidence);
      }
      double[] from = coefficients;
      double there = Double.NaN;
      for (double share = 1; !(there >= here) && share > 1e-18; share /= 2) {
        coefficients = from.clone();
        Vectors.add(coefficients, share, step);
        there = objective(coefficients, penalty, expected);
      }
      here = there;
    }
  }

  /** Also adds the data's part to the information. */
  private double[] score(BandMatrix penalty, double[] expected, BandMatrix information) {
    double[] score = penalty.times(coefficients);
    Vectors.scale(score, 0, SIZE, -1);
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
    double sum = -Vectors.dot(penalty.times(at), at) / 2;
    for (int i = 0; i < points.length; i++) {
      double logRate = points[i].value(at);
      expected[i] = exposure[i] * Math.exp(logRate);
      sum += failures[i] * logRate - expected[i];
    }
    return sum;
  }

  private static BandMatrix penalty(double stiffness) {
    BandMatrix penalty = new BandMatrix(SIZE, 4);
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
}
