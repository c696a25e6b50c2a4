package org.ageingtest.dataset;

import java.util.Arrays;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.sample.Lifetimes;

/** What becomes of a unit that fails. */
public enum AfterFailure {
  /** It leaves the study. */
  REMOVED,
  /** It is at risk again at once, as in an event log. */
  REPAIRED;

  /**
   * Returns the expected failures of one unit that passes through a cumulative hazard H. That is H
   * if it is repaired, and 1 - exp(-H) if it can fail only once.
   */
  public double expectedFailures(double hazard) {
    return this == REPAIRED ? hazard : CumulativeHazard.failureProbability(hazard);
  }

  /**
   * Recognises an event log that was written as rows of (start, stop] follow-up. In such rows, no
   * failure changes the number at risk. Wherever units fail before the end of follow-up, exactly as
   * many with their covariate pattern enter.
   */
  public static AfterFailure of(Lifetimes data) {
    // For each time and pattern, entries less failures. It is kept at the first row that fails so.
    int[] netEntries = new int[data.entersLate() ? data.rows() : 0];
    boolean anyResumes = false;
    for (int i = 0; i < netEntries.length; i++) {
      int failedAtEntry =
          data.entry(i) > 0 ? firstFailure(data, data.entry(i), data.pattern(i)) : -1;
      if (failedAtEntry >= 0) {
        netEntries[failedAtEntry] += data.count(i);
        anyResumes = true;
      }
      if (data.failed(i) && data.time(i) < data.last()) {
        int first = firstFailure(data, data.time(i), data.pattern(i));
        netEntries[first < 0 ? i : first] -= data.count(i);
      }
    }
    return anyResumes && Arrays.stream(netEntries).allMatch(net -> net == 0) ? REPAIRED : REMOVED;
  }

  /** Returns the first row of a covariate pattern that fails at exactly a given time, or -1. */
  static int firstFailure(Lifetimes data, double time, int pattern) {
    int row =
        data.firstRowFrom(
            time, i -> data.failed(i) && (data.intervalCensored(i) || data.pattern(i) < pattern));
    boolean found = row < data.rows() && data.time(row) == time && data.failed(row);
    return found && data.pattern(row) == pattern ? row : -1;
  }
}
