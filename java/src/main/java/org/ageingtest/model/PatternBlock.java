package org.ageingtest.model;

import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;

/**
 * An iterator over the covariate patterns, in blocks that lie within one stratum. A block's
 * covariates stay in the processor's cache while their products are summed.
 */
public final class PatternBlock {
  /** Fifty covariates of this many patterns take 100 KB, which fits a second-level cache. */
  private static final int MOST_PATTERNS = 256;

  private final Predictors predictors;
  private final double[][] columns;
  private int stratum;
  private int first;
  private int size;

  /** Begins before the first block. */
  public PatternBlock(Predictors predictors) {
    this.predictors = predictors;
    columns = newValues(predictors.columns().length);
  }

  /** Returns so many arrays, each with room for a value for each pattern of any block. */
  public double[][] newValues(int count) {
    return ArrowheadMatrix.zeros(count, Math.min(MOST_PATTERNS, predictors.patterns()));
  }

  /** Moves to the next block, and returns whether there was one. */
  public boolean next() {
    Interrupts.check();
    first += size;
    if (first == predictors.patterns()) {
      return false;
    }
    stratum += first == predictors.starts()[stratum + 1] ? 1 : 0;
    size = Math.min(MOST_PATTERNS, predictors.starts()[stratum + 1] - first);
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(predictors.columns()[j], first, columns[j], 0, size);
    }
    return true;
  }

  public int stratum() {
    return stratum;
  }

  /** Returns the number of the block's first pattern. */
  public int first() {
    return first;
  }

  /** Returns the number of patterns in the block. */
  public int size() {
    return size;
  }

  /** Returns each predictor's value in each pattern of the block. */
  public double[][] columns() {
    return columns;
  }

  /** Returns the sum of one value for each pattern of the block. */
  public double sum(double[] values) {
    return Vectors.sum(values, 0, size);
  }

  /** Adds to entry j of {@code sums} the product of the values with predictor j, for each j. */
  public void addProducts(double[] sums, double[] values) {
    Vectors.addDots(sums, values, columns, columns.length, size);
  }
}
