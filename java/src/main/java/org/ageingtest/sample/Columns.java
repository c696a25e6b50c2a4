package org.ageingtest.sample;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Sorter;

/** Rows of follow-up, to be read. A column that would say nothing is null, and takes no memory. */
public abstract sealed class Columns permits Rows, Lifetimes {
  double[] entry;
  double[] lower;
  double[] time;
  boolean[] failed;
  int[] count;
  int[] pattern;
  int size;

  Columns(
      double[] entry, double[] lower, double[] time, boolean[] failed, int[] count, int[] pattern) {
    this.entry = entry;
    this.lower = lower;
    this.time = time;
    this.failed = failed;
    this.count = count;
    this.pattern = pattern;
    size = time.length;
  }

  /** A new cohort of the times, each multiplied by its pattern's factor, unless that is 0. */
  public Cohort cohort(double[] factors) {
    int censored = (int) IntStream.range(0, size).filter(i -> !failed(i)).count();
    Cohort cohort = new Cohort(units(this::failed), censored, entersLate() ? size : 0);
    for (int i = 0; i < size; i++) {
      if (factors[pattern(i)] > 0) {
        handOver(i, entry(i) * factors[pattern(i)], time[i] * factors[pattern(i)], cohort);
      }
    }
    cohort.sort(new Sorter());
    return cohort;
  }

  /** Hands over one row's units, as entering and leaving at these ages. */
  public void handOver(int row, double from, double to, FollowUpSink out) {
    for (int k = failed[row] ? count(row) : 1; k > 0; k--) {
      out.add(pattern(row), from, to, failed[row] ? 0 : count(row));
    }
  }

  public int rows() {
    return size;
  }

  public double entry(int row) {
    return entry == null ? 0 : entry[row];
  }

  /** The last age at which the row's units are known to have worked. */
  public double lower(int row) {
    return lower == null ? time[row] : lower[row];
  }

  public double time(int row) {
    return time[row];
  }

  public boolean failed(int row) {
    return failed[row];
  }

  public int count(int row) {
    return count == null ? 1 : count[row];
  }

  public int pattern(int row) {
    return pattern == null ? 0 : pattern[row];
  }

  /** Whether the row's failures are known only to lie after {@link #lower}, up to {@link #time}. */
  public boolean intervalCensored(int row) {
    return failed[row] && lower(row) < time[row];
  }

  /** Whether the row's survivors were watched for an unknown share of that interval. */
  public boolean withdrawn(int row) {
    return !failed[row] && lower(row) < time[row];
  }

  public boolean entersLate() {
    return entry != null;
  }

  /** The number of units in the rows that meet a condition. */
  public int units(IntPredicate holds) {
    int units = 0;
    for (int i = 0; i < size; i++) {
      units += holds.test(i) ? count(i) : 0;
    }
    return units;
  }
}
