package org.ageingtest.sample;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.sample.InputException.Kind;

/**
 * Lifetimes as they were recorded, checked and immutable. The rows ascend in time, failures first,
 * and equal ones are merged, so that neither the order of the input nor its use of counts can
 * matter.
 */
public final class Lifetimes {
  /** The most rows, and failures, accepted, which is what fits in a heap of 512 MB. */
  public static final int MOST_ROWS = 5_000_000;

  static final int MOST_UNITS = 2_000_000_000;

  private static final double SAME_TIME = 1e-8;

  private final Columns rows;
  private final Covariates covariates;
  private final int failures;
  private final double scale;

  Lifetimes(Columns columns, Covariates covariates) {
    rows = columns.sorted();
    this.covariates = covariates;
    failures = units(this::failed);
    scale = Math.scalb(1.0, -Math.getExponent(last()));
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
    return of(new Columns(entry, null, time, failed, null, null), Covariates.NONE);
  }

  /** Lifetimes of any kind. */
  public static Lifetimes of(Columns columns, Covariates covariates) {
    columns.check();
    return new Lifetimes(columns, covariates);
  }

  /** Whether two times differ by no more than arithmetic on dates and units leaves. */
  public static boolean sameTime(double a, double b) {
    return Math.abs(a - b) <= SAME_TIME * Math.min(a, b);
  }

  /** Whether a time is above an age, and not the {@link #sameTime same}. */
  public static boolean later(double time, double age) {
    return time - age > SAME_TIME * age;
  }

  public int rows() {
    return rows.time().length;
  }

  public double entry(int row) {
    return rows.entry(row);
  }

  /** The last age at which the row's units were known to be working. */
  public double lower(int row) {
    return rows.lower(row);
  }

  public double time(int row) {
    return rows.time()[row];
  }

  public boolean failed(int row) {
    return rows.failed()[row];
  }

  public int count(int row) {
    return rows.count(row);
  }

  public int cell(int row) {
    return rows.cell(row);
  }

  /** Whether the row's failures are known only to lie after {@link #lower}, up to {@link #time}. */
  public boolean imprecise(int row) {
    return lower(row) < time(row);
  }

  public boolean imprecise() {
    return rows.lower() != null;
  }

  public boolean entersLate() {
    return rows.entry() != null;
  }

  public boolean adjusted() {
    return covariates.cells() > 1;
  }

  public Covariates covariates() {
    return covariates;
  }

  /** The first row that ends at or after a time, past those at that time that come before it. */
  public int firstRowFrom(double time, IntPredicate before) {
    int low = 0;
    int high = rows();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (time(middle) < time || (time(middle) == time && before.test(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The number of units in the rows that meet a condition. */
  public int units(IntPredicate holds) {
    int units = 0;
    for (int i = 0; i < rows(); i++) {
      units += holds.test(i) ? count(i) : 0;
    }
    return units;
  }

  public int units() {
    return units(row -> true);
  }

  public int failures() {
    return failures;
  }

  /** The start of follow-up. */
  public double start() {
    return entersLate() ? Arrays.stream(rows.entry()).min().orElse(0) : 0;
  }

  /** The end of follow-up. */
  public double last() {
    return rows() == 0 ? 0 : time(rows() - 1);
  }

  /** A power of two that brings the times near 1, so that sums of them cannot overflow. */
  public double scale() {
    return scale;
  }

  /** The entries after time 0, ascending. */
  public Tally entries() {
    Tally entries = new Tally(0);
    for (int i = 0; entersLate() && i < rows(); i++) {
      if (entry(i) > 0) {
        entries.add(entry(i), count(i));
      }
    }
    entries.sort(new Sorter());
    return entries;
  }

  /** A new cohort of these times, as if the units were alike and the times exact. */
  public Cohort cohort() {
    double[] ones = new double[covariates.cells()];
    Arrays.fill(ones, 1);
    return cohort(1, ones);
  }

  /** A new cohort of the times, each multiplied by a scale and then by its cell's factor. */
  public Cohort cohort(double scale, double[] factors) {
    int censored = (int) IntStream.range(0, rows()).filter(i -> !failed(i)).count();
    Cohort cohort = new Cohort(failures(), censored, entersLate() ? rows() : 0);
    for (int i = 0; i < rows(); i++) {
      double factor = factors[cell(i)];
      if (factor > 0) {
        for (int k = 0; failed(i) && k < count(i); k++) {
          cohort.addFailure(time(i) * scale * factor);
        }
        if (!failed(i)) {
          cohort.censored().add(time(i) * scale * factor, count(i));
        }
        if (entry(i) > 0) {
          cohort.entries().add(entry(i) * scale * factor, count(i));
        }
      }
    }
    cohort.sort(new Sorter());
    return cohort;
  }

  /** The units that outlive an age, with their times measured from it. */
  public Lifetimes residual(double age) {
    if (age == 0 && (rows() == 0 || time(0) > 0)) {
      return this;
    }
    Rows kept = new Rows(this);
    for (int i = 0; i < rows(); i++) {
      if (later(time(i), age)) {
        double lower = since(lower(i), age);
        kept.add(since(entry(i), age), lower, time(i) - age, failed(i), count(i), cell(i));
      }
    }
    return kept.build();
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
      throw new InputException(
          Kind.TOO_FEW,
          "`x` has too few usable %s: %s. At least 3 are needed.",
          noun(),
          failures());
    }
    if (last() == 0) {
      throw new InputException(
          Kind.TOO_FEW, "`x` holds only zeros. At least one time must be positive.");
    }
    return this;
  }

  /** Refuses an age that too few failures outlive. */
  public void requireFailuresAbove(double age) {
    int count = testable().units(i -> failed(i) && later(time(i), age));
    if (count < Cohort.FEWEST_FAILURES) {
      throw new InputException(
          Kind.TOO_FEW,
          "`x` has too few %s above `t0` = %s: %s. At least 3 are needed; %s.",
          noun(),
          age,
          count,
          age > 0 ? "lower `t0`, which is in the unit of `x`" : "choose another test");
    }
  }

  private String noun() {
    return failures() == units() && !entersLate() ? "lifetimes" : "failures";
  }

  private static double since(double time, double age) {
    return later(time, age) ? time - age : 0;
  }
}
