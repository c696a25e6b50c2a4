package org.ageingtest.simulation;

/** The results of a batch of consecutive replicates. The next batch overwrites them. */
public final class Outcome {
  private final double[][] values;
  private final int[] sizes;
  private final int[] replayed;
  private final double[] rates;
  private long first;
  private int count;

  Outcome(int width, int batchSize) {
    values = new double[width][batchSize];
    sizes = new int[batchSize];
    replayed = new int[batchSize];
    rates = new double[batchSize];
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
   * In a trial, the count that selects each replicate's null law, or 0 if the replicate cannot be
   * tested and its values mean nothing.
   */
  public int[] sizes() {
    return sizes;
  }

  /** In a trial, each replicate's units if its test would replay the study, or else 0. */
  public int[] replayed() {
    return replayed;
  }

  /** The rate at which the study would be replayed. */
  public double[] rates() {
    return rates;
  }
}
