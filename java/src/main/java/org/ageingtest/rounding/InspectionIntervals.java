package org.ageingtest.rounding;

import java.util.function.IntUnaryOperator;
import org.ageingtest.model.cox.NoSurvivorRule;
import org.ageingtest.model.cox.PiecewiseHazard;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.numeric.WholeCounts;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * Transformations of lifetimes whose failures lie in intervals that the units share, as if all had
 * been inspected at the same ages.
 */
final class InspectionIntervals {
  private InspectionIntervals() {}

  /**
   * Returns the lifetimes with each failure put in the interval that contains it.
   *
   * @param edges the ascending edges of the intervals, of which the first is 0
   */
  static Lifetimes between(Lifetimes data, double[] edges) {
    return data.rewritten(
        (out, i) -> {
          double time = data.time(i);
          int k = RiskTable.stretch(RiskTable.place(edges, time));
          double from = Math.max(data.entry(i), edges[k]);
          double to = edges[k + 1];
          if (time > to || !Lifetimes.later(to, from)) {
            data.move(i, data.lower(i), time, out);
          } else if (data.failed(i) || (data.withdrawn(i) && time == to)) {
            data.move(i, from, to, out);
          } else {
            // A survivor's own interval, if it has one, is only a part of this. Its middle will do.
            double exit = data.lower(i) / 2 + time / 2;
            data.move(i, exit, exit, out);
          }
        });
  }

  /** Returns the lifetimes with each interval that has no failures joined to the next that has. */
  static Lifetimes mergingEmpty(Lifetimes inIntervals) {
    double[] ends = Schedule.of(inIntervals).orElseThrow().ends();
    return between(inIntervals, Vectors.distinct(new double[] {0}, ends));
  }

  /**
   * Returns the lifetimes with each withdrawn unit censored at an exact age, after a given fraction
   * of its last interval.
   */
  static Lifetimes observedFor(Lifetimes data, double fraction) {
    return data.rewritten(
        (out, i) -> {
          double exit = data.time(i) - (1 - fraction) * (data.time(i) - data.lower(i));
          boolean withdrawn = data.withdrawn(i);
          data.move(i, withdrawn ? exit : data.lower(i), withdrawn ? exit : data.time(i), out);
        });
  }

  /**
   * Returns lifetimes in which no unit is censored inside an interval.
   *
   * <p>The usual likelihood takes a failure in an interval to come from a unit that would otherwise
   * have been observed to its end. Units that leave inside it contradict that. So some of them are
   * moved to the interval's end and the rest to its start, in the proportions that leave the
   * estimate of its hazard unchanged ({@link PiecewiseHazard#equivalentSurvivors}).
   */
  static Lifetimes censoredAtEdges(Lifetimes data) {
    Schedule intervals = Schedule.of(data).orElseThrow();
    IntUnaryOperator intervalLeftEarly =
        i -> {
          int k = data.failed(i) || data.withdrawn(i) ? -1 : intervals.step(data.time(i));
          return k >= 0 && Lifetimes.later(intervals.ends()[k], data.time(i)) ? k : -1;
        };
    if (data.failures() < Cohort.FEWEST_FAILURES
        || data.units(i -> intervalLeftEarly.applyAsInt(i) >= 0) == 0) {
      return data;
    }
    ExponentialRegression constant = new ExponentialRegression(observedFor(data, 1));
    double[] weights = constant.relativeRates();
    double[] hazards =
        PiecewiseHazard.ofInspectionIntervals(
            data, constant, weights, NoSurvivorRule.CONSTANT_HAZARD);
    WholeCounts wholeUnits = new WholeCounts();
    return data.rewritten(
        (out, i) -> {
          int k = intervalLeftEarly.applyAsInt(i);
          if (k < 0) {
            data.move(i, data.lower(i), data.time(i), out);
            return;
          }
          double from = Math.max(intervals.starts()[k], data.entry(i));
          double to = intervals.ends()[k];
          double hazard =
              weights[data.pattern(i)] * hazards[k] * ((to - from) / (to - intervals.starts()[k]));
          double observed = (data.time(i) - from) / (to - from);
          int atEnd =
              wholeUnits.next(
                  data.count(i) * PiecewiseHazard.equivalentSurvivors(observed, hazard));
          out.add(data.entry(i), to, to, false, atEnd, data.pattern(i));
          if (Lifetimes.later(from, data.entry(i))) {
            out.add(data.entry(i), from, from, false, data.count(i) - atEnd, data.pattern(i));
          }
        });
  }
}
