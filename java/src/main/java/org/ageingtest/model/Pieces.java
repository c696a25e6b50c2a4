package org.ageingtest.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ageingtest.sample.Chance;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Sorter;

/**
 * Follow-up laid out on consecutive pieces of age. A piece is a step, in which the order of the
 * failures is not known, or else it ends at an age at which some unit enters or leaves. Piece j
 * covers the places from j to j + 1, and piece 0 is age 0 itself. One object serves one thread.
 */
public final class Pieces {
  /** Each row's cell and number of units, and whether they fail. */
  int[] cells = new int[0];

  int[] counts = new int[0];
  boolean[] failed = new boolean[0];

  /** Where each row enters and leaves: as ages until they are located, and then as places. */
  double[] from = new double[0];

  double[] to = new double[0];
  int rows;

  /** Each piece's length, and whether it is a step. */
  double[] widths = new double[0];

  boolean[] stepped = new boolean[0];
  int size;

  private final double[] starts;
  private final double[] ends;
  private final Sorter sorter = new Sorter();
  private double[] keys = new double[0];
  private int[] owners = new int[0];

  /** Pieces for the steps of some lifetimes, whose intervals must not overlap, times a scale. */
  Pieces(Lifetimes data, double scale) {
    DoubleStream.Builder lower = DoubleStream.builder();
    DoubleStream.Builder upper = DoubleStream.builder();
    double end = 0;
    for (int i = 0; i < data.rows(); i++) {
      if (data.imprecise(i) && data.time(i) > end) {
        lower.add(Math.max(end, data.lower(i)) * scale);
        end = data.time(i);
        upper.add(end * scale);
      }
    }
    starts = lower.build().toArray();
    ends = upper.build().toArray();
  }

  /** The mean share of an interval that those who leave it last, at this cumulative hazard. */
  public static double meanShare(double z) {
    double square = z * z;
    return z < 0.5
        ? 0.5 - z / 12 * (1 - square / 60 * (1 - square / 42 * (1 - square / 40)))
        : 1 / z + 1 - 1 / Chance.of(z);
  }

  /** A failure within a step counts as one that was found at the step's end. */
  void add(int cell, double entry, double time, boolean fails, int count) {
    double exit = fails ? found(time) : time;
    int last = rows - 1;
    boolean same = last >= 0 && to[last] == exit && cells[last] == cell && failed[last] == fails;
    double start = fails && entry == time ? exit : entry;
    if (same && from[last] == start) {
      counts[last] += count;
      return;
    }
    if (rows == to.length) {
      int room = rows + rows / 4 + 64;
      cells = Arrays.copyOf(cells, room);
      counts = Arrays.copyOf(counts, room);
      failed = Arrays.copyOf(failed, room);
      from = Arrays.copyOf(from, room);
      to = Arrays.copyOf(to, room);
    }
    cells[rows] = cell;
    counts[rows] = count;
    failed[rows] = fails;
    from[rows] = start;
    to[rows++] = exit;
  }

  /** Makes the pieces, and turns the rows' ages into places. */
  void locate() {
    int count = sortAges();
    if (widths.length <= count + 2 * ends.length) {
      widths = new double[count + count / 8 + 2 * ends.length + 1];
      stepped = new boolean[widths.length];
    }
    size = 0;
    double edge = open(0, 0, false);
    int step = 0;
    for (int k = 0; k < count; k++) {
      double age = keys[k];
      while (Lifetimes.later(age, edge)) {
        if (step == ends.length || !Lifetimes.later(age, starts[step])) {
          edge = open(edge, age, false);
        } else if (Lifetimes.later(starts[step], edge)) {
          edge = open(edge, starts[step], false);
        } else {
          edge = open(edge, ends[step++], true);
        }
      }
      double place = size - (Lifetimes.later(edge, age) ? (edge - age) / widths[size - 1] : 0);
      if (owners[k] >= 0) {
        to[owners[k]] = place;
      } else {
        from[~owners[k]] = place;
      }
    }
  }

  /** Whether there are any steps. */
  boolean steps() {
    return ends.length > 0;
  }

  /** The piece in which a located row leaves. */
  int last(int row) {
    return (int) Math.ceil(to[row]) - 1;
  }

  /** The place up to which a located row's units are known to have worked. */
  double known(int row) {
    return failed[row] && stepped[last(row)] ? Math.max(last(row), from[row]) : to[row];
  }

  private double open(double edge, double end, boolean step) {
    widths[size] = end - edge;
    stepped[size++] = step;
    return end;
  }

  private double found(double time) {
    int at = Arrays.binarySearch(ends, time);
    int step = at >= 0 ? at : ~at;
    return step < ends.length && Lifetimes.later(time, starts[step]) ? ends[step] : time;
  }

  /** Sorts the exits and the late entries together, and returns their number. */
  private int sortAges() {
    int count = rows;
    for (int i = 0; i < rows; i++) {
      count += from[i] > 0 ? 1 : 0;
    }
    if (keys.length < count) {
      keys = new double[count + count / 8];
      owners = new int[keys.length];
    }
    for (int i = 0, k = 0; i < rows; i++) {
      keys[k] = to[i];
      owners[k++] = i;
      if (from[i] > 0) {
        keys[k] = from[i];
        owners[k++] = ~i;
      }
    }
    sorter.sort(keys, owners, 0, count);
    return count;
  }
}
