package org.ageingtest.sample;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.InputException.Kind;

/**
 * Lifetimes as they were recorded, checked and immutable. The rows ascend in time, failures first,
 * and equal ones are merged, so that neither the order of the input nor its use of counts can
 * matter.
 */
public final class Lifetimes extends Columns {
  /** The most rows, and failures, accepted, which is what fits in a heap of 512 MB. */
  public static final int MOST_ROWS = 5_000_000;

  static final int MOST_UNITS = 2_000_000_000;

  private static final double SAME_TIME = 1e-8;

  private final Covariates covariates;
  private final int failures;
  private final boolean intervalCensored;
  private final double scale;

  private Lifetimes(Rows sorted, Covariates covariates) {
    super(sorted.entry, sorted.lower, sorted.time, sorted.failed, sorted.count, sorted.pattern);
    size = sorted.size;
    this.covariates = covariates;
    failures = units(this::failed);
    intervalCensored = lower != null && units(this::intervalCensored) > 0;
    scale = Vectors.scaleFor(last());
  }

  /** Lifetimes that all ended in failure. */
  public static Lifetimes complete(double... time) {
    boolean[] failed = new boolean[time.length];
    Arrays.fill(failed, true);
    return censored(time, failed);
  }

  /** Right-censored lifetimes, followed from time 0. */
  public static Lifetimes censored(double[] time, boolean[] failed) {
    return intervals(null, time, failed);
  }

  /** Intervals (entry, time] of follow-up, each ending in failure or censoring. */
  public static Lifetimes intervals(double[] entry, double[] time, boolean[] failed) {
    return of(new Rows(entry, null, time, failed, null, null), Covariates.NONE);
  }

  /** Lifetimes of any kind. */
  public static Lifetimes of(Rows rows, Covariates covariates) {
    rows.check();
    return new Lifetimes(rows.sorted(), covariates);
  }

  /** Other lifetimes of the same units, to which a writer adds what becomes of each row. */
  public Lifetimes rewritten(ObjIntConsumer<Rows> writer) {
    Rows out = new Rows(size);
    for (int i = 0; i < size; i++) {
      writer.accept(out, i);
    }
    return with(out);
  }

  /** Other lifetimes of the same units. */
  public Lifetimes with(Rows rows) {
    return new Lifetimes(rows.sorted(), covariates);
  }

  /** Adds a row's units to other rows, as leaving at the second age, or after the first. */
  public void move(int row, double after, double to, Rows out) {
    out.add(entry(row), after, to, failed(row), count(row), pattern(row));
  }

  /** Whether two times differ by no more than arithmetic on dates and units leaves. */
  public static boolean sameTime(double a, double b) {
    return Math.abs(a - b) <= SAME_TIME * Math.min(a, b);
  }

  /** Whether a time is above an age, and not the {@link #sameTime same}. */
  public static boolean later(double time, double age) {
    return time - age > SAME_TIME * age;
  }

  /** Whether any failure is. */
  public boolean intervalCensored() {
    return intervalCensored;
  }

  public boolean failsAtZero() {
    return size > 0 && time(0) == 0 && failed(0);
  }

  public boolean adjusted() {
    return covariates.patterns() > 1;
  }

  public Covariates covariates() {
    return covariates;
  }

  /** The first row that ends at or after a time, past those at that time that come before it. */
  public int firstRowFrom(double time, IntPredicate before) {
    return Search.first(size, i -> time(i) > time || (time(i) == time && !before.test(i)));
  }

  /** The row of the middle unit of those in the rows that meet a condition. */
  public int middle(IntPredicate holds) {
    int row = -1;
    for (long left = units(holds); left > 0; ) {
      left -= holds.test(++row) ? 2L * count(row) : 0;
    }
    return row;
  }

