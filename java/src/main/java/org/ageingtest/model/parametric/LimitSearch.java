package org.ageingtest.model.parametric;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.model.parametric.ProfileLikelihood.Point;
import org.ageingtest.numeric.Vectors;

/**
 * The search for one confidence limit: the value of an estimand at which the root of its {@link
 * ProfileLikelihood} equals a normal quantile z. A value is <i>inside</i> the interval if its root
 * is smaller.
 *
 * <p>As in Venzon and Moolgavkar (1988, "A method for computing profile-likelihood-based confidence
 * intervals"), each move aims at the limit by a quadratic approximation to the profile. A large
 * sample needs one move. Once a value outside is known, bisection guards the search.
 *
 * @param side -1 for the lower limit, and 1 for the upper
 */
record LimitSearch(ProfileLikelihood profile, int side, double z) {
  /**
   * If the estimand becomes infinite, the profile is tried this far out. Those that can be infinite
   * are logarithms, so that is a factor of 5e21. If even that value is inside, the limit is
   * infinite.
   */
  private static final double FAR = 50;

  /** One move may change the linear predictors by this much, as a root mean square. */
  private static final double LONGEST_MOVE = 10;

  /** After this many moves the quadratic is plainly poor, and every other move is a bisection. */
  private static final int PATIENCE = 6;

  /** A move that overshoots is halved at most so many times. */
  private static final int MOST_HALVINGS = 10;

  /**
   * A confidence limit.
   *
   * @param root the plain root r there
   */
  record Limit(double value, double root) {}

  /**
   * Returns the limit for one unit. It is infinite if the data set none.
   *
   * @param otherStarts points that may lead to other local maxima of the likelihood. The profile is
   *     the best of these, so the search goes on from any of them that is inside at the limit
   */
  Limit find(Estimand estimand, double[] designRow, List<double[]> otherStarts) {
    Constraint atEstimate = profile.atEstimate(estimand, designRow);
    Limit limit =
        Double.isFinite(atEstimate.value())
            ? searchFrom(profile.top(atEstimate))
            : fromInfiniteEstimate(atEstimate);
    for (double[] start : otherStarts) {
      if (Double.isFinite(limit.value)) {
        limit =
            profile
                .fromStart(start, atEstimate.withValue(limit.value))
                .filter(point -> point.correctedRoot() < z - FitControl.DEFAULT.rootTolerance())
                .map(this::searchFrom)
                .orElse(limit);
      }
    }
    return limit;
  }

  /**
   * Finds the lower limit of a quantile that the fitted distribution never reaches. Call exp({@link
   * #FAR}) times the unit of the age scale the far age.
   *
   * <p>The estimand's excess over the far age is finite, and is positive at the estimate. Follow
   * its profile to 0, where the quantile is the far age. If that point is outside, no plausible
   * distribution reaches the quantile, and the limit is infinite. Otherwise search down from there.
   */
  private Limit fromInfiniteEstimate(Constraint atEstimate) {
    Constraint far = atEstimate.withValue(Math.log(profile.likelihood().scale().unit()) + FAR);
    Estimand excess = life -> far.estimand().excessOver(far.value(), life);
    Constraint excessAtEstimate = profile.atEstimate(excess, far.designRow());
    if (side > 0 || !(excessAtEstimate.value() > 0 && Double.isFinite(excessAtEstimate.value()))) {
      return unbounded();
    }
    return profile
        .followTo(excessAtEstimate, 0)
        .map(point -> new Point(far, point.maximum(), point.root(), point.correction()))
        .map(
            point ->
                point.correctedRoot() < z
                    ? searchFrom(point)
                    : new Limit(Double.POSITIVE_INFINITY, z))
        .orElseGet(this::giveUp);
  }

  /** Searches outwards from a point that is inside. */
  private Limit searchFrom(Point start) {
    Point current = start;
    double inside = start.value();
    double outside = unbounded().value;
    for (int i = 0; i < FitControl.DEFAULT.profile().count(); i++) {
      Prediction prediction = predict(current);
      double target = current.constraint().estimandAt(prediction.parameters);
      if (i > 0 && prediction.isFinal && Double.isFinite(target)) {
        return finish(current, target);
      }
      double[] guess = prediction.parameters;
      boolean bracketed = Double.isFinite(outside);
      boolean triesInfinity = !bracketed && target == outside;
      if (triesInfinity) {
        target = inside + side * FAR;
        if (!Double.isFinite(current.constraint().withValue(target).residual(guess))) {
          return unbounded();
        }
      } else if (!isBetween(target, inside, outside) || (bracketed && i > PATIENCE && i % 2 == 0)) {
        if (!bracketed) {
          return Double.isNaN(target) ? giveUp() : whereNoMoveGains(current, prediction, target);
        }
        target = inside / 2 + outside / 2;
        guess = current.parameters();
      }
      Optional<Point> next = profile.moveTowards(current, target, guess, prediction.tangent);
      if (next.isEmpty()) {
        break;
      }
      current = next.get();
      if (current.correctedRoot() >= z) {
        outside = current.value();
      } else if ((triesInfinity && current.value() == target) || leavesTheModel(current)) {
        return unbounded();
      } else {
        inside = current.value();
      }
      // The root can jump past z, where the profile passes from one local maximum to another.
      if (Math.abs(outside - inside) < 1e-3 * prediction.tangent.standardError()) {
        return finish(current, outside);
      }
    }
    return giveUp();
  }

