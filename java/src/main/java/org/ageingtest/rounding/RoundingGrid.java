package org.ageingtest.rounding;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.Weibull;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.numeric.Search;
import org.ageingtest.sample.Lifetimes;

/**
 * A regular grid of intervals, laid over recorded times by one rounding convention. The recorded
 * values are the grid's <i>points</i>, which are counted in steps.
 */
final class RoundingGrid {
  /** The midpoint rule with this many slices averages survival over a day. */
  private static final int SLICES = 64;

  private final Lifetimes data;
  private final Rounding rounding;

  /** The first point of the grid, in steps. */
  private final double offset;

  /** Gives the lower edge, in steps, of the interval that is recorded as each point. */
  private final DoubleUnaryOperator lowerEdge;

  /**
   * Makes the grid. For differences of dates it assumes a constant hazard, until {@link #under}.
   */
  RoundingGrid(Lifetimes data, Rounding rounding) {
    this(data, rounding, Weibull.of(1, rounding.step() / earlyExitRate(data, rounding)));
  }

  /**
   * Makes the grid for lifetimes with a given distribution, which only differences of dates use.
   */
  RoundingGrid(Lifetimes data, Rounding rounding, LifeDistribution life) {
    this.data = data;
    this.rounding = rounding;
    offset = rounding.convention() == Convention.MIDDLE ? 0.5 : 0;
    lowerEdge =
        switch (rounding.convention()) {
          case UP -> point -> point - 1;
          case DOWN -> point -> point;
          case DATES -> Search.memoised(day -> dayEdge(day, life));
          default -> point -> point - 0.5;
        };
  }

  /** Returns the grid for a fitted distribution, if there is one. */
  RoundingGrid under(Optional<LifeDistribution> fitted) {
    return fitted.map(life -> new RoundingGrid(data, rounding, life)).orElse(this);
  }

  /** Returns whether the first interval is only half a step long, and some survivors end in it. */
  boolean survivorsStopInHalfInterval() {
    boolean half =
        rounding.convention() == Convention.NEAREST || rounding.convention() == Convention.DATES;
    IntPredicate atZero =
        i ->
            TiedFailureTimes.isOnGrid(data.time(i), rounding.step(), 0) && point(data.time(i)) == 0;
    return half && data.units(atZero.and(i -> !data.failed(i))) > 0;
  }

  /** Returns whether the failures lie on the grid, so that they share their intervals. */
  boolean holdsTheFailures() {
    return !data.intervalCensored() && TiedFailureTimes.of(data).fitsGrid(rounding.step(), offset);
  }

  /**
   * Puts each row in its interval of the grid. A censored time that is off the grid stays exact,
   * and so does a failure that is off a grid which was only detected.
   *
   * @param cutoff survivors whose interval ends before this age are left out
   */
  Lifetimes sharedIntervals(double cutoff) {
    return data.rewritten(
        (out, i) -> {
          double time = data.time(i);
          double from = Math.max(data.entry(i), edgeAge(point(time)));
          double to = edgeAge(point(time) + 1);
          boolean rounded = data.failed(i) ? isRounded(time) : isOnGrid(time);
          boolean moves = rounded && Lifetimes.later(to, from);
          if (data.failed(i) || !moves || to >= cutoff) {
            data.move(i, moves ? from : time, moves ? to : time, out);
          }
        });
  }

  /** Gives each time an interval of its own, one step long. Given intervals stay as they are. */
  Lifetimes ownIntervals() {
    return data.rewritten(
        (out, i) -> {
          double point = data.time(i) / rounding.step();
          double from = Math.max(data.entry(i), edgeAge(point));
          double to = edgeAge(point + 1);
          boolean given = data.intervalCensored(i) || (data.intervalCensored() && !data.failed(i));
          boolean moves = !given && isRounded(data.time(i)) && from < to;
          data.move(i, moves ? from : data.lower(i), moves ? to : data.time(i), out);
        });
  }

  /** Returns the age of a survivor that was observed for a fraction of its interval. */
  double ageReached(double time, double fraction) {
    double point = point(time);
    return isOnGrid(time)
        ? edgeAge(point) + fraction * (edgeAge(point + 1) - edgeAge(point))
        : time;
  }

  private boolean isOnGrid(double time) {
    return TiedFailureTimes.isOnGrid(time, rounding.step(), offset);
  }

  private boolean isRounded(double time) {
    return !rounding.detected() || isOnGrid(time);
  }

  /** Returns the point at which a time lies, or else the one whose interval contains it. */
  private double point(double time) {
    double point = Math.rint(time / rounding.step() - offset) + offset;
    if (!isOnGrid(time)) {
      point -= edgeAge(point) > time ? 1 : 0;
      point += edgeAge(point + 1) < time ? 1 : 0;
    }
    return point;
  }

  /** Returns the age at which a point's interval starts. */
  private double edgeAge(double point) {
    return Math.max(0, lowerEdge.applyAsDouble(point)) * rounding.step();
  }

  /**
   * Returns the lower edge of day k, for a difference of two dates. A unit that starts at a uniform
   * hour of the day is recorded as reaching day k with the probability ∫ S(t) dt, over the ages
   * from k - 1 to k. The edge is the age at which S has that value.
   */
  private double dayEdge(double day, LifeDistribution life) {
    double step = rounding.step();
    double start = Math.max(0, day - 1) * step;
    double meanFailed = 0;
    for (int k = 0; k < SLICES; k++) {
      double age = Math.max(0, day - 1 + (k + 0.5) / SLICES) * step;
      meanFailed += CumulativeHazard.failureProbability(life.cumulativeHazard(start, age)) / SLICES;
    }
    if (!(meanFailed > 0 && meanFailed < 1)) {
      return day - 0.5;
    }
    double found =
        (start + Math.exp(life.logTimeToAccumulate(start, -Math.log1p(-meanFailed)))) / step;
    return found > day - 1 && found < day ? found : day - 0.5;
  }

  /** Returns the rate, per step, at which units leave in the step after their first. */
  private static double earlyExitRate(Lifetimes data, Rounding rounding) {
    double left = 0;
    double stayed = 0;
    for (int i = 0; i < data.rows(); i++) {
      double steps = Math.rint(data.time(i) / rounding.step());
      left += steps == 1 ? data.count(i) : 0;
      stayed += steps > 1 && data.entry(i) < rounding.step() ? data.count(i) : 0;
    }
    return Math.log1p(left / (stayed + 0.5));
  }
}
