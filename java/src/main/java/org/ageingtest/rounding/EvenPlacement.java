package org.ageingtest.rounding;

import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.sample.FollowUpSink;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Schedule;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Gives exact ages to failures that share an interval, by spreading them evenly over its time at
 * risk. If the interval (a, b] has the cumulative hazard H and d failures, then number j, from 0,
 * is put at the quantile
 *
 * <pre>
 *   a - (b - a) log(1 - (1 - exp(-H)) (j + 1/2) / d) / H
 * </pre>
 *
 * <p>of an exponential distribution that is truncated to the interval. Each interval has its own H.
 * With one hazard for all, the hazard would seem to rise or fall inside each interval.
 */
final class EvenPlacement {
  /** The reciprocal of the golden ratio. Its multiples, modulo 1, are the most evenly scattered. */
  private static final double GOLDEN = 0.6180339887498949;

  /** Keeps the formula finite at H = 0, where the spread is uniform. */
  private static final double SMALLEST_HAZARD = 1e-9;

  private EvenPlacement() {}

  /**
   * Passes on every unit with an exact time, in the data's unit.
   *
   * @param hazards the cumulative hazard of each interval
   * @param order the rows, in the order in which they take the positions j
   */
  static void place(
      Lifetimes data, Schedule intervals, double[] hazards, int[] order, FollowUpSink out) {
    int[] failures = new int[intervals.size()];
    for (int i = 0; i < data.rows(); i++) {
      if (data.intervalCensored(i)) {
        failures[intervals.step(data.time(i))] += data.count(i);
      }
    }
    int[] placed = new int[intervals.size()];
    for (int i : order) {
      if (!data.intervalCensored(i)) {
        data.handOver(i, data.entry(i), data.time(i), out);
        continue;
      }
      int k = intervals.step(data.time(i));
      // Units that differ take scattered positions, so that no kind of unit seems to fail first.
      long stride = data.adjusted() || data.entersLate() ? scatteringStride(failures[k]) : 1;
      double width = data.time(i) - data.lower(i);
      double partOfInterval = width / (data.time(i) - intervals.starts()[k]);
      double hazard = Math.max(SMALLEST_HAZARD, hazards[k] * partOfInterval);
      double probabilityEach = CumulativeHazard.failureProbability(hazard) / failures[k];
      for (int unit = 0; unit < data.count(i); unit++) {
        double position = (double) (placed[k]++ * stride % failures[k]) + 0.5;
        double time = data.lower(i) - Math.log1p(-probabilityEach * position) / hazard * width;
        out.add(data.pattern(i), data.entry(i), time, 0);
      }
    }
  }

  /** Returns a stride whose multiples visit each of so many positions once, far from the last. */
  private static long scatteringStride(int positions) {
    int stride = (int) Math.ceil(GOLDEN * positions);
    // This ends by positions + 1 at the latest.
    while (ArithmeticUtils.gcd(stride, positions) > 1) {
      stride++;
    }
    return stride;
  }
}
