package org.ageingtest.sample;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.ageingtest.numeric.Sorter;

/** Rows sorted by one key after another, with the runs that agree on every key. */
final class RowOrder {
  private final int[] rows;
  private final BitSet starts = new BitSet();

  RowOrder(int length) {
    rows = new int[length];
    Arrays.setAll(rows, i -> i);
    starts.set(0);
    starts.set(length);
  }

  /**
   * Sorts each run by another key. Keys that are the {@link Lifetimes#sameTime same} stay one run.
   */
  RowOrder thenByTime(IntToDoubleFunction key) {
    return refine(key, true);
  }

  RowOrder thenBy(IntToDoubleFunction key) {
    return refine(key, false);
  }

  int row(int position) {
    return rows[position];
  }

  /** Whether a run starts at this position. */
  boolean starts(int position) {
    return starts.get(position);
  }

  int runs() {
    return starts.cardinality() - 1;
  }

  private RowOrder refine(IntToDoubleFunction key, boolean times) {
    Sorter sorter = new Sorter();
    double[] keys = new double[0];
    for (int from = starts.nextClearBit(0) - 1; from < rows.length; ) {
      int to = starts.nextSetBit(from + 1);
      keys = keys.length == 0 ? new double[rows.length] : keys;
      for (int i = from; i < to; i++) {
        keys[i] = key.applyAsDouble(rows[i]);
      }
      sorter.sort(keys, rows, from, to);
      double head = keys[from];
      for (int i = from + 1; i < to; i++) {
        if (keys[i] != head && !(times && Lifetimes.sameTime(keys[i], head))) {
          starts.set(i);
          head = keys[i];
        }
      }
      from = starts.nextClearBit(to) - 1;
    }
    return this;
  }
}
