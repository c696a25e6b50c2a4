package org.ageingtest.model.parametric;

import java.util.Optional;
import org.ageingtest.model.ArrowheadMatrix;
import org.ageingtest.model.ArrowheadSolver;
import org.ageingtest.model.IncidentalParameterBias;
import org.ageingtest.numeric.Vectors;

/**
 * The small-sample correction of the likelihood root r. It gives the modified root
 *
 * <pre>
 *   r* = r + log(u / r) / r,
 * </pre>
 *
 * <p>which is much closer to standard normal in small samples (Skovgaard 1996, "An explicit
 * large-deviation approximation to one-parameter tests"). This is the empirical form of Severini
 * (1999, "An empirical adjustment to the likelihood ratio statistic"), which needs no model of the
 * censoring:
 *
 * <pre>
 *   u = abs(det(S) ∇g' S⁻¹ q) sqrt(det(J)) / (det(I) sqrt(det(B) ∇g' B⁻¹ ∇g)).
 * </pre>
 *
 * <p>J is the information at the maximum. B and ∇g are those of the {@link NewtonStep} at the
 * constrained maximum. The product det(B) ∇g' B⁻¹ ∇g stands for the determinant of the information
 * about the nuisance parameters. Let a unit have the score ŝ and the log likelihood l₀ at the
 * maximum, and s and l at the constrained maximum. Summing over the units, I = Σ ŝ ŝ', S = Σ ŝ s'
 * and q = Σ ŝ (l₀ - l). Written with ∇g, the formula does not need the estimand to be a parameter.
 */
final class ModifiedRoot {
  /**
   * The correction is a ratio of two numbers that vanish with r, and so is unstable near 0. Its
   * denominator is kept above this. Only confidence levels below about 50% are affected.
   */
  private static final double SMALL_ROOT = 0.5;

  /**
   * A larger correction than this, plus the bias below, shows that the expansion has broken down.
   */
  private static final double LARGEST_CORRECTION = 1;

  private final CensoredLikelihood likelihood;
  private final Evaluation maximum;
  private final ScoreProducts atMaximum;

  /** The bound on the {@link IncidentalParameterBias}, in standard errors. */
  private final double bias;

  /**
   * log(sqrt(det(J)) / det(I)), or NaN if there are too few distinct rows for I to have full rank.
   */
  private final double logConstantFactor;

  /** Evaluates a likelihood at its maximum, and stores the score of each row there. */
  ModifiedRoot(CensoredLikelihood likelihood, double[] estimate) {
    this.likelihood = likelihood;
    atMaximum = ScoreProducts.forMaximum(likelihood.layout(), likelihood.frame().data().rows());
    maximum = likelihood.at(estimate, Optional.of(atMaximum));
    bias = likelihood.frame().bias().standardErrors();
    logConstantFactor =
        logDeterminant(maximum.information()) / 2 - logDeterminant(atMaximum.scoreTimesScore());
  }

  Evaluation maximum() {
    return maximum;
  }

  /** Evaluates the likelihood, with the sums that the correction needs. */
  Evaluation evaluate(double[] parameters) {
    return likelihood.at(parameters, Optional.of(atMaximum.forAnotherPoint()));
  }

  /**
   * Returns |r*| - |r| at a constrained maximum that was found with {@link #evaluate}. Where u
   * cannot be computed, it returns minus the bound on the bias, which widens the interval.
   *
   * @param root |r|
   */
  double correction(Maximum constrained, double root) {
    ScoreProducts products = constrained.point().products().orElseThrow();
    Optional<ArrowheadSolver> crossProducts = ArrowheadSolver.general(products.scoreTimesScore());
    NewtonStep step = constrained.step();
    if (crossProducts.isEmpty() || step.isDamped() || root == 0) {
      return -bias;
    }
    double[] q =
        Vectors.plus(atMaximum.scoreTimesLogLikelihood(), -1, products.scoreTimesLogLikelihood());
    double departure = Vectors.dot(step.constraintGradient(), crossProducts.get().solve(q));
    double logU =
        logConstantFactor
            + crossProducts.get().logDeterminant()
            + Math.log(Math.abs(departure))
            - step.logNuisanceDeterminant() / 2;
    if (!Double.isFinite(logU)) {
      return -bias;
    }
    double correction = (logU - Math.log(root)) / Math.max(SMALL_ROOT, root);
    double largest = LARGEST_CORRECTION + bias;
    return Math.max(-largest, Math.min(largest, correction));
  }

  /** Returns |r*| for a p-value. The correction fades out near r = 0, so that |r*| is 0 there. */
  static double forTest(double root, double correction) {
    return Math.max(0, root + correction * Math.min(1, root / SMALL_ROOT));
  }

  private static double logDeterminant(ArrowheadMatrix symmetric) {
    return ArrowheadSolver.positiveDefinite(symmetric)
        .map(ArrowheadSolver::logDeterminant)
        .orElse(Double.NaN);
  }
}
