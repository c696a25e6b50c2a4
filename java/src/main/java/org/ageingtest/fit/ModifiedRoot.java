package org.ageingtest.fit;

import java.util.Arrays;
import java.util.Optional;
import org.ageingtest.fit.Derivatives.Marking;
import org.ageingtest.fit.Derivatives.Point;
import org.ageingtest.numeric.Vectors;

/**
 * Limits for any {@link Quantity}, by the modified likelihood root r* of Skovgaard (1996), in the
 * empirical form of Severini (1999), which needs no model of the censoring.
 *
 * <p>A limit is found as Venzon and Moolgavkar (1988) do: each of Newton's steps aims at the best
 * fit that is tilted towards the quantity just far enough for the root to have the wanted value.
 * Large samples need one step.
 */
final class ModifiedRoot {
  private static final int MOST_STEPS = 200;

  /** A search ends with a step of this many standard errors, which leaves a far smaller error. */
  private static final double SETTLED = 0.02;

  /**
   * The correction is a ratio of two numbers that vanish with the root, so it is held below this.
   */
  private static final double NEAR = 0.5;

  /** Well before this normal score, a p-value is 0 to double precision. */
  private static final double UNDERFLOW = 45;

  private final Derivatives surface;
  private final Withdrawals withdrawals;
  private final double[] due;
  private final double overfit;
  private final Point top;
  private final Bordered.Factored information;

  /** The logarithm of the part of the correction that is the same for all quantities, or NaN. */
  private final double common;

  /** The quantity, as a function of the slope and of a unit's log rate, which is linear. */
  private record Target(Quantity quantity, double[] linear, AgeTerm age) {
    double logRate(double[] place) {
      return linear[0] + Vectors.dot(linear, place, 1, place.length);
    }

    double value(double k, double logRate) {
      return quantity.function().applyAsDouble(age.baseline(k), logRate);
    }

    double value(double[] place) {
      return value(place[0], logRate(place));
    }

    /** Writes the gradient, and returns the second derivative in the slope along a contour. */
    double slopes(double[] place, double[] gradient) {
      double k = place[0];
      double rate = logRate(place);
      double h = 1e-5 * age.stride(k);
      double inRate = (value(k, rate + 1e-5) - value(k, rate - 1e-5)) / 2e-5;
      Arrays.setAll(gradient, j -> inRate * linear[j]);
      gradient[0] = (value(k + h, rate) - value(k - h, rate)) / (2 * h);
      double along = inRate == 0 ? 0 : -gradient[0] / inRate;
      double far = 1e-3 / Math.max(1 / age.stride(k), Math.abs(along));
      double ends = value(k + far, rate + far * along) + value(k - far, rate - far * along);
      return (ends - 2 * value(k, rate)) / (far * far);
    }
  }

  /** Climbs to the maximum from a slope that is near it. */
  ModifiedRoot(Derivatives surface, Withdrawals withdrawals, double slope, double overfit) {
    this.surface = surface;
    this.withdrawals = withdrawals;
    this.overfit = overfit;
    Point here = surface.at(surface.start(slope), Marking.MARK);
    Bordered.Factored curvature = here.information().factored(0);
    for (int steps = 0; steps < MOST_STEPS && curvature.positive(); steps++) {
      double[] step = curvature.solve(here.score());
      if (Vectors.dot(step, here.score()) + here.pending() < 1e-6) {
        break;
      }
      here = surface.at(moved(here.place(), step, trusted(here.place(), step)), Marking.MARK);
      curvature = here.information().factored(0);
    }
    top = here;
    information = curvature;
    due = withdrawals.chances();
    Bordered.Factored spread = top.products().factored(0);
    common =
        curved() && spread.positive()
            ? information.logDeterminant() / 2 - spread.logDeterminant()
            : Double.NaN;
  }

  /** Whether the maximum is a peak, as limits need. */
  boolean curved() {
    return Double.isFinite(top.value()) && information.positive();
  }

  double logLikelihood() {
    return top.value();
  }

  /** Puts the chances of withdrawal back to those of the maximum. */
  void restore() {
    withdrawals.restore(due);
  }

  /**
   * The estimate, for a unit that is this mixture of patterns, and its limits at two normal scores.
   */
  Estimate limits(Quantity quantity, double[] shares, double below, double above) {
    Target target = new Target(quantity, surface.logRate(shares), surface.age);
    double estimate = target.value(top.place());
    return new Estimate(
        estimate,
        Math.min(estimate, limit(target, -1, below)),
        Math.max(estimate, limit(target, 1, above)));
  }

