package org.ageingtest.fit;

import java.util.Arrays;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;

/**
 * A walk through the patterns, a few hundred of one stratum at a time. Their covariates, and the
 * values that the walker gives each, then stay in the processor's cache while they are multiplied.
 */
final class Chunk {
  private static final int MOST = 256;

  /** Each predictor's value in each pattern of the chunk, and the walker's values, at first 0. */
  final double[][] columns;

  final double[][] values;
  final double[] work;
  int stratum;
  int from;
  int size;
  private final Predictors x;

  Chunk(Predictors x, int width) {
    this.x = x;
    work = new double[Math.min(MOST, x.patterns())];
    columns = new double[x.columns().length][work.length];
    values = new double[width][work.length];
  }

  /** Moves on, and tells whether there was more. */
  boolean next() {
    Interrupts.check();
    from += size;
    if (from == x.patterns()) {
      return false;
    }
    stratum += from == x.starts()[stratum + 1] ? 1 : 0;
    size = Math.min(MOST, x.starts()[stratum + 1] - from);
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(x.columns()[j], from, columns[j], 0, size);
    }
    for (double[] own : values) {
      Arrays.fill(own, 0, size, 0);
    }
    return true;
  }

  double sum(double[] own) {
    return Vectors.sum(own, 0, size);
  }
}
