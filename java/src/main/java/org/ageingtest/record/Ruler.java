package org.ageingtest.record;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;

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
    this(data, rounding, 1, rounding.step() / leavingRate(data, rounding));
  }

  /** The edges of differences of dates depend on the lifetimes' Weibull shape and scale. */
  Ruler(Lifetimes data, Rounding rounding, double shape, double scale) {
    this.data = data;
    this.rounding = rounding;
    offset = rounding.convention() == Convention.MIDDLE ? 0.5 : 0;
    Map<Double, Double> days = new HashMap<>();
    edge =
        switch (rounding.convention()) {
          case UP -> point -> point - 1;
          case DOWN -> point -> point;
          case DATES ->
              point ->
                  days.computeIfAbsent(point, day -> dayEdge(day, shape, scale / rounding.step()));
          default -> point -> point - 0.5;
        };
  }

  /** Whether the failures lie on the grid, so that their steps are shared. */
  boolean fits() {
    return !data.imprecise() && Grid.of(data).fits(rounding.step(), offset);
  }

  /** Whether a row is censored at a point of the grid, and so may have been rounded. */
  boolean withdrawn(int row) {
    return !data.failed(row) && Grid.near(data.time(row), rounding.step(), offset);
  }

  /** The age at which the step of a row begins. */
  double start(int row) {
    return age(point(data.time(row)));
  }

  /**
   * Each row's step. A censored time off the grid is exact, and so is a failure off a grid that was
   * only detected.
   *
   * @param withdrawal for each row
   */
  Steps steps(IntFunction<Withdrawal> withdrawal) {
    Steps steps = new Steps(data);
    for (int i = 0; i < data.rows(); i++) {
      double time = data.time(i);
      double point = point(time);
      double from = age(point);
      double to = age(point + 1);
      double exit = time;
      if (withdrawn(i)) {
        exit = exit(withdrawal.apply(i), Math.max(from, data.entry(i)), to);
      } else if (data.failed(i) && applies(time)) {
        exit = Double.NaN;
      }
      steps.set(i, from, to, exit);
    }
    return steps;
  }

  /** Where steps are not shared, each time has one of its own. Given intervals stay as they are. */
  Lifetimes apart(Withdrawal withdrawal) {
    Rows out = new Rows(data);
    for (int i = 0; i < data.rows(); i++) {
      double point = data.time(i) / rounding.step();
      double from = Math.max(data.entry(i), age(point));
      double to = age(point + 1);
      boolean exact = data.imprecise(i) || (data.imprecise() && !data.failed(i));
      if (exact || !applies(data.time(i)) || to <= from) {
        from = data.lower(i);
        to = data.time(i);
      } else if (!data.failed(i) && withdrawal != Withdrawal.END) {
        to = (from + to) / 2;
      }
      out.add(data.entry(i), from, to, data.failed(i), data.count(i), data.cell(i));
    }
    return out.build();
  }

  private static double exit(Withdrawal withdrawal, double from, double to) {
    return switch (withdrawal) {
      case END -> to;
      case WITHIN -> Double.NaN;
      case START -> from;
    };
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
  private static double dayEdge(double day, double shape, double scale) {
    if (day <= 0 || !Double.isFinite(scale)) {
      return day - 0.5;
    }
    double before = Math.pow(Math.max(0, day - 1) / scale, shape);
    double lost = 0;
    for (int k = 0; k < SLICES; k++) {
      double age = Math.max(0, day - 1 + (k + 0.5) / SLICES);
      lost += Math.expm1(before - Math.pow(age / scale, shape)) / SLICES;
    }
    double found = scale * Math.pow(before - Math.log1p(lost), 1 / shape);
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
