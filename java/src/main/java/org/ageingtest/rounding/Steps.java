package org.ageingtest.rounding;

import java.util.function.IntUnaryOperator;
import org.ageingtest.fit.ExponentialRegression;
import org.ageingtest.fit.PiecewiseHazard;
import org.ageingtest.fit.Unsurvived;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * Lifetimes whose failures lie in steps of age, and what becomes of those who leave within one.
 *
 * <p>A unit that leaves inside a step hides some of the failures that it would have had. So it is
 * replaced by one that is watched to the step's end, or by one that leaves at its start, in the
 * shares that give the step the same hazard. What is left is a plain record of inspections.
 */
final class Steps {
  private Steps() {}

  /** Puts the failures in the steps between some ages, the first of which is 0. */
  static Lifetimes between(Lifetimes data, double[] edges) {
    return data.rewritten(
        (out, i) -> {
          double time = data.time(i);
          int k = RiskTable.stretch(RiskTable.place(edges, time));
          double from = Math.max(data.entry(i), edges[k]);
          boolean ends = time <= edges[k + 1] && Lifetimes.later(edges[k + 1], from);
          if (ends && (data.failed(i) || (data.withdrawn(i) && time == edges[k + 1]))) {
            data.move(i, from, edges[k + 1], out);
          } else {
            // Within a longer step, the middle of its own is near enough for one that was
            // withdrawn.
            double exit = ends ? data.lower(i) / 2 + time / 2 : time;
            data.move(i, ends ? exit : data.lower(i), exit, out);
          }
        });
  }

  /** Joins each step without failures to the next one that has some. */
  static Lifetimes withoutHoles(Lifetimes stepped) {
    double[] ends = Schedule.of(stepped).orElseThrow().ends();
    return between(stepped, Vectors.distinct(new double[1], ends));
  }

  /** The same units, of which those that were withdrawn left after a share of their step. */
  static Lifetimes watchedFor(Lifetimes data, double share) {
    return data.rewritten(
        (out, i) -> {
          double exit = data.time(i) - (1 - share) * (data.time(i) - data.lower(i));
          boolean open = data.withdrawn(i);
          data.move(i, open ? exit : data.lower(i), open ? exit : data.time(i), out);
        });
  }

  /** Moves the units that leave at a known age inside a step to its start, or to its end. */
  static Lifetimes settled(Lifetimes data) {
    Schedule steps = Schedule.of(data).orElseThrow();
    IntUnaryOperator inside =
        i -> {
          int k = data.failed(i) || data.withdrawn(i) ? -1 : steps.step(data.time(i));
          return k >= 0 && Lifetimes.later(steps.ends()[k], data.time(i)) ? k : -1;
        };
    if (data.failures() < Cohort.FEWEST_FAILURES
        || data.units(i -> inside.applyAsInt(i) >= 0) == 0) {
      return data;
    }
    ExponentialRegression constant = new ExponentialRegression(watchedFor(data, 1));
    double[] weights = constant.factors();
    double[] hazards = PiecewiseHazard.ofSteps(data, constant, weights, Unsurvived.AT_MEAN_RATE);
    // The part of a unit that is still owed to the ends of the steps.
    double[] owed = {0.5};
    return data.rewritten(
        (out, i) -> {
          int k = inside.applyAsInt(i);
          if (k < 0) {
            data.move(i, data.lower(i), data.time(i), out);
            return;
          }
          double from = Math.max(steps.starts()[k], data.entry(i));
          double to = steps.ends()[k];
          double z =
              weights[data.pattern(i)] * hazards[k] * ((to - from) / (to - steps.starts()[k]));
          owed[0] += data.count(i) * PiecewiseHazard.worth((data.time(i) - from) / (to - from), z);
          int atEnd = (int) owed[0];
          owed[0] -= atEnd;
          out.add(data.entry(i), to, to, false, atEnd, data.pattern(i));
          if (Lifetimes.later(from, data.entry(i))) {
            out.add(data.entry(i), from, from, false, data.count(i) - atEnd, data.pattern(i));
          }
        });
  }
}
