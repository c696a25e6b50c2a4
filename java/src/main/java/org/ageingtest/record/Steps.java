package org.ageingtest.record;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;

/**
 * The step in which each row of some lifetimes ended, and how that becomes a reading.
 *
 * <p>A unit that is withdrawn inside a step hides some of the failures that it would have had. So
 * it is replaced by one that is watched to the step's end, or by one that leaves at its start, in
 * the shares that give the step the same hazard. What is left is a plain record of inspections.
 *
 * @param exit each row's exit, or NaN if that is known only to lie in its step
 */
record Steps(Lifetimes data, double[] from, double[] to, double[] exit) {
  Steps(Lifetimes data) {
    this(data, new double[data.rows()], new double[data.rows()], new double[data.rows()]);
  }

  void set(int row, double lower, double upper, double at) {
    from[row] = lower;
    to[row] = upper;
    exit[row] = at;
  }

  /** The steps between some ages, the first of which is 0. Censored times are taken as exact. */
  static Steps between(Lifetimes data, double[] edges) {
    Steps steps = new Steps(data);
    int k = 1;
    for (int i = 0; i < data.rows(); i++) {
      double time = data.time(i);
      while (k < edges.length && edges[k] < time) {
        k++;
      }
      if (k == edges.length) {
        steps.set(i, time, time, time);
      } else {
        steps.set(i, edges[k - 1], edges[k], data.failed(i) ? Double.NaN : time);
      }
    }
    return steps;
  }

  /** Joins each step without failures to the next one that has some. */
  Steps withoutHoles() {
    double[] edges =
        DoubleStream.concat(
                DoubleStream.of(0),
                IntStream.range(0, to.length).filter(data::failed).mapToDouble(i -> to[i]))
            .distinct()
            .toArray();
    int k = 1;
    for (int i = 0; i < to.length; i++) {
      while (k < edges.length && edges[k] < to[i]) {
        k++;
      }
      if (k < edges.length && (edges[k - 1] < from[i] || to[i] < edges[k])) {
        boolean placed = data.failed(i) || !Double.isNaN(exit[i]);
        double middle = (Math.max(from[i], data.entry(i)) + to[i]) / 2;
        set(i, edges[k - 1], edges[k], placed ? exit[i] : middle);
      }
    }
    return this;
  }

  Lifetimes reading() {
    Rows out = new Rows(data);
    StepHazard hazard = new StepHazard(data);
    // The part of a unit that is still owed to the ends of the steps.
    double owed = 0.5;
    for (int first = 0, last = 0; first < to.length; first = last) {
      double failures = 0;
      double withdrawals = 0;
      for (; last < to.length && to[last] == to[first]; last++) {
        failures += data.failed(last) ? data.count(last) : 0;
        withdrawals += !data.failed(last) && Double.isNaN(exit[last]) ? data.count(last) : 0;
      }
      double exposure = hazard.exposure(from[first], to[first], first, last, i -> exit[i]);
      for (int i = first; i < last; i++) {
        double start = Math.max(from[i], data.entry(i));
        if (!Lifetimes.later(to[i], start) || (data.failed(i) && !Double.isNaN(exit[i]))) {
          out.add(
              data.entry(i),
              data.lower(i),
              data.time(i),
              data.failed(i),
              data.count(i),
              data.cell(i));
        } else if (data.failed(i)) {
          out.add(data.entry(i), start, to[i], true, data.count(i), data.cell(i));
        } else {
          double length = to[i] - start;
          double share =
              shareAtEnd(
                  (exit[i] - start) / length,
                  Math.max(1e-6, failures / exposure * length),
                  withdrawals / exposure * length);
          owed += share * data.count(i);
          int atEnd = (int) owed;
          owed -= atEnd;
          out.add(data.entry(i), to[i], to[i], false, atEnd, data.cell(i));
          if (Lifetimes.later(start, data.entry(i))) {
            out.add(data.entry(i), start, start, false, data.count(i) - atEnd, data.cell(i));
          }
        }
      }
    }
    return out.build();
  }

  /**
   * A unit that is to leave after the share f of a step has the odds exp(a f) - 1 of failing first,
   * where one that is watched throughout has exp(a) - 1. Their ratio is what it counts for.
   *
   * @param f NaN if the unit leaves at a constant rate
   * @param a the step's cumulative hazard of failure
   * @param c that of withdrawal
   */
  private static double shareAtEnd(double f, double a, double c) {
    double odds =
        Double.isNaN(f)
            ? Math.expm1(-c) / Math.expm1(-a - c) * (a + c) / c - 1
            : Math.expm1(a * Math.max(0, Math.min(1, f)));
    return odds / Math.expm1(a);
  }
}
