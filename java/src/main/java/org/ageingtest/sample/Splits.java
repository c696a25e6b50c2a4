package org.ageingtest.sample;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Joins follow-up that was only split: a censoring that is met by an entry of the same cell at the
 * same age. No statistic sees such a split, but a bootstrap would take the pieces for separate
 * units.
 */
public final class Splits {
  private Splits() {}

  /** Units of one cell that entered at one age, and whose row ended without failure. */
  private static final class Open {
    private final double entry;
    private final int row;
    private int units;

    Open(double entry, int row, int units) {
      this.entry = entry;
      this.row = row;
      this.units = units;
    }
  }

  public static Lifetimes join(Lifetimes data) {
    if (!data.entersLate() || data.failures() == data.units()) {
      return data;
    }
    // Rows ascend in time, so every piece is seen before the one that continues it.
    Map<Integer, Deque<Open>> open = new HashMap<>();
    BitSet continued = continued(data);
    Rows out = new Rows(data);
    for (int i = 0; i < data.rows(); i++) {
      int left = data.count(i);
      Deque<Open> pieces = open.get(censoredRun(data, data.entry(i), data.cell(i)));
      while (left > 0) {
        Open earlier = pieces == null ? null : pieces.peek();
        int units = earlier == null ? left : Math.min(left, earlier.units);
        double entry = earlier == null ? data.entry(i) : earlier.entry;
        int run = data.failed(i) ? -1 : censoredRun(data, data.time(i), data.cell(i));
        if (run >= 0 && continued.get(run)) {
          open.computeIfAbsent(run, key -> new ArrayDeque<>(2)).add(new Open(entry, i, units));
        } else {
          out.add(entry, data.lower(i), data.time(i), data.failed(i), units, data.cell(i));
        }
        left -= units;
        if (earlier != null) {
          earlier.units -= units;
          if (earlier.units == 0) {
            pieces.remove();
          }
        }
      }
    }
    for (Deque<Open> pieces : open.values()) {
      for (Open piece : pieces) {
        double time = data.time(piece.row);
        out.add(piece.entry, time, time, false, piece.units, data.cell(piece.row));
      }
    }
    return out.build();
  }

  /** The runs of censored rows that some entry meets. */
  private static BitSet continued(Lifetimes data) {
    BitSet continued = new BitSet();
    for (int i = 0; i < data.rows(); i++) {
      int run = censoredRun(data, data.entry(i), data.cell(i));
      if (run >= 0) {
        continued.set(run);
      }
    }
    return continued;
  }

  /** The first row of a cell that is censored at a positive time, or -1. */
  private static int censoredRun(Lifetimes data, double time, int cell) {
    if (time == 0) {
      return -1;
    }
    int row = data.firstRowFrom(time, i -> data.failed(i) || data.cell(i) < cell);
    return row < data.rows() && data.time(row) == time && data.cell(row) == cell ? row : -1;
  }
}
