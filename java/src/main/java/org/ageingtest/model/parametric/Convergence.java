package org.ageingtest.model.parametric;

/**
 * What a fit found, beyond the point at which Newton's method stopped.
 *
 * @param side for {@link Status#NO_MAXIMUM}, 1 if the likelihood keeps rising as a shape parameter
 *     grows, and -1 if it does so as that falls. Otherwise it is 0
 */
public record Convergence(Status status, int side) {
  /**
   * A shape parameter is probed if its standard error exceeds its natural scale this many times.
   */
  private static final double SUSPECT = 3;

  /** Log likelihoods that differ by less than this are level: ten times the error of each. */
  private static final double LEVEL = 1e-6;

  /** The possible outcomes. */
  public enum Status {
    /** There is a maximum inside the parameter space. */
    CONVERGED,
    /** The maximum lies on a bound that is part of the model, such as a proportion of 1. */
    AT_BOUNDARY,
    /** Many parameter values attain the maximum, as when two components coincide. */
    NOT_IDENTIFIED,
    /** The likelihood rises, or stays level, towards a limit such as an infinite shape. */
    NO_MAXIMUM,
    /** Newton's method reached its iteration limit, or could not climb further. */
    NOT_CONVERGED;

    /** Returns whether there is a fitted distribution. */
    public boolean hasEstimate() {
      return this != NO_MAXIMUM && this != NOT_CONVERGED;
    }
  }

  /**
   * Examines the end of a maximisation. A small last step does not prove a maximum, because steps
   * also become small where the likelihood only levels off. So each shape parameter that is poorly
   * determined is moved, to see whether the likelihood falls.
   */
  static Convergence of(CensoredLikelihood likelihood, Maximum maximum) {
    ParameterSpace space = likelihood.space();
    double[] parameters = maximum.point().parameters();
    int unbounded = space.firstAtUnattainableBound(parameters);
    if (unbounded >= 0) {
      return new Convergence(Status.NO_MAXIMUM, space.boundReached(parameters, unbounded));
    }
    if (!maximum.converged()) {
      return new Convergence(Status.NOT_CONVERGED, 0);
    }
    Status status = Status.CONVERGED;
    for (int j = 0; j < likelihood.family().shapeParameters().size(); j++) {
      if (space.boundReached(parameters, j) != 0) {
        status = Status.AT_BOUNDARY;
        continue;
      }
      int side = levelSide(likelihood, maximum, j);
      if (side != 0) {
        return space.ranges().get(j).attainable(side)
            ? new Convergence(Status.NOT_IDENTIFIED, 0)
            : new Convergence(Status.NO_MAXIMUM, side);
      }
    }
    return new Convergence(status, 0);
  }

  /** Returns the side towards which the profile likelihood of parameter j does not fall, or 0. */
  private static int levelSide(CensoredLikelihood likelihood, Maximum maximum, int j) {
    ParameterSpace space = likelihood.space();
    int position = space.layout().shared(j);
    double[] parameters = maximum.point().parameters();
    double[] unitVector = new double[parameters.length];
    unitVector[position] = 1;
    // The column of the covariance matrix shows how the other parameters follow this one.
    double[] covariances = maximum.step().solver().orElseThrow().solve(unitVector);
    double scale = space.scale(parameters, j);
    if (!maximum.step().isDamped() && Math.sqrt(covariances[position]) < SUSPECT * scale) {
      return 0;
    }
    NewtonMaximiser others = NewtonMaximiser.of(likelihood, space.fixing(position));
    for (int side : new int[] {1, -1}) {
      double target = parameters[position] + side * ParameterSpace.TRUST_RADIUS * scale;
      double change = space.ranges().get(j).clamp(target) - parameters[position];
      Maximum moved =
          others.maximise(space.move(parameters, change / covariances[position], covariances));
      if (moved.logLikelihood() > maximum.logLikelihood() - LEVEL) {
        return side;
      }
    }
    return 0;
  }
}
