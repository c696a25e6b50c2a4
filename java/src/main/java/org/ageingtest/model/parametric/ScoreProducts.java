package org.ageingtest.model.parametric;

import java.util.Arrays;
import org.ageingtest.model.ArrowheadMatrix;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.model.PatternBlock;
import org.ageingtest.model.family.Derivatives;

/**
 * The sums over units that Severini's form of the {@link ModifiedRoot} needs at one point. Let ŝ be
 * a unit's score at the maximum-likelihood estimate. Let s and l be its score and its log
 * likelihood at this point. The sums are the matrix Σ ŝ s' and the vector Σ ŝ l.
 */
final class ScoreProducts {
  private final ParameterLayout layout;

  /**
   * ŝ in η and in each shape parameter, for each row. Single precision is ample, and halves the
   * memory.
   */
  private final float[][] scoresAtMaximum;

  /** Whether this point is the maximum, so that ŝ is still to be stored. */
  private final boolean atMaximum;

  private final ArrowheadMatrix scoreTimesScore;
  private final double[] scoreTimesLogLikelihood;

  /** Σ ŝ s' and Σ ŝ l in (η, θ), for each pattern of the present block. */
  private final double[][][] blockMatrix;

  private final double[][] blockVector;

  private ScoreProducts(ParameterLayout layout, float[][] scoresAtMaximum, boolean atMaximum) {
    this.layout = layout;
    this.scoresAtMaximum = scoresAtMaximum;
    this.atMaximum = atMaximum;
    scoreTimesScore = new ArrowheadMatrix(layout);
    scoreTimesLogLikelihood = new double[layout.size()];
    PatternBlock block = new PatternBlock(layout.predictors());
    int variables = scoresAtMaximum.length;
    blockMatrix = new double[variables][][];
    Arrays.setAll(blockMatrix, i -> block.newValues(variables));
    blockVector = block.newValues(variables);
  }

  /** Returns empty sums, for the evaluation at the maximum. */
  static ScoreProducts forMaximum(ParameterLayout layout, int rows) {
    return new ScoreProducts(layout, new float[1 + layout.sharedCount()][rows], true);
  }

  /** Returns empty sums for an evaluation elsewhere, with the scores that these have stored. */
  ScoreProducts forAnotherPoint() {
    return new ScoreProducts(layout, scoresAtMaximum, false);
  }

  /** Returns Σ ŝ s'. */
  ArrowheadMatrix scoreTimesScore() {
    return scoreTimesScore;
  }

  /** Returns Σ ŝ l. */
  double[] scoreTimesLogLikelihood() {
    return scoreTimesLogLikelihood;
  }

  /**
   * Adds the units of a row.
   *
   * @param position the row's position in the order of summation
   * @param pattern the position of its pattern in the present block
   */
  void addRow(int position, int pattern, int units, Derivatives logLikelihood) {
    for (int i = 0; i < blockVector.length; i++) {
      if (atMaximum) {
        scoresAtMaximum[i][position] = (float) logLikelihood.gradient(i);
      }
      double weight = units * (double) scoresAtMaximum[i][position];
      blockVector[i][pattern] += weight * logLikelihood.value();
      for (int j = 0; j < blockVector.length; j++) {
        blockMatrix[i][j][pattern] += weight * logLikelihood.gradient(j);
      }
    }
  }

  /** Moves the sums of a finished block into the totals. */
  void endBlock(PatternBlock block) {
    scoreTimesScore.addBlock(block, blockMatrix);
    layout.addToGradient(scoreTimesLogLikelihood, block, blockVector);
    for (int i = 0; i < blockVector.length; i++) {
      Arrays.fill(blockVector[i], 0, block.size(), 0);
      for (double[] entries : blockMatrix[i]) {
        Arrays.fill(entries, 0, block.size(), 0);
      }
    }
  }
}
