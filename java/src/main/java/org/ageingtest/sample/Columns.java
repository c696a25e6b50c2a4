package org.ageingtest.sample;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.sample.InputException.Kind;

/**
 * Rows of follow-up, unchecked and in any order. Only {@code time} and {@code failed} must be
 * given.
 *
 * @param entry the age at which watching began; null for 0
 * @param lower the age after which a failure fell, which is {@code time} if it is exact; null if
 *     all are
 * @param count the units in each row; null for one each
 * @param cell each row's cell of the {@link Covariates}; null for identical units
 */
public record Columns(
    double[] entry, double[] lower, double[] time, boolean[] failed, int[] count, int[] cell) {

  Columns resized(int rows) {
    return new Columns(
        entry == null ? null : Arrays.copyOf(entry, rows),
        lower == null ? null : Arrays.copyOf(lower, rows),
        Arrays.copyOf(time, rows),
        Arrays.copyOf(failed, rows),
        Arrays.copyOf(count, rows),
        cell == null ? null : Arrays.copyOf(cell, rows));
  }

  Columns withEntries() {
    return new Columns(new double[time.length], lower, time, failed, count, cell);
  }

  Columns withLowerEnds() {
    return new Columns(entry, time.clone(), time, failed, count, cell);
  }

  /** Writes a row. The values of absent columns are left out. */
  void set(int row, double from, double after, double to, boolean fails, int units, int inCell) {
    time[row] = to;
    failed[row] = fails;
    count[row] = units;
    if (entry != null) {
      entry[row] = from;
    }
    if (lower != null) {
      lower[row] = fails ? after : to;
    }
    if (cell != null) {
      cell[row] = inCell;
    }
  }

  public double entry(int row) {
    return entry == null ? 0 : entry[row];
  }

  double lower(int row) {
    return lower == null || !failed[row] ? time[row] : lower[row];
  }

  public int count(int row) {
    return count == null ? 1 : count[row];
  }

  public int cell(int row) {
    return cell == null ? 0 : cell[row];
  }

  /** Refuses what cannot be lifetimes, or would not fit the heap. */
  void check() {
    requireLength(failed.length);
    requireLength(entry == null ? time.length : entry.length);
    requireAtMost(time.length, Lifetimes.MOST_ROWS, "rows");
    double units = 0;
    double failures = 0;
    for (int i = 0; i < time.length; i++) {
      requireTime(time[i]);
      requireTime(entry(i));
      requireTime(lower(i));
      if (lower(i) > time[i] || (entry(i) > 0 && entry(i) >= time[i])) {
        throw new InputException(
            Kind.DATA,
            "`x` has an interval from %s to %s. Each interval must end after it starts.",
            lower(i) > time[i] ? lower(i) : entry(i),
            time[i]);
      }
      units += count(i);
      failures += failed[i] ? count(i) : 0;
    }
    requireAtMost(failures, Lifetimes.MOST_ROWS, "failures");
    requireAtMost(units, Lifetimes.MOST_UNITS, "units");
  }

  /**
   * The rows in their one order: by time, failures first. Equal rows become one, and times that
   * differ only by rounding error become equal, as it matters which of two came first.
   */
  Columns sorted() {
    RowOrder order = new RowOrder(time.length).thenByTime(i -> time[i]);
    double[] tied = new double[time.length];
    for (int i = 0; i < tied.length; i++) {
      // abs turns -0.0 into 0.0.
      tied[i] = order.starts(i) ? Math.abs(time[order.row(i)]) : tied[i - 1];
    }
    order.thenBy(i -> failed[i] ? 0 : 1);
    boolean late = entry != null && any(i -> entry[i] > 0);
    boolean imprecise = lower != null && any(this::imprecise);
    if (imprecise) {
      order.thenByTime(this::lower);
    }
    if (cell != null) {
      order.thenBy(this::cell);
    }
    if (late) {
      order.thenByTime(this::entry);
    }
    int rows = 0;
    int[] counts = new int[order.runs()];
    int[] heads = new int[order.runs()];
    for (int i = 0; i < tied.length; i++) {
      if (order.starts(i)) {
        rows += i > 0 && counts[rows] > 0 ? 1 : 0;
        heads[rows] = order.row(i);
        tied[rows] = tied[i];
      }
      counts[rows] += count(order.row(i));
    }
    rows += tied.length > 0 && counts[rows] > 0 ? 1 : 0;
    Columns out =
        new Columns(
            late ? new double[rows] : null,
            imprecise ? new double[rows] : null,
            rows == tied.length ? tied : Arrays.copyOf(tied, rows),
            new boolean[rows],
            rows == counts.length ? counts : new int[rows],
            cell == null ? null : new int[rows]);
    for (int r = 0; r < rows; r++) {
      int i = heads[r];
      double from = tieToExit(entry(i), tied, r);
      out.set(
          r,
          from,
          imprecise(i) ? Math.max(from, lower[i]) : tied[r],
          tied[r],
          failed[i],
          counts[r],
          cell(i));
    }
    return out;
  }

  private boolean imprecise(int row) {
    return Lifetimes.later(time[row], lower(row));
  }

  private boolean any(IntPredicate holds) {
    return IntStream.range(0, time.length).anyMatch(i -> count(i) > 0 && holds.test(i));
  }

  /** An entry, moved onto an earlier row's exit if they differ only by rounding error. */
  private static double tieToExit(double entry, double[] exits, int row) {
    if (entry == 0) {
      return 0;
    }
    int found = Arrays.binarySearch(exits, 0, row, entry);
    for (int i = Math.max(0, -found - 2); i < Math.min(-found, row); i++) {
      if (Lifetimes.sameTime(exits[i], entry) && exits[i] < exits[row]) {
        return exits[i];
      }
    }
    return Math.min(entry, Math.nextDown(exits[row]));
  }

  private static void requireAtMost(double count, int limit, String what) {
    if (count > limit) {
      throw new InputException(
          Kind.LIMIT,
          "`x` has %s %s, and the limit is %s. Test a random subset.",
          count,
          what,
          limit);
    }
  }

  private static void requireTime(double time) {
    if (time < 0) {
      throw new InputException(
          Kind.DATA,
          "`x` holds a negative time, %s. Lifetimes must be 0 or more: correct or remove it.",
          time);
    }
    if (!Double.isFinite(time)) {
      throw new InputException(
          Kind.DATA,
          "`x` holds a time that is not finite, %s. Enter a unit that never failed as censored, at"
              + " the time when it was last seen.",
          time);
    }
  }

  private void requireLength(int length) {
    if (length != time.length) {
      throw new InputException(
          Kind.DATA,
          "`x` has %s times but %s statuses or entries. Give one for each time.",
          time.length,
          length);
    }
  }
}
