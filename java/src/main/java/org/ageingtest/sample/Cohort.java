package org.ageingtest.sample;

import java.util.Arrays;

/**
 * Follow-up of identical units, as three ascending lists: failure times, censoring times and late
 * entries. No statistic needs to know which entry belongs to which exit.
 *
 * <p>A simulation refills one cohort for every replicate, so it is mutable and unchecked. Data from
 * outside come in through {@link Lifetimes}.
 */
public final class Cohort {
  /** The fewest failures that any test accepts. */
  public static final int FEWEST_FAILURES = 3;

  private final Tally censored;
  private final Tally entries;
  private double[] failures;
  private int failureCount;

  /** An empty cohort with room for this many units. It grows if it gets more. */
  public Cohort(int capacity) {
    this(capacity, capacity, 0);
  }

  Cohort(int failures, int censored, int entries) {
    this.failures = new double[failures];
    this.censored = new Tally(censored);
    this.entries = new Tally(entries);
  }

  public void clear() {
    failureCount = 0;
    censored.clear();
    entries.clear();
  }

  /** Adds a failure. If any list is filled out of order, call {@link #sort} afterwards. */
  public void addFailure(double time) {
    if (failureCount == failures.length) {
      failures = Arrays.copyOf(failures, failureCount + failureCount / 4 + 16);
    }
    failures[failureCount++] = time;
  }

  /** Adds the first so many of some failures. */
  public void addFailures(double[] times, int count) {
    if (failures.length < failureCount + count) {
      failures = Arrays.copyOf(failures, failureCount + times.length);
    }
    System.arraycopy(times, 0, failures, failureCount, count);
    failureCount += count;
  }

  /** Adds so many censored units, or with 0, one failure, and their entry if it is late. */
  public void add(double entry, double time, int survivors) {
    if (survivors == 0) {
      addFailure(time);
    } else {
      censored.add(time, survivors);
    }
    if (entry > 0) {
      entries.add(entry, Math.max(1, survivors));
    }
  }

  public void sort(Sorter sorter) {
    sorter.sort(failures, null, 0, failureCount);
    censored.sort(sorter);
    entries.sort(sorter);
  }

  public int size() {
    return failureCount + censored.units();
  }

  public int failureCount() {
    return failureCount;
  }

  public double failure(int i) {
    return failures[i];
  }

  public Tally censored() {
    return censored;
  }

  /** The entries after time 0. */
  public Tally entries() {
    return entries;
  }

  /** Whether every unit is followed from time 0 to its failure. */
  public boolean complete() {
    return censored.length() == 0 && entries.length() == 0;
  }

  /** The start of follow-up. */
  public double start() {
    return entries.units() == size() ? entries.time(0) : 0;
  }

  /** The end of follow-up. */
  public double last() {
    return Math.max(failureCount == 0 ? 0 : failures[failureCount - 1], censored.last());
  }

  /** A power of two that brings the times near 1, so that sums of them cannot overflow. */
  public double scale() {
    return Math.scalb(1.0, -Math.getExponent(last()));
  }

  /** The total time on test, multiplied by {@link #scale}. */
  public double scaledExposure() {
    double scale = scale();
    double sum = 0;
    for (int i = 0; i < failureCount; i++) {
      sum += failures[i] * scale;
    }
    return sum + censored.sum(scale) - entries.sum(scale);
  }

  /** The number of failures later than this age. */
  public int failuresAbove(double age) {
    int first = 0;
    while (first < failureCount && !Lifetimes.later(failures[first], age)) {
      first++;
    }
    return failureCount - first;
  }

  /** A checked copy of a cohort that has no late entries. */
  public Lifetimes lifetimes() {
    int rows = failureCount + censored.length();
    double[] time = Arrays.copyOf(failures, rows);
    boolean[] failed = new boolean[rows];
    int[] count = new int[rows];
    for (int i = 0; i < rows; i++) {
      failed[i] = i < failureCount;
      count[i] = failed[i] ? 1 : censored.count(i - failureCount);
      time[i] = failed[i] ? time[i] : censored.time(i - failureCount);
    }
    return Lifetimes.of(new Columns(null, null, time, failed, count, null), Covariates.NONE);
  }

  /** Keeps the units that outlive an age, and measures their times from it. */
  public void keepResidual(double age) {
    int first = failureCount - failuresAbove(age);
    for (int i = first; i < failureCount; i++) {
      failures[i - first] = failures[i] - age;
    }
    failureCount -= first;
    censored.keepResidual(age);
    entries.keepResidual(age);
  }
}