  /**
   * Returns the limit if no move from a point inside takes the estimand further. That point is the
   * limit if a bound of the parameters holds it there, or if its root is nearly z. Otherwise the
   * estimand has levelled off, and no finite limit can be vouched for.
   */
  private Limit whereNoMoveGains(Point point, Prediction prediction, double target) {
    boolean isHeld =
        Vectors.largestMagnitude(prediction.tangent.direction()) == 0
            || Math.abs(target - point.value()) < 1e-9;
    boolean isClose = point.correctedRoot() > z - FitControl.DEFAULT.rootTolerance();
    return isHeld || isClose ? new Limit(point.value(), point.root()) : unbounded();
  }

  /**
   * Where the limit is expected.
   *
   * @param isFinal whether the move is so short that the prediction can be taken as the limit
   */
  private record Prediction(double[] parameters, NewtonStep.Tangent tangent, boolean isFinal) {}

  /**
   * Solves a Δ + b Δ² / 2 = L for the outward change Δ in the constraint. Here a and b are the
   * slope and the curvature of the loss in log likelihood, and L is the further loss at which the
   * corrected root would be z.
   */
  private Prediction predict(Point point) {
    NewtonStep step = point.maximum().step();
    double wantedRoot = Math.max(0, z - point.correction());
    double loss = (wantedRoot * wantedRoot - point.root() * point.root()) / 2;
    NewtonStep.Tangent tangent = step.tangentWithinBounds(loss > 0 ? side : -side);
    double slope = -side * step.multiplier();
    double denominator =
        slope + Math.sqrt(Math.max(0, slope * slope + 2 * tangent.curvature() * loss));
    double change = denominator > 0 ? 2 * Math.abs(loss) / denominator : Double.MAX_VALUE;

    ParameterSpace space = profile.space();
    Constraint constraint = point.constraint();
    // The last Newton step, which was not evaluated, may have left the constraint slightly.
    double[] from =
        constraint
            .restore(
                point.maximum().parameters(space), tangent.direction(), tangent.standardError())
            .orElse(point.parameters());
    double[] metric = space.metric(from);
    Vectors.multiply(metric, tangent.direction(), metric, metric.length);
    double size = Math.sqrt(Vectors.dot(metric, tangent.direction()));
    double longest = Math.min(space.trustedLength(from, tangent.direction()), LONGEST_MOVE / size);
    int way = loss > 0 ? side : -side;
    double[] direction = Vectors.plus(new double[from.length], way, tangent.direction());
    double length = Math.min(change, Math.min(longest, space.lengthToBound(from, direction)));
    // Far along the tangent, the estimand may turn back, so that a shorter move gets further.
    DoubleUnaryOperator progress =
        tried -> way * constraint.residual(space.move(from, tried, direction));
    for (int i = 0; i < MOST_HALVINGS; i++) {
      double gained = progress.applyAsDouble(length);
      if (gained > 0 && gained >= progress.applyAsDouble(length / 2)) {
        break;
      }
      length /= 2;
    }
    boolean isClose = Math.abs(point.correctedRoot() - z) < FitControl.DEFAULT.rootTolerance();
    return new Prediction(
        space.move(from, length, direction), tangent, isClose && change <= longest);
  }

  /** Returns whether a shape parameter has reached a bound that stands for 0 or infinity. */
  private boolean leavesTheModel(Point point) {
    return profile.space().firstAtUnattainableBound(point.parameters()) >= 0;
  }

  private boolean isBetween(double value, double inside, double outside) {
    return side * (value - inside) > 0 && side * (outside - value) > 0;
  }

  private Limit finish(Point last, double value) {
    // A small decrement leaves an error in the root that is within the tolerance anyway.
    if (!(last.maximum().step().decrement() < FitControl.DEFAULT.rootTolerance())) {
      FitControl.DEFAULT.newton().warn("A confidence interval may be too narrow.");
    }
    return new Limit(value, z - last.correction());
  }

  private Limit giveUp() {
    FitControl.DEFAULT.profile().warn("That side of the interval is given as unbounded.");
    return unbounded();
  }

  private Limit unbounded() {
    return new Limit(side * Double.POSITIVE_INFINITY, z);
  }
}
