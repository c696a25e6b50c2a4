package org.ageingtest.fit;

import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Schedule;

/**
 * Follow-up laid out on consecutive pieces of age, as the places of a {@link RiskTable}. One object
 * serves one thread.
 */
final class Pieces {
  final Rows rows;

  /** Where each row enters, up to where it is known to have worked, and by where it has left. */
  double[] from = new double[0];

  double[] known = new double[0];
  double[] to = new double[0];

  /** Each piece's length, and whether it is a step, in which the failures' order is not known. */
  double[] widths = new double[0];

  boolean[] stepped = new boolean[0];
  int size;

  /** Whether any failure is known only to an interval. */
  boolean intervals;

  private final Schedule steps;
  private Sorter sorter = new Sorter();
  private double[] keys = new double[0];
  private int[] owners = new int[0];

  /** Pieces that are these steps, or else end at an age at which some unit enters or leaves. */
  Pieces(Schedule steps, int room) {
    rows = new Rows(room);
    this.steps = steps;
    intervals = steps.size() > 0;
  }

  /** Some lifetimes on the pieces between given edges, which their intervals may straddle. */
  Pieces(Lifetimes data, double[] edges) {
    this(new Schedule(new double[0], new double[0]), data.rows());
    size = edges.length - 1;
    intervals = true;
    stepped = new boolean[size];
    makeRoom(data.rows());
    for (int i = 0; i < data.rows(); i++) {
      data.move(i, data.lower(i), data.time(i), rows);
      from[i] = RiskTable.place(edges, data.entry(i));
      known[i] = RiskTable.place(edges, data.lower(i));
      to[i] = RiskTable.place(edges, data.time(i));
    }
  }

  /** A failure within a step counts as one that was found at the step's end. */
  void add(int pattern, double entry, double time, boolean fails, int count) {
    int step = fails ? steps.step(time) : -1;
    double exit = step < 0 ? time : steps.ends()[step];
    double start = fails && entry == time ? exit : entry;
    int last = rows.rows() - 1;
    boolean same = last >= 0 && rows.time(last) == exit && rows.pattern(last) == pattern;
    if (same && rows.failed(last) == fails && rows.entry(last) == start) {
      rows.enlargeLast(count);
    } else {
      rows.add(start, exit, exit, fails, count, pattern);
    }
  }

  /** Makes the pieces, of which the first is age 0 itself, and finds the rows' places. */
  void locate() {
    makeRoom(rows.rows());
    int count = sortAges();
    if (widths.length <= count + 2 * steps.size()) {
      widths = new double[to.length - rows.rows() + count + 2 * steps.size() + 1];
      stepped = new boolean[widths.length];
    }
    size = 0;
    double edge = open(0, 0, false);
    int step = 0;
    for (int k = 0; k < count; k++) {
      double age = keys[k];
      while (Lifetimes.later(age, edge)) {
        if (step == steps.size() || !Lifetimes.later(age, steps.starts()[step])) {
          edge = open(edge, age, false);
        } else if (Lifetimes.later(steps.starts()[step], edge)) {
          edge = open(edge, steps.starts()[step], false);
        } else {
          edge = open(edge, steps.ends()[step++], true);
        }
      }
      double place = size - (Lifetimes.later(edge, age) ? (edge - age) / widths[size - 1] : 0);
      (owners[k] >= 0 ? to : from)[Math.max(owners[k], ~owners[k])] = place;
    }
    for (int i = 0; i < rows.rows(); i++) {
      known[i] = rows.failed(i) && stepped[last(i)] ? Math.max(last(i), from[i]) : to[i];
    }
  }

  /** Lets go of what only {@link #locate} needs. */
  void release() {
    sorter = new Sorter();
    keys = new double[0];
    owners = new int[0];
  }

  /** The piece in which a row leaves. */
  int last(int row) {
    return RiskTable.stretch(to[row]);
  }

  private void makeRoom(int count) {
    if (to.length < count) {
      from = new double[count + (to.length > 0 ? count / 8 : 0)];
      to = new double[from.length];
      known = intervals ? new double[from.length] : to;
    }
  }

  private double open(double edge, double end, boolean step) {
    widths[size] = end - edge;
    stepped[size++] = step;
    return end;
  }

  /** Sorts the exits and the late entries together, and returns their number. */
  private int sortAges() {
    if (keys.length < to.length * (rows.entersLate() ? 2 : 1)) {
      keys = new double[to.length * (rows.entersLate() ? 2 : 1)];
      owners = new int[keys.length];
    }
    int count = 0;
    for (int i = 0; i < rows.rows(); i++) {
      from[i] = 0;
      keys[count] = rows.time(i);
      owners[count++] = i;
      if (rows.entry(i) > 0) {
        keys[count] = rows.entry(i);
        owners[count++] = ~i;
      }
    }
    sorter.sort(keys, owners, 0, count);
    return count;
  }
}
