package org.ageingtest.rounding;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.util.KthSelector;

/**
 * The distinct times of the exact failures, and the regular grid on which they may lie.
 *
 * @param counts the failures at each time
 */
record Grid(double[] times, int[] counts) {
  /** Months written as years to two decimals miss their grid by up to 0.04 of a step. */
  private static final double SLACK = 0.08;

  private static final double ON_GRID = 0.9;
  private static final int FEWEST_REPEATS = 10;

  /** The share of the failures that must repeat a time. Exact times tie by chance far less. */
  private static final double LUMPED = 0.1;

  /** The chance below which empty steps before a full one count as holes. */
  private static final double HOLED = 1e-3;

  private static final int PROBE = 2000;

  /**
   * The quantiles of the gaps that are tried as steps. A few finer gaps do not move the high ones.
   */
  private static final double[] TRIED = {0.5, 0.25, 0.1, 0.03, 0};

  static Grid of(Lifetimes data) {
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
        ? new Grid(times, counts)
        : new Grid(Arrays.copyOf(times, distinct), Arrays.copyOf(counts, distinct));
  }

  /** The failures that tie with an earlier one. */
  int repeats() {
    return Arrays.stream(counts).sum() - counts.length;
  }

  /** Whether ties are common enough to be a sign of rounding. */
  boolean tied() {
    return tied(repeats(), counts.length);
  }

  static boolean tied(int repeats, int distinct) {
    return repeats >= FEWEST_REPEATS || repeats > distinct;
  }

  /** Whether ties are so common that the times cannot be exact, even off any grid. */
  boolean lumped() {
    return tied() && times.length > 1 && repeats() >= LUMPED * (repeats() + counts.length);
  }

  /**
   * Whether so many failures follow some empty steps of the grid that these can hardly have been
   * watched. Were the hazard level, each would have been as likely in any of those steps.
   */
  boolean holed(double step) {
    for (int i = 1; i < times.length; i++) {
      double steps = Math.rint((times[i] - times[i - 1]) / step);
      if (counts[i - 1] > 1 && Math.pow(steps, -counts[i]) < HOLED && steps > 1) {
        return true;
      }
    }
    return false;
  }

  /** The ages, from 0, between which failures were found at each time, off any grid. */
  double[] edges(Convention convention, double end) {
    int n = times.length;
    IntToDoubleFunction next = i -> i + 1 < n ? times[i + 1] : 2 * times[i] - times[i - 1];
    IntToDoubleFunction halfway = i -> Math.min(end, (times[i] + next.applyAsDouble(i)) / 2);
    IntToDoubleFunction edge = convention == Convention.READ_OUT ? i -> times[i] : halfway;
    return Vectors.distinct(new double[1], IntStream.range(0, n).mapToDouble(edge).toArray());
  }

  /** The coarsest step that {@link #fits}, through 0 or half a step from it; or 0. */
  double step() {
    // A large exact sample has ties by chance, and its first times soon show that it has no grid.
    Grid first = new Grid(Arrays.copyOf(times, PROBE), Arrays.copyOf(counts, PROBE));
    if (times.length < 2 || (times.length > 10 * PROBE && first.step() == 0)) {
      return 0;
    }
    double[] gaps =
        IntStream.range(0, times.length)
            .mapToDouble(i -> times[i] - (i == 0 ? 0 : times[i - 1]))
            .filter(gap -> gap > 0)
            .toArray();
    new Sorter().sort(gaps, null, 0, gaps.length);
    for (double quantile : TRIED) {
      double gap = gaps[(int) (quantile * (gaps.length - 1))];
      double rough =
          Arrays.stream(gaps).filter(g -> Math.abs(g / gap - 1) < 0.15).average().orElseThrow();
      // Half steps first: far from 0, times that miss the grid by half also fit a slightly other
      // one.
      double missing = 2 * refine(rough / 2);
      if (fits(missing, 0.5)) {
        return missing;
      }
      double step = refine(rough);
      if (fits(step, 0)) {
        return step;
      }
    }
    return 0;
  }

  /**
   * Whether nearly all failures lie on the grid, with one value for each of its points.
   *
   * @param offset the place of its first point, in steps
   */
  boolean fits(double step, double offset) {
    double on = 0;
    for (int i = 0; i < times.length; ) {
      double point = Math.rint(times[i] / step - offset);
      int most = 0;
      do {
        most = near(times[i], step, offset) ? Math.max(most, counts[i]) : most;
      } while (++i < times.length && Math.rint(times[i] / step - offset) == point);
      on += most;
    }
    return on > 0 && on >= ON_GRID * (repeats() + counts.length);
  }

  static boolean near(double time, double step, double offset) {
    double place = time / step - offset;
    return Math.abs(place - Math.rint(place)) <= SLACK;
  }

  /**
   * Counts the steps outwards from the commonest time, measuring the step anew as the span grows.
   */
  private double refine(double rough) {
    int mode = IntStream.range(0, times.length).reduce(0, (a, b) -> counts[b] > counts[a] ? b : a);
    double span = rough;
    double steps = 1;
    for (int direction : new int[] {1, -1}) {
      double anchor = times[mode];
      for (int i = mode + direction; i >= 0 && i < times.length; i += direction) {
        double gap = Math.abs(times[i] - anchor);
        double whole = Math.rint(gap / span * steps);
        if (whole > 0 && Math.abs(gap / span * steps - whole) < 0.2) {
          span += gap;
          steps += whole;
          anchor = times[i];
        }
      }
    }
    double step = span / steps;
    // The median is exact if most times are, whatever the rest do.
    double[] ratios =
        Arrays.stream(times).filter(t -> t > step / 2).map(t -> t / Math.rint(t / step)).toArray();
    return ratios.length == 0 ? step : new KthSelector().select(ratios, null, ratios.length / 2);
  }
}
