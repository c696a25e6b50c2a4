package org.ageingtest.sample;

import java.util.Arrays;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.numeric.Vectors;

/**
 * Follow-up of identical units, as three ascending lists: failure times, censoring times and late
 * entries. No statistic needs to know which entry belongs to which exit.
 *
 * <p>A simulation refills one cohort for every replicate, so it is mutable and unchecked. Data from
 * outside come in through {@link Lifetimes}.
 */
public final class Cohort implements FollowUpSink {
  /** The fewest failures that any test accepts. */
  public static final int FEWEST_FAILURES = 3;

  private final Tally censored;
  private final Tally entries;
  private final RiskSet riskSet = new RiskSet(this);
  double[] failures;
  private int failureCount;

  /** An empty cohort, which grows as it gets units. */
  public Cohort() {
    this(0, 0, 0);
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

  /** Adds the first so many of some failures. */
  public void addFailures(double[] times, int count) {
    if (failures.length < failureCount + count) {
      failures = Arrays.copyOf(failures, failureCount + times.length);
    }
    System.arraycopy(times, 0, failures, failureCount, count);
    failureCount += count;
  }

  /** Takes no note of the pattern. If any list is filled out of order, {@link #sort} it. */
  @Override
  public void add(int pattern, double entry, double time, int survivors) {
    if (survivors == 0) {
      if (failureCount == failures.length) {
        failures = Arrays.copyOf(failures, failureCount + failureCount / 4 + 16);
      }
      failures[failureCount++] = time;
    } else {
      censored.add(time, survivors);
    }
    if (entry > 0) {
      entries.add(entry, Math.max(1, survivors));
    }
  }

  /** The cohort's one risk set, moved back to age 0. */
  public RiskSet riskSet() {
    return riskSet.restarted();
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
    return Vectors.scaleFor(last());
  }

  /** The number of failures later than this age. */
  public int failuresAbove(double age) {
    return failureCount - Search.first(failureCount, i -> Lifetimes.later(failures[i], age));
  }

  /** A checked copy of a cohort that has no late entries. */
  public Lifetimes lifetimes() {
    Rows rows = new Rows(size());
    for (int i = 0; i < failureCount; i++) {
      rows.add(0, 0, failures[i], 0);
    }
    for (int i = 0; i < censored.length(); i++) {
      rows.add(0, 0, censored.time(i), censored.count(i));
    }
    return Lifetimes.of(rows, Covariates.NONE);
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
