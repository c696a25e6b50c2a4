package org.ageingtest.sample;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.sample.InputException.Kind;

/**
 * Rows of follow-up, unchecked and in any order. A simulation refills the same for each replicate.
 */
public final class Rows extends Columns implements FollowUpSink {
  /** No rows yet, and room for so many. */
  public Rows(int room) {
    super(null, null, new double[room], new boolean[room], new int[room], null);
    size = 0;
  }

  /**
   * Rows that take over some columns, of which only {@code time} and {@code failed} must be given.
   *
   * @param entry the age at which watching began; null for 0
   * @param lower the age after which a failure fell, and else {@code time}; null if all are exact
   * @param count the units in each row; null for one each
   * @param pattern each row's pattern of the {@link Covariates}; null for identical units
   */
  public Rows(
      double[] entry, double[] lower, double[] time, boolean[] failed, int[] count, int[] pattern) {
    super(entry, lower, time, failed, count, pattern);
    for (int i = 0; lower != null && i < size; i++) {
      lower[i] = failed[i] ? lower[i] : time[i];
    }
  }

  public void clear() {
    size = 0;
  }

  /** Adds units that entered at an age, and left at the last, or after the second and up to it. */
  public void add(double from, double after, double to, boolean fails, int units, int ofPattern) {
    if (units == 0) {
      return;
    }
    if (size == time.length) {
      time = Arrays.copyOf(time, size + size / 4 + 16);
      failed = Arrays.copyOf(failed, time.length);
      count = Arrays.copyOf(count, time.length);
      entry = entry == null ? null : Arrays.copyOf(entry, time.length);
      lower = lower == null ? null : Arrays.copyOf(lower, time.length);
      pattern = pattern == null ? null : Arrays.copyOf(pattern, time.length);
    }
    if (entry != null || from > 0) {
      entry = entry == null ? new double[time.length] : entry;
      entry[size] = from;
    }
    if (lower != null || after < to) {
      lower = lower == null ? time.clone() : lower;
      lower[size] = after;
    }
    if (pattern != null || ofPattern > 0) {
      pattern = pattern == null ? new int[time.length] : pattern;
      pattern[size] = ofPattern;
    }
    time[size] = to;
    failed[size] = fails;
    count[size++] = units;
  }

  @Override
  public void add(int ofPattern, double from, double to, int survivors) {
    add(from, to, to, survivors == 0, Math.max(1, survivors), ofPattern);
  }

  /** The rows in order of a key, and within that of their times. */
  public int[] orderWithin(double[] keys) {
    RowOrder order = new RowOrder(size).thenBy(i -> keys[i]).thenBy(this::time);
    return IntStream.range(0, size).map(order::row).toArray();
  }

  /** Adds units to the last row. */
  public void enlargeLast(int units) {
    count[size - 1] += units;
  }

  /**
   * The rows in their one order: by time, failures first. Equal rows become one, and times that
   * differ only by rounding error become equal, as it matters which of two came first.
   */
  Rows sorted() {
    RowOrder order = new RowOrder(size).thenByTime(this::time);
    double[] tied = new double[size];
    // abs turns -0.0 into 0.0.
    Arrays.setAll(tied, i -> order.starts(i) ? Math.abs(time[order.row(i)]) : tied[i - 1]);
    order.thenBy(i -> failed[i] ? 0 : 1);
    if (lower != null) {
      order.thenByTime(this::lower);
    }
    if (pattern != null) {
      order.thenBy(this::pattern);
    }
    if (entry != null) {
      order.thenByTime(this::entry);
    }
    Rows out = new Rows(order.runs());
    for (int i = 0; i < size; ) {
      int head = order.row(i);
      double to = tied[i];
      int units = 0;
      do {
        units += count(order.row(i));
      } while (!order.starts(++i));
      double from = entry(head) == 0 ? 0 : out.tieToExit(entry(head), to);
      double after = Lifetimes.later(time[head], lower(head)) ? Math.max(from, lower(head)) : to;
      out.add(from, after, to, failed[head], units, pattern(head));
    }
    return out;
  }

  /** An entry, moved onto one of these exits if they differ only by rounding error. */
  private double tieToExit(double age, double ownExit) {
    int found = Arrays.binarySearch(time, 0, size, age);
    for (int i = Math.max(0, -found - 2); i < Math.min(-found, size); i++) {
      if (Lifetimes.sameTime(time[i], age) && time[i] < ownExit) {
        return time[i];
      }
    }
    return Math.min(age, Math.nextDown(ownExit));
  }

  /** Refuses what cannot be lifetimes, or would not fit the heap. */
  void check() {
    int other = failed.length != time.length || entry == null ? failed.length : entry.length;
    if (other != time.length) {
      throw Kind.DATA.because(
          "`x` has %s times but %s statuses or entries. Give one for each time.", size, other);
    }
    requireAtMost(size, Lifetimes.MOST_ROWS, "rows");
    double units = 0;
    double failures = 0;
    for (int i = 0; i < size; i++) {
      requireTime(time[i]);
      requireTime(entry(i));
      requireTime(lower(i));
      if (lower(i) > time[i] || (entry(i) > 0 && entry(i) >= time[i])) {
        throw Kind.DATA.because(
            "`x` has an interval from %s to %s. Each interval must end after it starts.",
            lower(i) > time[i] ? lower(i) : entry(i), time[i]);
      }
      units += count(i);
      failures += failed[i] ? count(i) : 0;
    }
    requireAtMost(failures, Lifetimes.MOST_ROWS, "failures");
    requireAtMost(units, Lifetimes.MOST_UNITS, "units");
  }

  private static void requireAtMost(double count, int limit, String what) {
    if (count > limit) {
      throw Kind.LIMIT.because(
          "`x` has %s %s, and the limit is %s. Test a random subset.", count, what, limit);
    }
  }

  private static void requireTime(double time) {
    if (time < 0) {
      throw Kind.DATA.because(
          "`x` holds a negative time, %s. Lifetimes must be 0 or more: correct or remove it.",
          time);
    }
    if (!Double.isFinite(time)) {
      throw Kind.DATA.because(
          "`x` holds a time that is not finite, %s. Enter a unit that never failed as censored, at the time when it was last seen.",
          time);
    }
  }
}
