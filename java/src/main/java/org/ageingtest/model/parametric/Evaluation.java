package org.ageingtest.model.parametric;

import java.util.Optional;
import org.ageingtest.model.ArrowheadMatrix;
import org.ageingtest.numeric.Vectors;

/**
 * The log likelihood at one point, with its derivatives.
 *
 * @param information the observed information, which is minus the Hessian
 * @param withdrawals the values of c and π at this point
 * @param products what the {@link ModifiedRoot} needs, if it asked for them
 */
record Evaluation(
    double[] parameters,
    double logLikelihood,
    double[] score,
    ArrowheadMatrix information,
    WithdrawalParameters withdrawals,
    Optional<ScoreProducts> products) {
  /** Returns false if the likelihood is 0 here, or if it or its score has overflowed. */
  boolean isFinite() {
    return Double.isFinite(logLikelihood + Vectors.sum(score, 0, score.length));
  }
}
