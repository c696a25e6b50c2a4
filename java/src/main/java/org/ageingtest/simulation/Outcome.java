package org.ageingtest.simulation;

/** The results of a batch of consecutive replicates. The next batch overwrites them. */
public final class Outcome {
  private final double[][] values;
  private long first;
  private int count;

  Outcome(int width, int batchSize) {
    values = new double[width][batchSize];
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
}
