package org.ageingtest.sample;

import java.util.Arrays;
import org.ageingtest.numeric.Vectors;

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

  /** The one sample of mean 1 that has a cohort's {@link Spacings#untied untied} spacings. */
  public static Batch untied(Cohort cohort) {
    Batch batch = new Batch(1, 0);
    batch.values = Spacings.untied(cohort);
    batch.takeSpacings(1, batch.values.length, Unit.MEAN_ONE);
    return batch;
  }

  public void clear() {
    count = 0;
    largest = 0;
  }

  /** Adds the failure times of a complete cohort in their own unit. */
  public void addFailures(Cohort cohort) {
    System.arraycopy(cohort.failures, 0, values, length(), cohort.failureCount());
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
      System.arraycopy(cohort.failures, 0, values, from, size);
      Vectors.scale(values, from, from + size, cohort.scale());
      Vectors.scale(values, from, from + size, 1 / Vectors.mean(values, from, from + size));
    } else {
      Spacings.write(cohort, values, from);
      Vectors.order(values, from, size, 1 / Vectors.mean(values, from, from + size));
    }
    close(size);
  }

  /** Takes the next {@code size} values, which the caller has written in order, as a sample. */
  public void close(int size) {
    starts[count + 1] = starts[count] + size;
    largest = Math.max(largest, values[starts[++count] - 1]);
  }

  /**
   * Scales samples of one size that the caller has written in any order to mean 1, and takes them.
   *
   * @param bound at least the largest value written
   */
  public void takeUnsorted(int samples, int size, double bound) {
    double largestScale = 0;
    for (int k = 0; k < samples; k++) {
      starts[k + 1] = (k + 1) * size;
      double scale = 1 / mean(values, k);
      Vectors.scale(values, from(k), to(k), scale);
      largestScale = Math.max(largestScale, scale);
    }
    count = samples;
    largest = Math.min(size, bound * largestScale);
  }

  /** The unit of a sample. */
  public enum Unit {
    AS_DRAWN,
    MEAN_ONE
  }

  /** Takes samples of one size, whose normalised spacings the caller has written. */
  public void takeSpacings(int samples, int size, Unit unit) {
    clear();
    for (int from = 0; from < samples * size; from += size) {
      double scale = unit == Unit.MEAN_ONE ? 1 / Vectors.mean(values, from, from + size) : 1;
      Vectors.order(values, from, size, scale);
      close(size);
    }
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

  public int size(int sample) {
    return to(sample) - from(sample);
  }

  /** An upper bound of the values, to rounding. */
  public double largest() {
    return largest;
  }

  /** The mean over one sample of an array that is laid out like {@link #values}. */
  public double mean(double[] terms, int sample) {
    return Vectors.mean(terms, from(sample), to(sample));
  }
}
