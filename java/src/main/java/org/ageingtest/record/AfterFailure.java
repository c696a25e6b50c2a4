package org.ageingtest.record;

import org.ageingtest.sample.Lifetimes;

/** What becomes of a unit that fails. */
public enum AfterFailure {
  REMOVED,
  /** It is at risk again at once, so that the rows are a log of repairs. */
  REPAIRED;

  /** Rows are a log if most failures are resumed, by an entry of the same cell at the same age. */
  public static AfterFailure of(Lifetimes data) {
    if (!data.entersLate()) {
      return REMOVED;
    }
    // The units that enter where a run of equal failures ended, by the run's first row.
    int[] waiting = new int[data.rows()];
    for (int i = 0; i < data.rows(); i++) {
      int run = firstFailure(data, data.entry(i), data.cell(i));
      if (run >= 0 && data.entry(i) > 0) {
        waiting[run] += data.count(i);
      }
    }
    int resumed = 0;
    for (int i = 0; i < data.rows(); i++) {
      int run = data.failed(i) ? firstFailure(data, data.time(i), data.cell(i)) : -1;
      if (run >= 0) {
        int met = Math.min(waiting[run], data.count(i));
        waiting[run] -= met;
        resumed += met;
      }
    }
    return resumed > data.failures() / 2 ? REPAIRED : REMOVED;
  }

  /** The first row of a cell that fails at exactly this time, or -1. */
  static int firstFailure(Lifetimes data, double time, int cell) {
    int row =
        data.firstRowFrom(time, i -> data.failed(i) && (data.imprecise(i) || data.cell(i) < cell));
    boolean found =
        row < data.rows() && data.time(row) == time && data.failed(row) && data.cell(row) == cell;
    return found ? row : -1;
  }
}
