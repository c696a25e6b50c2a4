package org.ageingtest.model.parametric;

import org.ageingtest.model.ArrowheadMatrix;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.numeric.Vectors;

/**
 * The information that is lost by estimating the probabilities π of a {@link WithdrawalModel}.
 *
 * <p>The likelihood is maximised over each π at every evaluation. That leaves the score of the
 * other parameters as it is, and reduces their information by Σ v v' / i. The sum is over the
 * cells, i is the information about the cell's π, and v holds the mixed second derivatives in π and
 * in the other parameters.
 *
 * <p>With several strata the exact term would fill the diagonal block of the intercepts. So each
 * stratum takes a part of the intercepts' total, in proportion to its own information. That is
 * exact for one stratum, and for a change that moves all intercepts alike.
 */
final class WithdrawalInformation {
  private final WithdrawalModel model;
  private final ParameterLayout layout;

  /** For each cell, v over the dense parameters and then over all intercepts; null if it is 0. */
  private final double[][] mixedDerivatives;

  private final double[] failuresInformation;

  WithdrawalInformation(WithdrawalModel model, ParameterLayout layout) {
    this.model = model;
    this.layout = layout;
    mixedDerivatives = new double[model.cells()][];
    failuresInformation = new double[model.cells()];
  }

  /**
   * Adds units that failed with the probability P = π F(c) + (1 - π) F. The score of π in one of
   * them is u = (F(c) - F) / P.
   *
   * @param partial F(c)
   * @param whole F
   * @param mixture P
   */
  void addFailures(
      int cell,
      int pattern,
      int units,
      Derivatives partial,
      Derivatives whole,
      Derivatives mixture) {
    if (mixedDerivatives[cell] == null) {
      mixedDerivatives[cell] = new double[layout.denseSize() + 1];
    }
    double[] v = mixedDerivatives[cell];
    double inverse = 1 / mixture.value();
    double score = (partial.value() - whole.value()) * inverse;
    failuresInformation[cell] += units * score * score;
    for (int variable = 0; variable <= layout.sharedCount(); variable++) {
      double difference = partial.gradient(variable) - whole.gradient(variable);
      double slope = units * (difference - score * mixture.gradient(variable)) * inverse;
      if (variable == Derivatives.ETA) {
        v[layout.denseSize()] += slope;
        for (int j = 0; j < layout.coefficients(); j++) {
          v[j] += slope * layout.predictors().columns()[j][pattern];
        }
      } else {
        v[layout.shared(variable - 1)] += slope;
      }
    }
  }

  /** Subtracts the loss. A π that lies at 0 or 1 is fixed there, and causes none. */
  void subtractFrom(ArrowheadMatrix information, double[] probabilities) {
    int size = layout.denseSize();
    double[] lossWithIntercepts = new double[size + 1];
    for (int cell = 0; cell < probabilities.length; cell++) {
      double[] v = mixedDerivatives[cell];
      if (v != null && probabilities[cell] < 1) {
        double own =
            failuresInformation[cell] + model.survivorsInformation(cell, probabilities[cell]);
        for (int row = 0; row < size; row++) {
          for (int column = 0; column <= row; column++) {
            information.addSymmetric(row, column, -v[row] * v[column] / own);
          }
        }
        Vectors.add(lossWithIntercepts, v[size] / own, v);
      }
    }
    double[] parts = new double[layout.strata()];
    for (int s = 0; s < parts.length; s++) {
      boolean included = layout.predictors().livePatterns(s) > 0;
      parts[s] = included ? Math.abs(information.get(size + s, size + s)) : 0;
    }
    double total = Vectors.sum(parts, 0, parts.length);
    for (int s = 0; s < parts.length && total > 0; s++) {
      for (int row = 0; row <= size; row++) {
        information.addSymmetric(
            row < size ? row : size + s, size + s, -lossWithIntercepts[row] * parts[s] / total);
      }
    }
  }
}