  /** The rows in order of their patterns; none if there is only one. */
  public int[] byPattern() {
    if (!adjusted()) {
      return new int[0];
    }
    // A counting sort: next[c] is the position of the next row that has pattern c.
    int[] next = new int[covariates.patterns() + 1];
    for (int i = 0; i < size; i++) {
      next[pattern(i) + 1]++;
    }
    for (int c = 1; c < next.length; c++) {
      next[c] += next[c - 1];
    }
    int[] rows = new int[size];
    for (int i = 0; i < size; i++) {
      rows[next[pattern(i)]++] = i;
    }
    return rows;
  }

  public int units() {
    return units(row -> true);
  }

  public int failures() {
    return failures;
  }

  /** The start of follow-up. */
  public double start() {
    return entersLate() ? Arrays.stream(entry, 0, size).min().orElse(0) : 0;
  }

  /** The end of follow-up. */
  public double last() {
    return rows() == 0 ? 0 : time(rows() - 1);
  }

  /** A power of two that brings the times near 1, so that sums of them cannot overflow. */
  public double scale() {
    return scale;
  }

  /** A new cohort of these times, as if the units were alike and the times exact. */
  public Cohort cohort() {
    return cohort(covariates.ones());
  }

  /** Returns these lifetimes with each pattern's ages multiplied by a factor, unless that is 0. */
  public Lifetimes times(double[] factors) {
    return rewritten(
        (out, i) -> {
          double by = factors[pattern(i)];
          out.add(entry(i) * by, lower(i) * by, time(i) * by, failed(i), by > 0 ? count(i) : 0, 0);
        });
  }

  /** The units that outlive an age, with their times measured from it. */
  public Lifetimes residual(double age) {
    if (age == 0 && (rows() == 0 || time(0) > 0)) {
      return this;
    }
    return rewritten(
        (out, i) -> {
          if (later(time(i), age)) {
            double after = since(lower(i), age);
            out.add(since(entry(i), age), after, time(i) - age, failed(i), count(i), pattern(i));
          }
        });
  }

  /** The age up to which some unit was always being watched, from this one on. */
  public double watchedFrom(double age) {
    double reach = last();
    double earliest = reach;
    for (int i = rows() - 1; i >= 0 && later(earliest, age); i--) {
      reach = later(earliest, time(i)) ? time(i) : reach;
      earliest = Math.min(earliest, entry(i));
    }
    return later(earliest, age) ? age : Math.max(age, reach);
  }

  /** The latest age, up to this one, at which it is known of every unit whether it had failed. */
  public double knownUpTo(double age) {
    double known = age;
    for (int i = rows() - 1; i >= 0 && later(time(i), known); i--) {
      known = later(known, lower(i)) ? lower(i) : known;
    }
    return known;
  }

  /** These lifetimes, once they are known to be enough for a test. */
  public Lifetimes testable() {
    if (failures() < Cohort.FEWEST_FAILURES) {
      throw Kind.TOO_FEW.because(
          "`x` has too few usable %s: %s. At least 3 are needed.", noun(), failures());
    }
    if (last() == 0) {
      throw Kind.TOO_FEW.because("`x` holds only zeros. At least one time must be positive.");
    }
    return this;
  }

  /** Refuses an age that too few failures outlive. */
  public void requireFailuresAbove(double age) {
    int count = testable().units(i -> failed(i) && later(time(i), age));
    if (count < Cohort.FEWEST_FAILURES) {
      String cure = age > 0 ? "lower `t0`, which is in the unit of `x`" : "choose another test";
      throw Kind.TOO_FEW.because(
          "`x` has too few %s above `t0` = %s: %s. At least 3 are needed; %s.",
          noun(), age, count, cure);
    }
  }

  private String noun() {
    return failures() == units() && !entersLate() ? "lifetimes" : "failures";
  }

  private static double since(double time, double age) {
    return later(time, age) ? time - age : 0;
  }

  /** Refuses units that differ if a fit that takes so many bytes a row would not fit the heap. */
  public void requireRoom(double perRow) {
    if (adjusted()) {
      double perPattern = 115 + 16.0 * covariates.columns().length;
      Limits.requireHeap("With `adjust`, `x`", perRow * size + perPattern * covariates.patterns());
    }
  }
}
