package org.ageingtest.sample;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.ageingtest.numeric.Vectors;

/** Steps of age that do not overlap, in order, such as those between inspections. */
public record Schedule(double[] starts, double[] ends) {
  /** Returns the failures' intervals; empty if these overlap, other than by left truncation. */
  public static Optional<Schedule> of(Lifetimes data) {
    return of(data, data::intervalCensored);
  }

  /** Returns the intervals of some rows; empty if these overlap, other than by left truncation. */
  public static Optional<Schedule> of(Lifetimes data, IntPredicate chosen) {
    DoubleStream.Builder starts = DoubleStream.builder();
    DoubleStream.Builder ends = DoubleStream.builder();
    double previous = 0;
    double end = 0;
    double start = -1;
    for (int i = 0; i < data.rows(); i++) {
      if (!chosen.test(i)) {
        continue;
      }
      if (data.time(i) > end) {
        previous = end;
        end = data.time(i);
        start = -1;
        starts.add(Math.max(previous, data.lower(i)));
        ends.add(end);
      }
      boolean joined = data.entry(i) > 0 && Lifetimes.sameTime(data.lower(i), data.entry(i));
      if (Lifetimes.later(previous, data.lower(i))
          || (!joined && start >= 0 && Lifetimes.later(data.lower(i), start))) {
        return Optional.empty();
      }
      start = joined ? start : data.lower(i);
    }
    return Optional.of(new Schedule(starts.build().toArray(), ends.build().toArray()));
  }

  public int size() {
    return ends.length;
  }

  /** The step that holds an age, or ends at it; or -1. */
  public int step(double age) {
    int found = Arrays.binarySearch(ends, age);
    int step = found >= 0 ? found : ~found;
    return step < ends.length && Lifetimes.later(age, starts[step]) ? step : -1;
  }

  /** The number of steps that have ended by an age. */
  public int ended(double age) {
    int found = Arrays.binarySearch(ends, age);
    return found >= 0 ? found + 1 : ~found;
  }

  /** Whether a step after the first has not one survivor. */
  public boolean anyUnsurvived(Lifetimes data) {
    double[] edges = edges();
    double[] known = size() < 2 ? edges : RiskTable.of(data, edges, pattern -> 1);
    return Arrays.stream(starts)
        .skip(1)
        .anyMatch(start -> known[Arrays.binarySearch(edges, start)] < 1);
  }

  /** The starts and ends in one order. */
  public double[] edges() {
    return Vectors.distinct(starts, ends);
  }

  /** Returns this schedule with every age multiplied by a factor. */
  public Schedule times(double scale) {
    UnaryOperator<double[]> scaled = ages -> Arrays.stream(ages).map(t -> t * scale).toArray();
    return new Schedule(scaled.apply(starts), scaled.apply(ends));
  }
}
