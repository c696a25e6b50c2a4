package org.ageingtest.sample;

import java.util.Arrays;

/**
 * Samples, sorted unless {@link #takeUnsorted} made them, laid end to end in one array, so that a
 * statistic can treat them all in a few long loops. An observed sample is a batch of one, and so
 * shares its code with the simulated ones.
 */
public final class Batch {
  private double[] values;
  private final int[] starts;
  private int count;
  private double largest;

  /** An empty batch with room for this many samples of this size. Added cohorts may be larger. */
  public Batch(int samples, int size) {
    values = new double[samples * size];
    starts = new int[samples + 1];
  }

  public void clear() {
    count = 0;
    largest = 0;
  }

  /** Adds the failure times of a complete cohort in their own unit. */
  public void addFailures(Cohort cohort) {
    copyFailures(cohort, 1);
    close(cohort.failureCount());
  }

  /**
   * Adds the complete sample that has the cohort's spacings, scaled to mean 1. Under a constant
   * hazard it is an exponential sample. For a complete cohort it is the sample itself.
   */
  public void addUnitFree(Cohort cohort) {
    int from = length();
    int size = Spacings.count(cohort);
    if (from + size > values.length) {
      values = Arrays.copyOf(values, from + size + (from + size) / 8);
    }
    if (cohort.complete()) {
      copyFailures(cohort, cohort.scale());
    } else {
      Spacings.write(cohort, values, from);
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += values[from + j] / (size - j);
        values[from + j] = sum;
      }
    }
    double scale = 1 / mean(values, from, from + size);
    for (int i = from; i < from + size; i++) {
      values[i] *= scale;
    }
    close(size);
  }

  /** Takes the next {@code size} values, which the caller has written in order, as a sample. */
  public void close(int size) {
    int end = starts[count] + size;
    starts[++count] = end;
    if (values[end - 1] > largest) {
      largest = values[end - 1];
    }
  }

  /**
   * Scales samples of one size that the caller has written in any order to mean 1, and takes them.
   *
   * @param bound at least the largest value written
   */
  public void takeUnsorted(int samples, int size, double bound) {
    double largestScale = 0;
    for (int k = 0; k < samples; k++) {
      int from = k * size;
      int to = from + size;
      double scale = 1 / mean(values, from, to);
      for (int i = from; i < to; i++) {
        values[i] *= scale;
      }
      starts[k + 1] = to;
      largestScale = Math.max(largestScale, scale);
    }
    count = samples;
    largest = Math.min(size, bound * largestScale);
  }

  public double[] values() {
    return values;
  }

  /** The number of samples. */
  public int count() {
    return count;
  }

  /** The number of values in all samples. */
  public int length() {
    return starts[count];
  }

  public int from(int sample) {
    return starts[sample];
  }

  public int to(int sample) {
    return starts[sample + 1];
  }

  /** An upper bound of the values, to rounding. */
  public double largest() {
    return largest;
  }

  /** The mean over one sample of an array that is laid out like {@link #values}. */
  public double mean(double[] terms, int sample) {
    return mean(terms, from(sample), to(sample));
  }

  public static double mean(double[] terms, int from, int to) {
    // Two chains of additions overlap in the processor; the JIT may not reorder one.
    double first = 0;
    double second = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += terms[i] + terms[i + 1];
      second += terms[i + 2] + terms[i + 3];
    }
    for (; i < to; i++) {
      first += terms[i];
    }
    return (first + second) / (to - from);
  }

  private void copyFailures(Cohort cohort, double scale) {
    int from = length();
    for (int i = 0; i < cohort.failureCount(); i++) {
      values[from + i] = cohort.failure(i) * scale;
    }
  }
}
