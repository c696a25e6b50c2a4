package org.ageingtest.model.cox;

import java.util.Arrays;
import org.ageingtest.model.exponential.PoissonInformation;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;
import org.ageingtest.sample.Rows;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Newton's method on Cox's partial likelihood, with Breslow's rule for ties. The log likelihood is
 *
 * <pre>
 *   l = Σ d[c] log w[c] - Σ d[j] log R[j].
 * </pre>
 *
 * <p>Covariate pattern c has d[c] failures and the relative hazard, or weight, w[c]. Piece j of age
 * has d[j] failures, and R[j] is the total weight at risk in it.
 *
 * <p>Strata enter as a factor, so the information matrix is dense and may have thousands of rows.
 * It is never formed. Its product with a vector takes one pass over the data, so Newton's equations
 * are solved by conjugate gradients (Nocedal and Wright, "Numerical Optimization", chapters 5 and
 * 7). The preconditioner is the information of the Poisson regression that takes the baseline
 * hazard as known. The two are close, so a step usually needs only one or two products.
 */
final class PartialLikelihood {
  /** In exact arithmetic, conjugate gradients end after as many steps as there are parameters. */
  private static final IterationLimit SOLVER_LIMIT =
      new IterationLimit("The variance of Cox's model", 300);

  /**
   * The solver reduces the squared residual by this factor for a step, and by that for a variance.
   */
  private static final double STEP_ACCURACY = 0.02;

  private static final double VARIANCE_ACCURACY = 1e-7;

  /**
   * One step raises a log weight by at most this, so that {@link CoxFit}'s steps cannot overflow.
   */
  private static final double LARGEST_LOG_INCREASE = 8;

  private static final int MOST_HALVINGS = 20;

  private final PiecewiseHazard baseline;
  private final double[] weights;

  /** Each pattern's failures, and those that the model expects: w[c] times its baseline hazard. */
  private final double[] failures;

  private final double[] expected;
  private final PoissonInformation preconditioner;

  /** The vectors of conjugate gradients, each with an entry for each pattern. */
  private final double[] solution;

  private final double[] residual;
  private final double[] direction;
  private final double[] product;

  /** A value for each piece. */
  private double[] pieceValues = new double[0];

  /**
   * The fraction of the failures that count. A unit that fails as it enters is in no risk set, and
   * would get an infinite weight, so it is left out of both sums of l.
   */
  private double countedFraction;

  private boolean solverConverged;

  /** Works on the baseline's weights, which each step changes. */
  PartialLikelihood(Predictors predictors, PiecewiseHazard baseline) {
    this.baseline = baseline;
    weights = baseline.weights;
    failures = new double[weights.length];
    expected = new double[weights.length];
    preconditioner = new PoissonInformation(predictors, expected);
    solution = new double[weights.length];
    residual = new double[weights.length];
    direction = new double[weights.length];
    product = new double[weights.length];
  }

  /** Takes each pattern's failures from the baseline's rows, and returns them. */
  double[] countFailures() {
    Rows rows = baseline.pieces.rows;
    Arrays.fill(failures, 0);
    for (int i = 0; i < rows.rows(); i++) {
      failures[rows.pattern(i)] += baseline.workingFailures[i];
    }
    if (pieceValues.length < baseline.hazard.length) {
      pieceValues = new double[baseline.hazard.length];
    }
    return failures;
  }

  /**
   * Takes one Newton step, halved until it does not lower the likelihood. The baseline's hazards
   * must be those of the present weights, and are so again afterwards.
   *
   * @param updatePreconditioner whether to compute the preconditioner again, which is costly
   * @return the squared length of the full step, in standard errors
   */
  double step(boolean updatePreconditioner) {
    computeExpected();
    if (updatePreconditioner) {
      preconditioner.update(product);
    }
    for (int c = 0; c < residual.length; c++) {
      residual[c] = failures[c] - expected[c];
    }
    double decrement = solve(STEP_ACCURACY);
    if (!(decrement > 0)) {
      return 0;
    }
    double[] previousRisk = pieceValues;
    System.arraycopy(baseline.risk, 0, previousRisk, 0, baseline.pieces.size);
    double[] previousWeights = product;
    System.arraycopy(weights, 0, previousWeights, 0, weights.length);
    double length = Math.min(1, LARGEST_LOG_INCREASE / Math.max(0, StatUtils.max(solution)));
    for (int i = 0; i <= MOST_HALVINGS; i++) {
      // The last attempt has length 0, and so restores the weights.
      length = i == MOST_HALVINGS ? 0 : length;
      for (int c = 0; c < weights.length; c++) {
        weights[c] = previousWeights[c] * Math.exp(length * solution[c]);
      }
      baseline.updateHazards();
      if (gain(length, previousRisk) > -1e-9) {
        break;
      }
      length /= 2;
    }
    return decrement;
  }

