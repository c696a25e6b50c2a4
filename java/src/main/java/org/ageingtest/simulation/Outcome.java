package org.ageingtest.simulation;

import org.ageingtest.simulation.replicate.FixedEnd;
import org.ageingtest.simulation.replicate.Trial;

/** The results of a batch of consecutive replicates. The next batch overwrites them. */
public final class Outcome {
  private final double[][] values;
  private final int[] sizes;
  private final int[] fixedEnds;
  private long first;
  private int count;

  Outcome(int width, int batchSize) {
    values = new double[width][batchSize];
    sizes = new int[batchSize];
    fixedEnds = new int[batchSize];
  }

  void cover(long firstReplicate, int replicates) {
    first = firstReplicate;
    count = replicates;
  }

  /** The number of the first replicate. */
  public long first() {
    return first;
  }

  public int count() {
    return count;
  }

  /** One statistic of every replicate. */
  public double[] values(int statistic) {
    return values[statistic];
  }

  /**
   * In a {@link Trial}, the count that selects each replicate's null law, or 0 if the replicate
   * cannot be tested and its values mean nothing.
   */
  public int[] sizes() {
    return sizes;
  }

  /**
   * In a {@link Trial}, each replicate's subjects if its null law is a {@link FixedEnd}, or else 0.
   */
  public int[] fixedEnds() {
    return fixedEnds;
  }
}
