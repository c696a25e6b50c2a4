package org.ageingtest.rounding;

import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;

/**
 * Finds events that come in bursts, which make a Poisson process's tests reject without any trend.
 *
 * <p>If a system's rate changes slowly, a gap is a uniform share of itself and the next. So (a - b)
 * / (a + b) has the mean square 1/3, whatever the trend, and bursts raise that.
 */
final class Bursts {
  /** The variance that each pair adds: its own, 4/45, and twice its covariance with the next. */
  private static final double VARIANCE = 4.0 / 45 + 2 * 0.0208;

  /** One Poisson process in a hundred passes this. */
  private static final double CLEARLY = 2.4;

  private Bursts() {}

  /** Looks in an event log, or in rows that resume where a failure ended. */
  static boolean found(Observations observed, Lifetimes joined, double step) {
    DoubleStream.Builder contrasts = DoubleStream.builder();
    // A gap that was rounded to a step may hide half a step.
    BiConsumer<Double, Double> pair =
        (gap, next) -> contrasts.add((gap - next) / (gap + next + step));
    double[] gaps = observed.gaps();
    IntStream.range(1, gaps.length).forEach(i -> pair.accept(gaps[i - 1], gaps[i]));
    for (int i = 0; gaps.length == 0 && i < joined.rows(); i++) {
      int before = AfterFailure.firstFailure(joined, joined.entry(i), joined.pattern(i));
      if (joined.failed(i) && before >= 0) {
        pair.accept(joined.time(before) - joined.entry(before), joined.time(i) - joined.entry(i));
      }
    }
    double[] all = contrasts.build().filter(one -> !Double.isNaN(one)).toArray();
    return Vectors.dot(all, all) - all.length / 3.0 > CLEARLY * Math.sqrt(VARIANCE * all.length);
  }
}