  /** A log ratio, which is 0 where a difference of two units has a log rate of 0. */
  Ratio ratio(Quantity log, double[] shares, double z, double allowance) {
    double[] linear = surface.logRate(shares);
    Target rate = new Target(log, linear, surface.age);
    double[] gradient = linear.clone();
    gradient[0] = 0;
    restore();
    Point here = top;
    double score = 0;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      Bordered.Factored own = here.information().factored(0);
      Bordered.Factored curvature = own.positive() ? own : information;
      double[] step = curvature.solve(here.score());
      double[] towards = curvature.solve(gradient);
      double variance = Vectors.dot(towards, gradient);
      double gain = Vectors.dot(step, here.score());
      double tilt = -(rate.logRate(here.place()) + Vectors.dot(step, gradient)) / variance;
      double length = gain + 2 * tilt * Vectors.dot(towards, here.score()) + tilt * tilt * variance;
      double lost = 2 * (top.value() - here.value()) - here.pending();
      score = Math.sqrt(Math.max(0, lost - gain + tilt * tilt * variance));
      if (steps > 0 && score > UNDERFLOW) {
        break;
      }
      if (length + here.pending() < SETTLED * SETTLED) {
        double more = steps > 0 ? correction(here, curvature, gradient, variance, score) : 0;
        score += more * Math.min(1, score / NEAR);
        break;
      }
      Vectors.add(step, tilt, towards);
      double floor = top.value() - Math.pow(2 * score + 1, 2) / 2;
      Optional<Point> next = advance(here, step, trusted(here.place(), step), floor);
      if (next.isEmpty()) {
        break;
      }
      here = next.get();
    }
    return new Ratio(
        limits(log, shares, z + allowance, z + allowance), Math.max(0, score - allowance));
  }

  /** The same from the observed information alone, which takes no pass through the data. */
  Ratio normal(Quantity log, double[] shares, double z, double allowance) {
    Target target = new Target(log, surface.logRate(shares), surface.age);
    double[] gradient = new double[top.place().length];
    target.slopes(top.place(), gradient);
    double error = Math.sqrt(Vectors.dot(information.solve(gradient), gradient));
    double estimate = target.value(top.place());
    double reach = (z + allowance) * error;
    return new Ratio(
        new Estimate(estimate, estimate - reach, estimate + reach),
        Math.max(0, Math.abs(estimate) / error - allowance));
  }

  /** Infinite if the data set none. */
  private double limit(Target target, int side, double z) {
    restore();
    double[] gradient = new double[top.place().length];
    Point here = top;
    double tilt = 0;
    double wanted = z;
    for (int steps = 0; steps < MOST_STEPS && wanted > SETTLED; steps++) {
      double bend = target.slopes(here.place(), gradient);
      Bordered.Factored tilted = here.information().factored(-tilt * bend);
      boolean peaked = tilted.positive();
      Bordered.Factored curvature = peaked ? tilted : information;
      double[] step = curvature.solve(here.score());
      double[] towards = curvature.solve(gradient);
      double variance = Vectors.dot(towards, gradient);
      double gain = Vectors.dot(step, here.score());
      double lost = 2 * (top.value() - here.value()) - here.pending();
      // What is to be gained without moving the quantity.
      double across = gain - Math.pow(Vectors.dot(step, gradient), 2) / variance;
      double root = Math.sqrt(Math.max(0, lost - across));
      // How far the first step missed its aim shows how far from quadratic the likelihood is.
      double bent =
          steps == 1 && peaked ? Math.hypot(root - z, Math.sqrt(Math.abs(across))) / z : 1;
      if (steps > 0 && peaked) {
        double corrected = z - correction(here, tilted, gradient, variance, root);
        wanted += (corrected - wanted) / Math.max(1, steps - 5);
      }
      tilt = side * Math.sqrt(Math.max(0, wanted * wanted - lost + gain) / variance);
      Vectors.add(step, tilt, towards);
      double length = gain + 2 * tilt * Vectors.dot(towards, here.score()) + tilt * tilt * variance;
      double share = trusted(here.place(), step);
      boolean settled =
          length < SETTLED * SETTLED - here.pending()
              || bent * Math.sqrt(length) + Math.sqrt(here.pending()) < SETTLED / 10;
      if (steps > 0 && share == 1 && settled) {
        return target.value(moved(here.place(), step, 1));
      }
      double allowed = Math.max(wanted, Math.sqrt(Math.max(0, lost))) + 1;
      Optional<Point> next = advance(here, step, share, top.value() - allowed * allowed / 2);
      if (next.isEmpty()) {
        break;
      }
      here = next.get();
    }
    return wanted <= SETTLED ? target.value(top.place()) : side * Double.POSITIVE_INFINITY;
  }

  /** Takes as much of a step as keeps the likelihood above a floor, unless it leaves the model. */
  private Optional<Point> advance(Point from, double[] step, double most, double floor) {
    double[] chances = withdrawals.chances();
    for (double share = most; share > 1e-9 * most; share /= 2) {
      double[] place = moved(from.place(), step, share);
      if (!(surface.age.slope(-ParametricFit.FARTHEST) < place[0]
          && place[0] < surface.age.slope(ParametricFit.FARTHEST))) {
        break;
      }
      Point next = surface.at(place, Marking.COMPARE);
      if (next.value() >= floor) {
        return Optional.of(next);
      }
      withdrawals.restore(chances);
    }
    return Optional.empty();
  }

  /**
   * What |r*| has more than |r|: log(u / |r|) / |r|. With the gradient g of the quantity, and the
   * information L of the tilted fit, u needs no coordinates in which the quantity is a parameter.
   * Where the rows are too few to give it, the bound on the bias of fitted rates stands in.
   */
  private double correction(
      Point held, Bordered.Factored tilted, double[] gradient, double variance, double root) {
    Bordered.Factored products = held.products().factored(0);
    double logU = common + products.logDeterminant() - tilted.logDeterminant() / 2;
    if (!Double.isFinite(logU) || root == 0) {
      return -overfit;
    }
    double[] q = top.weighted().clone();
    Vectors.add(q, -1, held.weighted());
    logU += Math.log(Math.abs(Vectors.dot(gradient, products.solve(q))) / Math.sqrt(variance));
    double most = 1 + overfit;
    return Math.max(-most, Math.min(most, (logU - Math.log(root)) / Math.max(NEAR, root)));
  }

  /** The share of a step that moves the slope by at most half a unit of the working scale. */
  private double trusted(double[] place, double[] step) {
    return Math.min(1, surface.age.stride(place[0]) / 2 / Math.abs(step[0]));
  }

  private static double[] moved(double[] place, double[] step, double share) {
    double[] next = place.clone();
    Vectors.add(next, share, step);
    return next;
  }
}
