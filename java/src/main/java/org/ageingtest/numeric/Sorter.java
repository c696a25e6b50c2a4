package org.ageingtest.numeric;

import java.util.Arrays;

/**
 * A stable sort of doubles that carries an int with each. It deals the keys into buckets by their
 * bits, which spread lifetimes of any scale about evenly, and so takes linear time. A bootstrap
 * sorts every replicate; {@code KernelBenchmark} compares this with {@link Arrays#sort}.
 */
public final class Sorter {
  /** Insertion is faster for a run no longer than this. */
  private static final int SHORT = 24;

  private static final int MOST_BUCKET_BITS = 14;

  private double[] spareKeys = new double[0];
  private int[] spareItems = new int[0];
  private int[] starts = new int[0];

  /** The positions 0, 1, ... in the order of their keys, which are sorted in place. */
  public int[] order(double[] keys) {
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> i);
    sort(keys, order, 0, keys.length);
    return order;
  }

  /** Sorts a range of keys, and moves the items, which may be null, with them. */
  public void sort(double[] keys, int[] items, int from, int to) {
    int sorted = from + 1;
    while (sorted < to && keys[sorted - 1] <= keys[sorted]) {
      sorted++;
    }
    if (sorted >= to) {
      return;
    }
    if (to - from > SHORT) {
      deal(keys, items, from, to);
    }
    for (int i = from + 1; i < to; i++) {
      if (keys[i] < keys[i - 1]) {
        insert(keys, items, from, i);
      }
    }
  }

  private void deal(double[] keys, int[] items, int from, int to) {
    double low = keys[from];
    double high = low;
    for (int i = from; i < to; i++) {
      low = keys[i] < low ? keys[i] : low;
      high = keys[i] > high ? keys[i] : high;
    }
    // Keys of both signs would leave most buckets to tiny numbers, so they are moved away from 0.
    double offset = low < 0 && high > 0 && high - low < 1e300 ? high - 2 * low : 0;
    long least = bits(low + offset);
    long most = bits(high + offset);
    int width = Math.min(MOST_BUCKET_BITS, 34 - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, 64 - Long.numberOfLeadingZeros(most - least) - width);
    int largest = count(keys, from, to, offset, least, shift, (int) ((most - least) >>> shift) + 1);
    scatter(keys, items, from, to, offset, least, shift);
    for (int start = from; largest > SHORT && start < to; ) {
      long bucket = (bits(keys[start] + offset) - least) >>> shift;
      int end = start + 1;
      while (end < to && (bits(keys[end] + offset) - least) >>> shift == bucket) {
        end++;
      }
      if (end - start > SHORT) {
        sort(keys, items, start, end);
      }
      start = end;
    }
  }

  /** Finds where each bucket starts, and returns the size of the largest. */
  private int count(
      double[] keys, int from, int to, double offset, long least, int shift, int buckets) {
    if (starts.length < buckets) {
      starts = new int[2 * buckets];
    }
    Arrays.fill(starts, 0, buckets, 0);
    for (int i = from; i < to; i++) {
      starts[(int) ((bits(keys[i] + offset) - least) >>> shift)]++;
    }
    int sum = 0;
    int largest = 0;
    for (int b = 0; b < buckets; b++) {
      int size = starts[b];
      starts[b] = sum;
      sum += size;
      largest = Math.max(largest, size);
    }
    return largest;
  }

  private void scatter(
      double[] keys, int[] items, int from, int to, double offset, long least, int shift) {
    int length = to - from;
    if (spareKeys.length < length) {
      spareKeys = new double[length + Math.min(length, 1024)];
      spareItems = new int[spareKeys.length];
    }
    for (int i = from; i < to; i++) {
      int place = starts[(int) ((bits(keys[i] + offset) - least) >>> shift)]++;
      spareKeys[place] = keys[i];
      if (items != null) {
        spareItems[place] = items[i];
      }
    }
    System.arraycopy(spareKeys, 0, keys, from, length);
    if (items != null) {
      System.arraycopy(spareItems, 0, items, from, length);
    }
  }

  private static void insert(double[] keys, int[] items, int from, int at) {
    double key = keys[at];
    int item = items == null ? 0 : items[at];
    int j = at;
    for (; j > from && keys[j - 1] > key; j--) {
      keys[j] = keys[j - 1];
      if (items != null) {
        items[j] = items[j - 1];
      }
    }
    keys[j] = key;
    if (items != null) {
      items[j] = item;
    }
  }

  /** Rises with the key, negative ones too. Adding an offset of 0 has turned -0.0 into 0.0. */
  private static long bits(double key) {
    long bits = Double.doubleToRawLongBits(key);
    return bits ^ ((bits >> 63) >>> 1);
  }
}
