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
    first = atLeast(first, length);
    return first;
  }

  public double[] second(int length) {
    second = atLeast(second, length);
    return second;
  }

  private static double[] atLeast(double[] array, int length) {
    // Batches of censored samples vary in length, so this leaves room for a longer one.
    return array.length >= length ? array : new double[length + Math.min(length, 1024)];
  }

  int[] indices(int length) {
    indices = indices.length >= length ? indices : new int[2 * length];
    return indices;
  }
}
