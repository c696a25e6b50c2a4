package org.ageingtest.statistic;

import org.ageingtest.sample.Batch;

/** Working arrays of one thread, kept between batches so that replicates allocate nothing. */
public final class Scratch {
  private double[] first = new double[0];
  private double[] second = new double[0];

  private int[] indices = new int[0];
  private Batch batch;

  /** An empty batch for so many samples and values. */
  Batch batch(int samples, int length) {
    if (batch == null || batch.values().length < length) {
      batch = new Batch(samples, 2 * (length / samples + 1));
    }
    batch.clear();
    return batch;
  }

  public double[] first(int length) {
    if (first.length < length) {
      first = roomy(length);
    }
    return first;
  }

  public double[] second(int length) {
    if (second.length < length) {
      second = roomy(length);
    }
    return second;
  }

  /** Batches of censored samples vary in length, so this leaves room for a longer one. */
  private static double[] roomy(int length) {
    return new double[length + Math.min(length, 1024)];
  }

  int[] indices(int length) {
    indices = indices.length >= length ? indices : new int[2 * length];
    return indices;
  }
}
