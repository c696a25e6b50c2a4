package org.ageingtest.nonparametric;

import java.util.Arrays;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.numeric.Vectors;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A P-spline for a Poisson rate on [0, 1] (Eilers and Marx 1996, "Flexible smoothing with B-splines
 * and penalties"). The log rate is f(x) = Σ a[j] B[j](x), where the B[j] are cubic B-splines on
 * equal segments. With d failures and the exposure E in the bin at x, the coefficients a maximise
 *
 * <pre>
 *   Σ (d f(x) - E exp(f(x))) - a'Pa / 2,    where a'Pa = λ Σ (Δ²a)² + ε Σ (Δa)².
 * </pre>
 *
 * <p>Δ takes differences of neighbouring coefficients, and λ is the smoothing penalty.
 */
final class PoissonSpline {
  /** The penalty sets the smoothness, so the number of segments need only be ample. */
  private static final int SEGMENTS = 20;

  /** The number of cubic B-splines that are not 0 at any one point. */
  private static final int ORDER = 4;

  private static final int COEFFICIENTS = SEGMENTS + ORDER - 1;

  /** ε, which keeps the slope finite if all failures lie at one end. */
  private static final double SLOPE_PENALTY = 0.01;

  /** The fit ends when Newton's step is shorter than a hundredth of a standard error. */
  private static final double TOLERANCE = 1e-4;

  private static final IterationLimit LIMIT = new IterationLimit("The smoothing of a hazard", 100);

  /** After this many halvings, a step no longer changes the coefficients. */
  private static final int MOST_HALVINGS = 60;

  private final double[] failures;
  private final double[] exposure;
  private final Basis[] bases;

  /** The coefficients of the last fit, from which the next one starts. */
  private double[] coefficients = new double[COEFFICIENTS];

  /**
   * The B-splines that are not 0 at one point.
   *
   * @param first the number of the first of them
   */
  record Basis(int first, double[] values) {
    static Basis at(double x) {
      int segment = Math.max(0, Math.min(SEGMENTS - 1, (int) (x * SEGMENTS)));
      double t = x * SEGMENTS - segment;
      double s = 1 - t;
      double second = 4 - 3 * t * t * (1 + s);
      double third = 4 - 3 * s * s * (1 + t);
      return new Basis(segment, new double[] {s * s * s / 6, second / 6, third / 6, t * t * t / 6});
    }

    /** Returns f at this point. */
    double value(double[] coefficients) {
      double sum = 0;
      for (int a = 0; a < ORDER; a++) {
        sum += values[a] * coefficients[first + a];
      }
      return sum;
    }

    /** Returns the variance of f at this point. */
    double variance(BandMatrix covariance) {
      double sum = 0;
      for (int a = 0; a < ORDER; a++) {
        for (int b = 0; b <= a; b++) {
          sum += (a == b ? 1 : 2) * values[a] * values[b] * covariance.get(first + a, first + b);
        }
      }
      return sum;
    }
  }

  /**
   * The fit at one λ. The penalty is read as a normal prior, so this is a posterior mode.
   *
   * @param covariance the inverse of the penalised information
   * @param logMarginalLikelihood by Laplace's approximation, up to a constant
   */
  record Fit(double[] coefficients, BandMatrix covariance, double logMarginalLikelihood) {}

  /** Takes each bin's position x, failures d and exposure E. */
  PoissonSpline(double[] x, double[] failures, double[] exposure) {
    this.failures = failures;
    this.exposure = exposure;
    bases = Arrays.stream(x).mapToObj(Basis::at).toArray(Basis[]::new);
    Arrays.fill(coefficients, Math.log(StatUtils.sum(failures) / StatUtils.sum(exposure)));
  }

  /** Fits the spline at one λ, by Newton's method with step halving. */
  Fit fit(double lambda) {
    BandMatrix penalty = penaltyMatrix(lambda);
    double[] expected = new double[bases.length];
    double objective = objective(coefficients, penalty, expected);
    for (int iteration = 0; ; iteration++) {
      BandMatrix information = information(penalty, expected);
      double halfLogDeterminant = information.factor();
      double[] step = new double[COEFFICIENTS];
      boolean goesOn = information.solve(score(penalty, expected), step) >= TOLERANCE;
      if (goesOn && iteration == LIMIT.count()) {
        LIMIT.warn("The curve may be inaccurate.");
      }
      if (!goesOn || iteration == LIMIT.count()) {
        // The penalty on second differences has a rank of two less than its size.
        double logPriorConstant = (COEFFICIENTS - 2) / 2.0 * Math.log(lambda);
        return new Fit(
            coefficients, information.inverse(), objective + logPriorConstant - halfLogDeterminant);
      }
      double[] from = coefficients;
      double next = Double.NaN;
      for (int halvings = 0; !(next >= objective) && halvings < MOST_HALVINGS; halvings++) {
        coefficients = Vectors.plus(from, Math.scalb(1.0, -halvings), step);
        next = objective(coefficients, penalty, expected);
      }
      objective = next;
    }
  }

  /** Returns the penalised log likelihood, and writes each bin's expected failures E exp(f). */
  private double objective(double[] at, BandMatrix penalty, double[] expected) {
    double sum = -Vectors.dot(penalty.times(at), at) / 2;
    for (int i = 0; i < bases.length; i++) {
      double logRate = bases[i].value(at);
      expected[i] = exposure[i] * Math.exp(logRate);
      sum += failures[i] * logRate - expected[i];
    }
    return sum;
  }

  /** Returns the gradient of the objective, B'(d - expected) - Pa. */
  private double[] score(BandMatrix penalty, double[] expected) {
    double[] score = penalty.times(coefficients);
    Vectors.scale(score, 0, COEFFICIENTS, -1);
    for (int i = 0; i < bases.length; i++) {
      for (int a = 0; a < ORDER; a++) {
        score[bases[i].first + a] += bases[i].values[a] * (failures[i] - expected[i]);
      }
    }
    return score;
  }

  /** Returns minus the Hessian of the objective, B' diag(expected) B + P. */
  private BandMatrix information(BandMatrix penalty, double[] expected) {
    BandMatrix information = new BandMatrix(COEFFICIENTS, ORDER);
    information.copy(penalty);
    for (int i = 0; i < bases.length; i++) {
      addOuterProduct(information, bases[i].first, bases[i].values, expected[i]);
    }
    return information;
  }

  /** Returns P. */
  private static BandMatrix penaltyMatrix(double lambda) {
    BandMatrix penalty = new BandMatrix(COEFFICIENTS, ORDER);
    for (int j = 0; j + 2 < COEFFICIENTS; j++) {
      addOuterProduct(penalty, j, new double[] {1, -2, 1}, lambda);
    }
    for (int j = 0; j + 1 < COEFFICIENTS; j++) {
      addOuterProduct(penalty, j, new double[] {1, -1}, SLOPE_PENALTY);
    }
    return penalty;
  }

  /** Adds weight times v v' to the block of a symmetric matrix that starts at a given row. */
  private static void addOuterProduct(BandMatrix matrix, int first, double[] v, double weight) {
    for (int a = 0; a < v.length; a++) {
      for (int b = a; b < v.length; b++) {
        matrix.add(first + a, first + b, v[a] * v[b] * weight);
      }
    }
  }
}
