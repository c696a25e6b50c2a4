package org.ageingtest.sample;

import java.util.Arrays;
import org.ageingtest.numeric.Sorter;

/** A list of times, each with its number of units. It is ascending once it has been sorted. */
public final class Tally {
  private double[] times;
  private int[] counts;
  private int length;
  private int units;

  public Tally(int capacity) {
    times = new double[capacity];
    counts = new int[capacity];
  }

  public void add(double time, int count) {
    if (length == times.length) {
      times = Arrays.copyOf(times, length + length / 4 + 16);
      counts = Arrays.copyOf(counts, times.length);
    }
    times[length] = time;
    counts[length++] = count;
    units += count;
  }

  /** Adds the times whose counts are above 0, and sets those counts to 0. */
  public void take(double[] ascending, int[] tallied) {
    if (times.length < length + ascending.length) {
      times = Arrays.copyOf(times, length + ascending.length);
      counts = Arrays.copyOf(counts, times.length);
    }
    int next = length;
    int sum = 0;
    for (int k = 0; k < ascending.length; k++) {
      times[next] = ascending[k];
      counts[next] = tallied[k];
      next += -tallied[k] >>> 31;
      sum += tallied[k];
      tallied[k] = 0;
    }
    length = next;
    units += sum;
  }

  public int length() {
    return length;
  }

  /** The sum of the counts. */
  public int units() {
    return units;
  }

  public double time(int i) {
    return times[i];
  }

  public int count(int i) {
    return counts[i];
  }

  /** The largest time, or 0. */
  public double last() {
    return length == 0 ? 0 : times[length - 1];
  }

  public void clear() {
    length = 0;
    units = 0;
  }

  void sort(Sorter sorter) {
    sorter.sort(times, counts, 0, length);
  }

  /** Keeps the times above an age, measured from it. */
  void keepResidual(double age) {
    int all = length;
    clear();
    for (int i = 0; i < all; i++) {
      if (Lifetimes.later(times[i], age)) {
        add(times[i] - age, counts[i]);
      }
    }
  }
}
