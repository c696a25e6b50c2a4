package org.ageingtest.rounding;

import java.util.Arrays;
import org.ageingtest.sample.Lifetimes;

/** What becomes of a unit that fails. */
public enum AfterFailure {
  REMOVED,
  /** It is at risk again at once, as in a log of repairs. */
  REPAIRED;

  /**
   * Rows of lifetimes are a log if no failure changes the number at risk: wherever units fail
   * before the end of follow-up, exactly as many of their pattern enter.
   */
  static AfterFailure of(Lifetimes data) {
    // The units that enter, less those that fail, by the first row of each run of equal failures.
    int[] surplus = new int[data.entersLate() ? data.rows() : 0];
    boolean resumed = false;
    for (int i = 0; i < surplus.length; i++) {
      int entered = data.entry(i) > 0 ? firstFailure(data, data.entry(i), data.pattern(i)) : -1;
      if (entered >= 0) {
        surplus[entered] += data.count(i);
        resumed = true;
      }
      if (data.failed(i) && data.time(i) < data.last()) {
        int run = firstFailure(data, data.time(i), data.pattern(i));
        surplus[run < 0 ? i : run] -= data.count(i);
      }
    }
    return resumed && Arrays.stream(surplus).allMatch(units -> units == 0) ? REPAIRED : REMOVED;
  }

  /** The first row of a pattern that fails at exactly this time, or -1. */
  static int firstFailure(Lifetimes data, double time, int pattern) {
    int row =
        data.firstRowFrom(
            time, i -> data.failed(i) && (data.intervalCensored(i) || data.pattern(i) < pattern));
    boolean found = row < data.rows() && data.time(row) == time && data.failed(row);
    return found && data.pattern(row) == pattern ? row : -1;
  }
}
