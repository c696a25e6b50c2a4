package org.ageingtest.record;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Sorter;
import org.apache.commons.math3.util.KthSelector;

/**
 * The distinct times of the exact failures, and the regular grid through 0 on which they may lie.
 *
 * @param counts the failures at each time
 */
record Grid(double[] times, int[] counts) {
  /** Months written as years to two decimals miss their grid by up to 0.04 of a step. */
  private static final double SLACK = 0.08;

  private static final double ON_GRID = 0.9;
  private static final int FEWEST_REPEATS = 10;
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
      if (data.failed(i) && !data.imprecise(i)) {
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

  /** The coarsest step that {@link #fits}, or 0. */
  double step() {
    // A large exact sample has ties by chance, and its first times soon show that it has no grid.
    if (times.length > 10 * PROBE
        && new Grid(Arrays.copyOf(times, PROBE), Arrays.copyOf(counts, PROBE)).step() == 0) {
      return 0;
    }

    double[] gaps =
        IntStream.range(0, times.length)
            .mapToDouble(i -> times[i] - (i == 0 ? 0 : times[i - 1]))
            .filter(gap -> gap > 0)
            .toArray();
    if (times.length < 2) {
      return 0;
    }
    new Sorter().sort(gaps, null, 0, gaps.length);
    for (double quantile : TRIED) {
      double gap = gaps[(int) (quantile * (gaps.length - 1))];
      double rough =
          Arrays.stream(gaps).filter(g -> Math.abs(g / gap - 1) < 0.15).average().orElseThrow();
      double step = refine(rough);
      if (fits(step)) {
        return step;
      }
    }
    return 0;
  }

  /** Whether nearly all failures lie on the grid, with one value for each of its points. */
  boolean fits(double step) {
    double on = 0;
    for (int i = 0; i < times.length; ) {
      double point = Math.rint(times[i] / step);
      int most = 0;
      do {
        most = near(times[i], step) ? Math.max(most, counts[i]) : most;
      } while (++i < times.length && Math.rint(times[i] / step) == point);
      on += most;
    }
    return on >= ON_GRID * (repeats() + counts.length);
  }

  static boolean near(double time, double step) {
    return Math.abs(time / step - Math.rint(time / step)) <= SLACK;
  }

  /** The greatest common divisor of the times, which is minute if they have none. */
  double divisor() {
    double noise = 1e-7 * times[times.length - 1];
    double divisor = 0;
    for (int i = 0; i < times.length && (i == 0 || divisor == 0 || divisor > noise); i++) {
      double rest = times[i];
      while (rest > noise) {
        double next = Math.abs(Math.IEEEremainder(divisor, rest));
        divisor = rest;
        rest = next;
      }
    }
    return Math.max(noise, divisor);
  }

  /**
   * Counts the steps outwards from the commonest time, measuring the step anew as the span grows.
   */
  private double refine(double rough) {
    int mode =
        IntStream.range(0, times.length)
            .reduce((a, b) -> counts[b] > counts[a] ? b : a)
            .orElseThrow();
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
