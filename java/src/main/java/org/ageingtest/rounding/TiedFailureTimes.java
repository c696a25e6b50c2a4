package org.ageingtest.rounding;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.util.KthSelector;

/**
 * The distinct times of the exact failures, with the number at each. Ties among them are the sign
 * of rounding, and this class looks for the regular grid on which they may lie.
 *
 * @param times the distinct times, in ascending order
 * @param counts the number of failures at each time
 */
record TiedFailureTimes(double[] times, int[] counts) {
  /**
   * A time is on a grid if it is within this many steps of a point. Months that are written as
   * years to two decimals miss their grid by up to 0.04 of a step.
   */
  private static final double GRID_TOLERANCE = 0.08;

  /** This proportion of the failures must be on a grid, which allows for a few stray times. */
  private static final double PROPORTION_ON_GRID = 0.9;

  /** With this many ties, a grid is looked for. Fewer do little harm to any test. */
  private static final int FEWEST_REPEATS = 10;

  /**
   * If this proportion of the failures repeat a time, they are not exact: chance gives far fewer.
   */
  private static final double HEAVILY_TIED = 0.1;

  /** The significance level at which a run of empty intervals is taken to be uninspected. */
  private static final double GAP_LEVEL = 1e-3;

  /** A large sample is tried on its first so many times, which is enough to rule out a grid. */
  private static final int FIRST_TIMES = 2000;

  /**
   * The quantiles of the gaps between times that are tried as steps, from coarse to fine. Stray
   * times make a few gaps too small, and that does not move the higher quantiles.
   */
  private static final double[] GAP_QUANTILES = {0.5, 0.25, 0.1, 0.03, 0};

  /** Gaps that differ by less than this fraction are averaged as measurements of one step. */
  private static final double SIMILAR_GAPS = 0.15;

  /** A gap refines the step only if it is within this of a whole number of steps. */
  private static final double NEARLY_WHOLE = 0.2;

  static TiedFailureTimes of(Lifetimes data) {
    double[] times = new double[data.rows()];
    int[] counts = new int[data.rows()];
    int distinct = 0;
    for (int i = 0; i < data.rows(); i++) {
      if (data.failed(i) && !data.intervalCensored(i)) {
        distinct += distinct == 0 || data.time(i) > times[distinct - 1] ? 1 : 0;
        times[distinct - 1] = data.time(i);
        counts[distinct - 1] += data.count(i);
      }
    }
    return distinct == times.length
        ? new TiedFailureTimes(times, counts)
        : new TiedFailureTimes(Arrays.copyOf(times, distinct), Arrays.copyOf(counts, distinct));
  }

  /** Returns the number of failures that tie with an earlier one. */
  int repeats() {
    return failures() - counts.length;
  }

  /** Returns whether ties are common enough to be a sign of rounding. */
  boolean tied() {
    return tied(repeats(), counts.length);
  }

  /** Returns whether so many repeats, among so many distinct times, are a sign of rounding. */
  static boolean tied(int repeats, int distinct) {
    return repeats >= FEWEST_REPEATS || repeats > distinct;
  }

  /** Returns whether ties are so common that the times cannot be exact, even if on no grid. */
  boolean heavilyTied() {
    return tied() && times.length > 1 && repeats() >= HEAVILY_TIED * failures();
  }

