package org.ageingtest.sample;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Joins follow-up that was only split: a censoring that is met by an entry of the same pattern at
 * the same age. No statistic sees such a split, but a bootstrap would take the pieces for separate
 * units.
 */
public final class Splits {
  private Splits() {}

  /** Units of one pattern that entered at one age, and whose row ended without failure. */
  private record Open(double entry, int row, int units) {}

  public static Lifetimes join(Lifetimes data) {
    if (!data.entersLate() || data.failures() == data.units()) {
      return data;
    }
    // Rows ascend in time, so every piece is seen before the one that continues it.
    Map<Integer, Deque<Open>> open = new HashMap<>();
    // The runs of censored rows that some entry meets.
    BitSet continued = new BitSet();
    IntStream.range(0, data.rows())
        .map(i -> censoredRun(data, data.entry(i), data.pattern(i)))
        .filter(run -> run >= 0)
        .forEach(continued::set);
    Rows out = new Rows(data.rows());
    for (int i = 0; i < data.rows(); i++) {
      int left = data.count(i);
      Deque<Open> pieces = open.get(censoredRun(data, data.entry(i), data.pattern(i)));
      while (left > 0) {
        Open earlier = pieces == null ? null : pieces.poll();
        Open piece = earlier == null ? new Open(data.entry(i), i, left) : earlier;
        int units = Math.min(left, piece.units);
        if (piece.units > units) {
          pieces.addFirst(new Open(piece.entry, piece.row, piece.units - units));
        }
        int run = data.failed(i) ? -1 : censoredRun(data, data.time(i), data.pattern(i));
        if (run >= 0 && continued.get(run)) {
          open.computeIfAbsent(run, key -> new ArrayDeque<>(2))
              .add(new Open(piece.entry, i, units));
        } else {
          out.add(piece.entry, data.lower(i), data.time(i), data.failed(i), units, data.pattern(i));
        }
        left -= units;
      }
    }
    for (Deque<Open> pieces : open.values()) {
      for (Open piece : pieces) {
        double time = data.time(piece.row);
        out.add(piece.entry, time, time, false, piece.units, data.pattern(piece.row));
      }
    }
    return data.with(out);
  }

  /** The first row of a pattern that is censored at a positive time, or -1. */
  private static int censoredRun(Lifetimes data, double time, int pattern) {
    int row = data.firstRowFrom(time, i -> data.failed(i) || data.pattern(i) < pattern);
    boolean found = time > 0 && row < data.rows() && data.time(row) == time;
    return found && data.pattern(row) == pattern ? row : -1;
  }
}