  /**
   * Returns the variance of Σ contrast[c] log w[c], for a contrast that sums to 0. It is infinite
   * if the contrast compares units that are never at risk together.
   */
  double variance(double[] contrast) {
    computeExpected();
    preconditioner.update(product);
    System.arraycopy(contrast, 0, residual, 0, residual.length);
    double variance = solve(VARIANCE_ACCURACY);
    if (!solverConverged) {
      SOLVER_LIMIT.warn("The limits that assume no model may be too narrow.");
    }
    return variance;
  }

  /** Returns the change in l since the risk sets were these, or NaN if one has underflowed. */
  private double gain(double length, double[] previousRisk) {
    double logRiskRatios = 0;
    for (int j = 0; j < baseline.pieces.size; j++) {
      if (baseline.failures[j] > 0 && previousRisk[j] > 0) {
        logRiskRatios += baseline.failures[j] * Math.log(baseline.risk[j] / previousRisk[j]);
      }
    }
    double gain = length * Vectors.dot(failures, solution) - countedFraction * logRiskRatios;
    return Double.isFinite(gain) ? gain : Double.NaN;
  }

  private void computeExpected() {
    baseline.sumPassed(baseline.hazard, expected);
    for (int c = 0; c < expected.length; c++) {
      expected[c] = Math.max(0, expected[c] * weights[c]);
      failures[c] = expected[c] > 0 ? failures[c] : 0;
    }
    countedFraction =
        Vectors.sum(failures, 0, failures.length) / Vectors.sum(expected, 0, expected.length);
    Vectors.scale(expected, 0, expected.length, countedFraction);
  }

  /**
   * Solves J x = b by preconditioned conjugate gradients, where J is the information and b is in
   * {@link #residual}. It leaves x in {@link #solution}, as a change in each log weight.
   *
   * @return b' x, which is infinite if J has no information in the direction of b
   */
  private double solve(double accuracy) {
    Arrays.fill(solution, 0);
    preconditioner.solve(residual, direction);
    double squaredResidual = Vectors.dot(residual, direction);
    double target = accuracy * squaredResidual;
    double total = 0;
    solverConverged = true;
    for (int i = 0; squaredResidual > target; i++) {
      Interrupts.check();
      if (i == SOLVER_LIMIT.count()) {
        solverConverged = false;
        break;
      }
      multiplyByInformation(direction, product);
      double curvature = Vectors.dot(direction, product);
      // The preconditioner's curvature is at least the squared residual. Far less is rounding
      // error.
      if (!(curvature > 1e-12 * squaredResidual)) {
        return squaredResidual > 1e-12 ? Double.POSITIVE_INFINITY : total;
      }
      double length = squaredResidual / curvature;
      total += length * squaredResidual;
      Vectors.add(solution, length, direction);
      Vectors.add(residual, -length, product);
      double[] preconditioned = preconditioner.solve(residual, product);
      double next = Vectors.dot(residual, preconditioned);
      Vectors.scale(direction, 0, direction.length, next / squaredResidual);
      Vectors.add(direction, 1, preconditioned);
      squaredResidual = next;
    }
    return total;
  }

  /**
   * Writes the information times a change v in the log weights. Entry c is the sum, over the pieces
   * in which pattern c is at risk, of its expected failures there times v[c] - m[j]. Here m[j] is
   * the weighted mean of v among those at risk.
   */
  private void multiplyByInformation(double[] v, double[] out) {
    Vectors.multiply(weights, v, out, out.length);
    baseline.sumAtRisk(out, pieceValues);
    for (int j = 0; j < baseline.pieces.size; j++) {
      pieceValues[j] =
          baseline.hazard[j] > 0 ? pieceValues[j] / baseline.risk[j] * baseline.hazard[j] : 0;
    }
    baseline.sumPassed(pieceValues, out);
    for (int c = 0; c < out.length; c++) {
      out[c] = expected[c] * v[c] - countedFraction * weights[c] * out[c];
    }
  }
}
