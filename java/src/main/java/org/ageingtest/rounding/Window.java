package org.ageingtest.rounding;

import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;

/**
 * The ages to look at. Every unit enters at the first, if it was not later, and leaves by the last.
 */
public record Window(double from, double to) {
  public static final Window ALL = new Window(0, Double.POSITIVE_INFINITY);

  public Window {
    if (!(from >= 0 && from < to)) {
      throw Kind.ARGUMENT.because(
          "`ages` must be two ages, 0 or more, with the second above the first, not %s and %s.",
          from, to);
    }
  }

  /** The largest window inside this one whose ends cut no failure's interval. */
  public Window within(Lifetimes data) {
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
    return new Window(start, end);
  }

  /** The follow-up inside the {@link #within window that cuts no interval}. Ages stay ages. */
  public Lifetimes of(Lifetimes data) {
    if (equals(ALL)) {
      return data;
    }
    Window clean = within(data);
    return data.rewritten(
        (out, i) -> {
          double entry = Math.max(data.entry(i), clean.from);
          boolean outlives = Lifetimes.later(data.time(i), clean.to);
          double time = outlives ? clean.to : data.time(i);
          if (entry == 0 || Lifetimes.later(time, entry)) {
            double after = Math.max(entry, Math.min(time, data.lower(i)));
            out.add(
                entry, after, time, data.failed(i) && !outlives, data.count(i), data.pattern(i));
          }
        });
  }
}
