package org.ageingtest.model.parametric;

import java.util.Arrays;
import java.util.Optional;
import org.ageingtest.model.ArrowheadMatrix;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.model.PatternBlock;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.sample.Lifetimes;

/**
 * A function of each row, summed over all the units, with its gradient and minus its Hessian in the
 * parameters. A row gives its derivatives in its own η and in the parameters that all units share,
 * and the {@link ParameterLayout} applies the chain rule.
 *
 * @param score the gradient
 * @param information minus the Hessian
 */
record RowSum(double value, double[] score, ArrowheadMatrix information) {
  /** A term of one unit. */
  interface RowFunction {
    /** Writes the term of one of a row's units, whose linear predictor is η. */
    void evaluate(int row, double eta, Derivatives out);
  }

  /**
   * Sums a function over the rows whose covariate patterns the frame includes.
   *
   * @param products is given each row's term too, if it is present
   */
  static RowSum of(
      ModelFrame frame,
      ParameterLayout layout,
      double[] parameters,
      RowFunction function,
      Optional<ScoreProducts> products) {
    Lifetimes data = frame.data();
    int variables = 1 + layout.sharedCount();
    PatternBlock block = new PatternBlock(layout.predictors());
    BlockTotals totals = new BlockTotals(block, variables);
    double[] eta = block.newValues(1)[0];
    Derivatives term = new Derivatives(variables);

    double value = 0;
    double[] score = new double[layout.size()];
    ArrowheadMatrix information = new ArrowheadMatrix(layout);
    int position = 0;
    while (block.next()) {
      layout.linearPredictors(parameters, block, eta);
      totals.clear(block.size());
      for (; position < data.rows(); position++) {
        int row = frame.rowAt(position);
        int k = data.pattern(row) - block.first();
        if (k >= block.size()) {
          break;
        }
        if (layout.predictors().isLive(data.pattern(row))) {
          function.evaluate(row, eta[k], term);
          totals.add(k, data.count(row), term);
          if (products.isPresent()) {
            products.get().addRow(position, k, data.count(row), term);
          }
        }
        // Identical units all lie in one block, which may be long.
        if (position % 16_384 == 0) {
          Interrupts.check();
        }
      }
      value += block.sum(totals.terms[0]);
      layout.addToGradient(score, block, totals.gradient);
      information.addBlock(block, totals.minusHessian);
      products.ifPresent(sums -> sums.endBlock(block));
    }
    return new RowSum(value, score, information);
  }

  /** The totals of each pattern in a block: one array for each term of a {@link Derivatives}. */
  private static final class BlockTotals {
    final double[][] terms;

    /** Views of those arrays, by variable: η first, and then the shared parameters. */
    final double[][] gradient;

    final double[][][] minusHessian;

    /** For each term, -1 if it belongs to the Hessian, and otherwise 1. */
    private final double[] signs;

    BlockTotals(PatternBlock block, int variables) {
      terms = block.newValues(Derivatives.termCount(variables));
      gradient = new double[variables][];
      minusHessian = new double[variables][][];
      signs = new double[terms.length];
      Arrays.fill(signs, 1);
      for (int i = 0; i < variables; i++) {
        gradient[i] = terms[Derivatives.gradientIndex(i)];
        minusHessian[i] = new double[variables][];
        for (int j = 0; j < variables; j++) {
          minusHessian[i][j] = terms[Derivatives.hessianIndex(i, j)];
          signs[Derivatives.hessianIndex(i, j)] = -1;
        }
      }
    }

    void clear(int patterns) {
      for (double[] term : terms) {
        Arrays.fill(term, 0, patterns, 0);
      }
    }

    void add(int pattern, double units, Derivatives unitTerm) {
      for (int t = 0; t < terms.length; t++) {
        terms[t][pattern] += signs[t] * units * unitTerm.term(t);
      }
    }
  }
}