  /**
   * Returns whether some empty intervals of a grid were probably not inspected, as at a weekend. If
   * the hazard is level over m intervals, the probability that all d of their failures fall in the
   * last is m^-d.
   */
  boolean hasUninspectedGaps(double step) {
    for (int i = 1; i < times.length; i++) {
      double intervals = Math.rint((times[i] - times[i - 1]) / step);
      if (counts[i - 1] > 1 && intervals > 1 && Math.pow(intervals, -counts[i]) < GAP_LEVEL) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the edges, from 0, of the intervals that times on no regular grid stand for.
   *
   * @param convention {@link Convention#READ_OUT} or {@link Convention#HEAPED}
   * @param end the end of follow-up, past which no edge lies
   */
  double[] edges(Convention convention, double end) {
    int n = times.length;
    IntToDoubleFunction next = i -> i + 1 < n ? times[i + 1] : 2 * times[i] - times[i - 1];
    IntToDoubleFunction halfway = i -> Math.min(end, (times[i] + next.applyAsDouble(i)) / 2);
    IntToDoubleFunction edge = convention == Convention.READ_OUT ? i -> times[i] : halfway;
    return Vectors.distinct(new double[] {0}, IntStream.range(0, n).mapToDouble(edge).toArray());
  }

  /**
   * Returns the step of the coarsest grid that {@link #fitsGrid fits}, or 0 if there is none. The
   * grid may pass through 0, or miss it by half a step.
   */
  double step() {
    if (times.length < 2 || (times.length > 10 * FIRST_TIMES && firstTimes().step() == 0)) {
      return 0;
    }
    double[] gaps =
        IntStream.range(0, times.length)
            .mapToDouble(i -> times[i] - (i == 0 ? 0 : times[i - 1]))
            .filter(gap -> gap > 0)
            .toArray();
    new Sorter().sort(gaps, null, 0, gaps.length);
    for (double quantile : GAP_QUANTILES) {
      double typical = gaps[(int) (quantile * (gaps.length - 1))];
      double rough =
          Arrays.stream(gaps)
              .filter(gap -> Math.abs(gap / typical - 1) < SIMILAR_GAPS)
              .average()
              .orElseThrow();
      // Midpoints are tried first. Far from 0, they also fit a grid through 0 of nearly their step.
      double stepOfMidpoints = 2 * refine(rough / 2);
      if (fitsGrid(stepOfMidpoints, 0.5)) {
        return stepOfMidpoints;
      }
      double step = refine(rough);
      if (fitsGrid(step, 0)) {
        return step;
      }
    }
    return 0;
  }

  /**
   * Returns whether nearly all failures lie on a grid. Of several times near one point, only the
   * commonest counts, since rounding would have made them equal.
   *
   * @param offset the position of the grid's first point, in steps
   */
  boolean fitsGrid(double step, double offset) {
    double onGrid = 0;
    for (int i = 0; i < times.length; ) {
      double point = Math.rint(times[i] / step - offset);
      int commonest = 0;
      do {
        commonest = isOnGrid(times[i], step, offset) ? Math.max(commonest, counts[i]) : commonest;
      } while (++i < times.length && Math.rint(times[i] / step - offset) == point);
      onGrid += commonest;
    }
    return onGrid > 0 && onGrid >= PROPORTION_ON_GRID * failures();
  }

  /** Returns whether a time is close to (k + offset) times the step, for some integer k. */
  static boolean isOnGrid(double time, double step, double offset) {
    double position = time / step - offset;
    return Math.abs(position - Math.rint(position)) <= GRID_TOLERANCE;
  }

  private int failures() {
    return Arrays.stream(counts).sum();
  }

  private TiedFailureTimes firstTimes() {
    return new TiedFailureTimes(
        Arrays.copyOf(times, FIRST_TIMES), Arrays.copyOf(counts, FIRST_TIMES));
  }

  /**
   * Improves a rough step, whose error would add up over many steps. It walks outwards from the
   * commonest time, and keeps the step equal to the distance covered over the steps counted.
   */
  private double refine(double rough) {
    int mode = IntStream.range(0, times.length).reduce(0, (a, b) -> counts[b] > counts[a] ? b : a);
    double distance = rough;
    double steps = 1;
    for (int direction : new int[] {1, -1}) {
      double lastOnGrid = times[mode];
      for (int i = mode + direction; i >= 0 && i < times.length; i += direction) {
        double gap = Math.abs(times[i] - lastOnGrid);
        double inSteps = gap / distance * steps;
        double whole = Math.rint(inSteps);
        if (whole > 0 && Math.abs(inSteps - whole) < NEARLY_WHOLE) {
          distance += gap;
          steps += whole;
          lastOnGrid = times[i];
        }
      }
    }
    double step = distance / steps;
    // Each time implies a step. Their median is exact if most times are, whatever the rest do.
    double[] implied =
        Arrays.stream(times).filter(t -> t > step / 2).map(t -> t / Math.rint(t / step)).toArray();
    return implied.length == 0 ? step : new KthSelector().select(implied, null, implied.length / 2);
  }
}
