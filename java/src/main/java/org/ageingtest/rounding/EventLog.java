package org.ageingtest.rounding;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.rounding.Observations.Source;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;

/** The events of repairable systems. */
public final class EventLog {
  private EventLog() {}

  /**
   * Takes a row for each event. A system without events has one row, which is censored. Each row's
   * entry is the age from which its system was watched.
   *
   * @param system any code for each row's system
   * @param end the age to which that system was watched
   */
  public static Observations of(Rows log, double[] system, double[] end, Covariates covariates) {
    int[] order = log.orderWithin(system);
    IntPredicate opens = k -> k == 0 || system[order[k]] != system[order[k - 1]];
    int[] heads = IntStream.range(0, order.length).filter(opens).toArray();
    double systems = Arrays.stream(heads).mapToDouble(k -> log.count(order[k])).sum();
    int standIns = (int) (Observations.STAND_INS / Math.max(1, systems));
    Rows out = new Rows(2 * order.length + heads.length);
    DoubleStream.Builder gaps = DoubleStream.builder();
    for (int s = 0; s < heads.length; s++) {
      int first = order[heads[s]];
      int count = log.count(first);
      int pattern = log.pattern(first);
      int left = standIns;
      double previous = log.entry(first);
      for (int k = heads[s]; k < (s + 1 < heads.length ? heads[s + 1] : order.length); k++) {
        double time = log.time(order[k]);
        if (log.failed(order[k])) {
          // One unit fails, and another takes its place.
          out.add(log.entry(first), time, time, true, count, pattern);
          watch(out, time, end[first], count, pattern);
          gaps.add(time - previous);
          previous = time;
          left--;
        }
      }
      if (left < 0) {
        throw Kind.LIMIT.because(
            "`x` has %s systems, and the limit is then %s events in each. Test a random subset of the systems.",
            systems, standIns);
      }
      watch(out, log.entry(first), end[first], count * left, pattern);
      gaps.add(Double.NaN);
    }
    Lifetimes rows = Lifetimes.of(out, covariates);
    return new Observations(
        Source.EVENTS, rows, standIns, 1, (int) systems, gaps.build().toArray());
  }

  private static void watch(Rows out, double from, double to, int units, int pattern) {
    if (Lifetimes.later(to, from)) {
      out.add(from, to, to, false, units, pattern);
    }
  }
}
