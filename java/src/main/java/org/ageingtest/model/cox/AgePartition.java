package org.ageingtest.model.cox;

import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Schedule;

/**
 * Follow-up, laid out on consecutive pieces of age. A piece is either an inspection interval, or
 * ends at an age at which some unit enters or leaves.
 *
 * <p>An age is stored as its <i>place</i>, as in a {@link RiskTable}: piece j covers the places
 * from j to j + 1. One object serves one thread.
 */
final class AgePartition {
  final Rows rows;

  /** The places at which each row enters, was last known to be working, and has left. */
  double[] entered = new double[0];

  double[] lastWorking = new double[0];
  double[] left = new double[0];

  /** Each piece's length, and whether it is an interval, whose failures have no known order. */
  double[] widths = new double[0];

  boolean[] isInterval = new boolean[0];

  /** The number of pieces. */
  int size;

  /** Whether any failure is interval-censored. */
  boolean hasIntervals;

  private final Schedule inspections;
  private Sorter sorter = new Sorter();

  /**
   * The ages of all exits and late entries, and the row of each: i for an exit, ~i for an entry.
   */
  private double[] eventAges = new double[0];

  private int[] eventRows = new int[0];

  /**
   * Makes an empty partition, with room for so many rows. Add them, and then {@link #locate} them.
   */
  AgePartition(Schedule inspections, int room) {
    rows = new Rows(room);
    this.inspections = inspections;
    hasIntervals = inspections.size() > 0;
  }

  /** Lays some lifetimes on the pieces between given edges, which their intervals may straddle. */
  AgePartition(Lifetimes data, double[] edges) {
    this(new Schedule(new double[0], new double[0]), data.rows());
    size = edges.length - 1;
    hasIntervals = true;
    isInterval = new boolean[size];
    makeRoom(data.rows());
    for (int i = 0; i < data.rows(); i++) {
      data.move(i, data.lower(i), data.time(i), rows);
      entered[i] = RiskTable.place(edges, data.entry(i));
      lastWorking[i] = RiskTable.place(edges, data.lower(i));
      left[i] = RiskTable.place(edges, data.time(i));
    }
  }

  /** Adds some units. A failure within an inspection interval counts as found at its end. */
  void add(int pattern, double entry, double time, boolean fails, int count) {
    int interval = fails ? inspections.step(time) : -1;
    double exit = interval < 0 ? time : inspections.ends()[interval];
    double start = fails && entry == time ? exit : entry;
    int last = rows.rows() - 1;
    boolean same = last >= 0 && rows.time(last) == exit && rows.pattern(last) == pattern;
    if (same && rows.failed(last) == fails && rows.entry(last) == start) {
      rows.enlargeLast(count);
    } else {
      rows.add(start, exit, exit, fails, count, pattern);
    }
  }

  /** Adds all the rows of some lifetimes, with their ages multiplied by a scale. */
  void addAll(Lifetimes data, double scale) {
    for (int i = 0; i < data.rows(); i++) {
      add(
          data.pattern(i),
          data.entry(i) * scale,
          data.time(i) * scale,
          data.failed(i),
          data.count(i));
    }
  }

  /** Makes the pieces, of which the first is the single age 0, and finds the places of the rows. */
  void locate() {
    makeRoom(rows.rows());
    int events = sortEvents();
    if (widths.length <= events + 2 * inspections.size()) {
      widths = new double[left.length - rows.rows() + events + 2 * inspections.size() + 1];
      isInterval = new boolean[widths.length];
    }
    size = 0;
    double edge = addPiece(0, 0, false);
    int next = 0;
    for (int k = 0; k < events; k++) {
      double age = eventAges[k];
      while (Lifetimes.later(age, edge)) {
        if (next == inspections.size() || !Lifetimes.later(age, inspections.starts()[next])) {
          edge = addPiece(edge, age, false);
        } else if (Lifetimes.later(inspections.starts()[next], edge)) {
          edge = addPiece(edge, inspections.starts()[next], false);
        } else {
          edge = addPiece(edge, inspections.ends()[next++], true);
        }
      }
      double place = size - (Lifetimes.later(edge, age) ? (edge - age) / widths[size - 1] : 0);
      if (eventRows[k] >= 0) {
        left[eventRows[k]] = place;
      } else {
        entered[~eventRows[k]] = place;
      }
    }
    for (int i = 0; i < rows.rows(); i++) {
      boolean inInterval = rows.failed(i) && isInterval[lastPiece(i)];
      lastWorking[i] = inInterval ? Math.max(lastPiece(i), entered[i]) : left[i];
    }
  }

  /** Frees the memory that only {@link #locate} needs. */
  void releaseScratch() {
    sorter = new Sorter();
    eventAges = new double[0];
    eventRows = new int[0];
  }

  /** Returns the piece in which a row leaves. */
  int lastPiece(int row) {
    return RiskTable.stretch(left[row]);
  }

  /** Grows by an eighth more than is needed, as the next replicate may be a little larger. */
  private void makeRoom(int count) {
    if (left.length < count) {
      entered = new double[count + (left.length > 0 ? count / 8 : 0)];
      left = new double[entered.length];
      lastWorking = hasIntervals ? new double[entered.length] : left;
    }
  }

  /** Adds a piece, and returns its end. */
  private double addPiece(double start, double end, boolean interval) {
    widths[size] = end - start;
    isInterval[size++] = interval;
    return end;
  }

  /** Sorts the exits and the late entries together, and returns their number. */
  private int sortEvents() {
    int room = left.length * (rows.entersLate() ? 2 : 1);
    if (eventAges.length < room) {
      eventAges = new double[room];
      eventRows = new int[room];
    }
    int count = 0;
    for (int i = 0; i < rows.rows(); i++) {
      entered[i] = 0;
      eventAges[count] = rows.time(i);
      eventRows[count++] = i;
      if (rows.entry(i) > 0) {
        eventAges[count] = rows.entry(i);
        eventRows[count++] = ~i;
      }
    }
    sorter.sort(eventAges, eventRows, 0, count);
    return count;
  }
}
