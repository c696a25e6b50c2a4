package org.ageingtest.rounding;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.sample.Lifetimes;

/** A regular grid of steps, laid over the times of some lifetimes by one convention. */
final class Ruler {
  private static final int SLICES = 64;

  private final Lifetimes data;
  private final Rounding rounding;

  /** The place of the first point of the grid, in steps. */
  private final double offset;

  /** The lower edge, in steps, of the step that is written as each point of the grid. */
  private final DoubleUnaryOperator edge;

  Ruler(Lifetimes data, Rounding rounding) {
    this(data, rounding, new Weibull(1, Math.log(rounding.step() / leavingRate(data, rounding))));
  }

  /** The edges of differences of dates depend on the distribution of the lifetimes. */
  Ruler(Lifetimes data, Rounding rounding, Weibull life) {
    this.data = data;
    this.rounding = rounding;
    offset = rounding.convention() == Convention.MIDDLE ? 0.5 : 0;
    Map<Double, Double> days = new HashMap<>();
    edge =
        switch (rounding.convention()) {
          case UP -> point -> point - 1;
          case DOWN -> point -> point;
          case DATES -> point -> days.computeIfAbsent(point, day -> dayEdge(day, life));
          default -> point -> point - 0.5;
        };
  }

  Ruler under(Optional<Weibull> fit) {
    return fit.map(life -> new Ruler(data, rounding, life)).orElse(this);
  }

  /** Whether the first step is only half of one, and some survivors go no further. */
  boolean stopsInShortStep() {
    boolean half =
        rounding.convention() == Convention.NEAREST || rounding.convention() == Convention.DATES;
    IntPredicate zero =
        i -> Grid.near(data.time(i), rounding.step(), 0) && point(data.time(i)) == 0;
    return half && data.units(zero.and(i -> !data.failed(i))) > 0;
  }

  /** Whether the failures lie on the grid, so that their steps are shared. */
  boolean fits() {
    return !data.intervalCensored() && Grid.of(data).fits(rounding.step(), offset);
  }

  /**
   * Each row in its step. A censored time off the grid is exact, and so is a failure off a grid
   * that was only detected.
   *
   * @param unwatched survivors whose step ends before this age are taken not to have been watched
   */
  Lifetimes steps(double unwatched) {
    return data.rewritten(
        (out, i) -> {
          double time = data.time(i);
          double from = Math.max(data.entry(i), age(point(time)));
          double to = age(point(time) + 1);
          boolean rounded =
              data.failed(i) ? applies(time) : Grid.near(time, rounding.step(), offset);
          boolean moves = rounded && Lifetimes.later(to, from);
          if (data.failed(i) || !moves || to >= unwatched) {
            data.move(i, moves ? from : time, moves ? to : time, out);
          }
        });
  }

  /** Where steps are not shared, each time has one of its own. Given intervals stay as they are. */
  Lifetimes apart() {
    return data.rewritten(
        (out, i) -> {
          double point = data.time(i) / rounding.step();
          double from = Math.max(data.entry(i), age(point));
          double to = age(point + 1);
          boolean given = data.intervalCensored(i) || (data.intervalCensored() && !data.failed(i));
          boolean moves = !given && applies(data.time(i)) && from < to;
          data.move(i, moves ? from : data.lower(i), moves ? to : data.time(i), out);
        });
  }

  /** The age of a survivor that was watched for a share of its step. One off the grid is exact. */
  double reached(double time, double share) {
    double point = point(time);
    return Grid.near(time, rounding.step(), offset)
        ? age(point) + share * (age(point + 1) - age(point))
        : time;
  }

  private boolean applies(double time) {
    return !rounding.detected() || Grid.near(time, rounding.step(), offset);
  }

  /** The point of the grid that a time is at, or else whose step holds it. */
  private double point(double time) {
    double point = Math.rint(time / rounding.step() - offset) + offset;
    if (!Grid.near(time, rounding.step(), offset)) {
      point -= age(point) > time ? 1 : 0;
      point += age(point + 1) < time ? 1 : 0;
    }
    return point;
  }

  private double age(double point) {
    return Math.max(0, edge.applyAsDouble(point)) * rounding.step();
  }

  /**
   * A unit that starts at a uniform hour reaches day k with its mean survival from k - 1 to k. The
   * edge is the age that has that survival.
   */
  private double dayEdge(double day, Weibull life) {
    double step = rounding.step();
    double before = life.cumulativeHazard(Math.max(0, day - 1) * step);
    double lost = 0;
    for (int k = 0; k < SLICES; k++) {
      double age = Math.max(0, day - 1 + (k + 0.5) / SLICES) * step;
      lost += Math.expm1(before - life.cumulativeHazard(age)) / SLICES;
    }
    double found = Math.exp(life.logAge(before - Math.log1p(lost))) / step;
    return found > day - 1 && found < day ? found : day - 0.5;
  }

  /** The rate, per step, at which units leave on the day after their first. */
  private static double leavingRate(Lifetimes data, Rounding rounding) {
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
