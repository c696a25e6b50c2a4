package org.ageingtest.rounding;

import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;

/**
 * The range of ages to which an analysis is restricted, as R's argument {@code ages} gives it.
 *
 * @param from the age at which every unit is left-truncated
 * @param to the age at which every unit that is still working is censored
 */
public record AgeWindow(double from, double to) {
  /** The window that restricts nothing. */
  public static final AgeWindow ALL = new AgeWindow(0, Double.POSITIVE_INFINITY);

  /**
   * Checks the ages.
   *
   * @throws InputException unless they ascend from 0 or more
   */
  public AgeWindow {
    if (!(from >= 0 && from < to)) {
      throw Kind.ARGUMENT.because(
          "`ages` must be two ages, 0 or more, with the second above the first, not %s and %s.",
          from, to);
    }
  }

  /**
   * Returns the largest window inside this one whose ends cut no row's interval. Otherwise it would
   * not be known whether some failures lie inside it.
   *
   * @throws InputException if there is no such window
   */
  public AgeWindow within(Lifetimes data) {
    double start = from;
    for (int i = 0; i < data.rows(); i++) {
      boolean cut = Lifetimes.later(start, data.lower(i)) && Lifetimes.later(data.time(i), start);
      start = cut ? data.time(i) : start;
    }
    double end = Double.isFinite(to) ? data.knownUpTo(to) : to;
    if (start >= end || (start > from && start >= data.last())) {
      throw Kind.COARSE.because(
          "`ages` = %s to %s cuts through the intervals in which failures are known to lie, and holds no whole ones. Choose ages at which every unit was inspected.",
          from, to);
    }
    return new AgeWindow(start, end);
  }

  /**
   * Returns the lifetimes, truncated and censored to the {@link #within window that cuts no
   * interval}. Ages are still counted from new.
   */
  public Lifetimes of(Lifetimes data) {
    if (equals(ALL)) {
      return data;
    }
    AgeWindow used = within(data);
    return data.rewritten(
        (out, i) -> {
          double entry = Math.max(data.entry(i), used.from);
          boolean outlives = Lifetimes.later(data.time(i), used.to);
          double time = outlives ? used.to : data.time(i);
          if (entry == 0 || Lifetimes.later(time, entry)) {
            double lower = Math.max(entry, Math.min(time, data.lower(i)));
            out.add(
                entry, lower, time, data.failed(i) && !outlives, data.count(i), data.pattern(i));
          }
        });
  }
}
