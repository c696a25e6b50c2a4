package org.ageingtest.model.parametric;

import java.util.Optional;

/**
 * The profile likelihood of any estimand: the maximum of the likelihood among the parameters that
 * give the estimand a value v. Its root is
 *
 * <pre>
 *   r(v) = sqrt(2 (l(maximum) - l(maximum given v))),
 * </pre>
 *
 * <p>which is taken here without its sign. With a {@link ModifiedRoot}, each point also has the
 * correction that turns r into r*. {@link LimitSearch} finds confidence limits on this curve.
 */
final class ProfileLikelihood {
  /** A normal tail probability is 0 in double precision well before the root is this large. */
  private static final double CERTAIN_ROOT = 45;

  /**
   * A start is rejected if its log likelihood is below the last point's by more than the first of
   * these, plus the second for each failure. Where hazards are far too high, each Newton step
   * lowers η by only about 1, so a shorter move is quicker.
   */
  private static final double LARGEST_FALL = 50;

  private static final double LARGEST_FALL_PER_FAILURE = 3;

  /** A move that fails is halved at most so many times. */
  private static final int MOST_HALVINGS = 20;

  private final CensoredLikelihood likelihood;
  private final Evaluation maximum;
  private final Optional<ModifiedRoot> modifiedRoot;
  private final NewtonMaximiser maximiser;

  /**
   * A point of the profile.
   *
   * @param constraint holds the estimand and its value
   * @param root r
   * @param correction r* - r, or 0
   */
  record Point(Constraint constraint, Maximum maximum, double root, double correction) {
    double value() {
      return constraint.value();
    }

    double[] parameters() {
      return maximum.point().parameters();
    }

    double correctedRoot() {
      return root + correction;
    }
  }

  private ProfileLikelihood(
      CensoredLikelihood likelihood,
      ParameterSpace space,
      Evaluation maximum,
      Optional<ModifiedRoot> modifiedRoot) {
    this.likelihood = likelihood;
    this.maximum = maximum;
    this.modifiedRoot = modifiedRoot;
    maximiser =
        new NewtonMaximiser(
            modifiedRoot.isPresent() ? modifiedRoot.get()::evaluate : likelihood::at,
            space,
            FitControl.DEFAULT.newton());
  }

  /**
   * Returns the profile with the plain root r, given the parameters that maximise the likelihood.
   */
  static ProfileLikelihood plain(
      CensoredLikelihood likelihood, ParameterSpace space, double[] estimate) {
    return new ProfileLikelihood(likelihood, space, likelihood.at(estimate), Optional.empty());
  }

  /** Returns the profile with the modified root r*, given the parameters that maximise it. */
  static ProfileLikelihood modified(CensoredLikelihood likelihood, double[] estimate) {
    ModifiedRoot root = new ModifiedRoot(likelihood, estimate);
    return new ProfileLikelihood(likelihood, likelihood.space(), root.maximum(), Optional.of(root));
  }

  CensoredLikelihood likelihood() {
    return likelihood;
  }

  ParameterSpace space() {
    return maximiser.space();
  }

  /** Returns the likelihood at its maximum. */
  Evaluation maximum() {
    return maximum;
  }

  /** Returns the constraint that gives an estimand its maximum-likelihood value. */
  Constraint atEstimate(Estimand estimand, double[] designRow) {
    return Constraint.through(likelihood, estimand, designRow, maximum.parameters());
  }

  /** Returns the highest point of the profile, given the constraint {@link #atEstimate} there. */
  Point top(Constraint atEstimate) {
    return new Point(atEstimate, new Maximum(maximum, step(maximum, atEstimate), true), 0, 0);
  }

  /**
   * Follows the profile from its top to a given value. It stops early once the root is so large
   * that its tail probability is 0.
   *
   * @return empty if the value cannot be reached
   */
  Optional<Point> followTo(Constraint atEstimate, double value) {
    Optional<Point> current = Optional.of(top(atEstimate));
    for (int i = 0; i < FitControl.DEFAULT.profile().count() && current.isPresent(); i++) {
      Point point = current.get();
      if (point.value() == value || point.root > CERTAIN_ROOT) {
        return current;
      }
      int side = value > point.value() ? 1 : -1;
      NewtonStep.Tangent tangent = point.maximum.step().tangentWithinBounds(side);
      current = moveTowards(point, value, point.parameters(), tangent);
    }
    return Optional.empty();
  }

  /**
   * Returns the point of the profile at a value. If that is too far to reach in one move, it
   * returns a point on the way there.
   *
   * @param guess parameters near the new point, which are moved along the tangent to the constraint
   */
  Optional<Point> moveTowards(
      Point from, double value, double[] guess, NewtonStep.Tangent tangent) {
    double floor =
        from.maximum.logLikelihood()
            - LARGEST_FALL
            - LARGEST_FALL_PER_FAILURE * likelihood.frame().data().failures();
    double target = value;
    for (int i = 0; i <= MOST_HALVINGS; i++) {
      Constraint constraint = from.constraint.withValue(target);
      Optional<Evaluation> start =
          constraint
              .restore(
                  i == 0 ? guess : from.parameters(), tangent.direction(), tangent.standardError())
              .map(maximiser.objective())
              .filter(point -> point.isFinite() && point.logLikelihood() > floor);
      if (start.isPresent()) {
        return Optional.of(maximise(start.get(), constraint));
      }
      target = target / 2 + from.value() / 2;
    }
    return Optional.empty();
  }

  /** Returns the constrained maximum that is reached from a start, which may be a local one. */
  Optional<Point> fromStart(double[] start, Constraint constraint) {
    NewtonStep.Tangent tangent = step(maximiser.objective().apply(start), constraint).tangent();
    return constraint
        .restore(start, tangent.direction(), tangent.standardError())
        .map(maximiser.objective())
        .filter(Evaluation::isFinite)
        .map(point -> maximise(point, constraint));
  }

  private Point maximise(Evaluation start, Constraint constraint) {
    Maximum constrained = maximiser.maximise(start, Optional.of(constraint), this::tolerance);
    double root = Math.sqrt(Math.max(0, deviance(constrained.logLikelihood())));
    double correction =
        modifiedRoot.map(formula -> formula.correction(constrained, root)).orElse(0.0);
    return new Point(constraint, constrained, root, correction);
  }

  /**
   * A point need not be precise if it is plain that its root will stay above {@link #CERTAIN_ROOT}.
   */
  private double tolerance(Evaluation point) {
    double spare = deviance(point.logLikelihood()) - CERTAIN_ROOT * CERTAIN_ROOT;
    return Math.max(FitControl.DEFAULT.profileTolerance(), spare / 10);
  }

  private double deviance(double logLikelihood) {
    return 2 * (maximum.logLikelihood() - logLikelihood);
  }

  private NewtonStep step(Evaluation point, Constraint constraint) {
    return new NewtonStep(point, space(), Optional.of(constraint.expand(point.parameters())));
  }
}
