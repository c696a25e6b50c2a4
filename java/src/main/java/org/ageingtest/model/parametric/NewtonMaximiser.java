package org.ageingtest.model.parametric;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ageingtest.numeric.IterationLimit;

/**
 * Maximises a log likelihood by {@link NewtonStep damped Newton steps}, each shortened until it
 * does not lower the likelihood. Under a constraint, every trial point is first moved back onto it
 * (the generalised reduced gradient method), so the same test of a step applies.
 *
 * @param objective evaluates the log likelihood
 */
record NewtonMaximiser(
    Function<double[], Evaluation> objective, ParameterSpace space, IterationLimit limit) {
  /** A step that fails is multiplied by this, at most so many times: down to a millionth. */
  private static final double SHORTENING = 0.3;

  private static final int MOST_SHORTENINGS = 12;

  /** A log likelihood may fall by this fraction of its size, which is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** Returns the maximiser of a likelihood over a space, with the usual iteration limit. */
  static NewtonMaximiser of(CensoredLikelihood likelihood, ParameterSpace space) {
    return new NewtonMaximiser(likelihood::at, space, FitControl.DEFAULT.newton());
  }

  /** Maximises without a constraint, to the precision of a fit. */
  Maximum maximise(double[] start) {
    return maximise(
        objective.apply(start), Optional.empty(), point -> FitControl.DEFAULT.fitTolerance());
  }

  /**
   * Maximises from a point that meets the constraint, if there is one.
   *
   * @param tolerance gives the decrement below which a point counts as the maximum
   */
  Maximum maximise(
      Evaluation start, Optional<Constraint> constraint, ToDoubleFunction<Evaluation> tolerance) {
    Evaluation current = start;
    for (int iteration = 0; ; iteration++) {
      double[] parameters = current.parameters();
      NewtonStep step = new NewtonStep(current, space, constraint.map(g -> g.expand(parameters)));
      if (current.isFinite() && step.decrement() < tolerance.applyAsDouble(current)) {
        return new Maximum(current, step, true);
      }
      boolean canGoOn = iteration < limit.count() && current.isFinite() && step.decrement() > 0;
      Optional<Evaluation> next =
          canGoOn ? lineSearch(current, step, constraint) : Optional.empty();
      if (next.isEmpty()) {
        return new Maximum(current, step, false);
      }
      current = next.get();
    }
  }

  /** Returns the first point along the step that is no worse than the present one, if any is. */
  private Optional<Evaluation> lineSearch(
      Evaluation current, NewtonStep step, Optional<Constraint> constraint) {
    double least = current.logLikelihood() - ROUNDING * (1 + Math.abs(current.logLikelihood()));
    double length = Math.min(1, space.lengthToBound(current.parameters(), step.direction()));
    for (int i = 0; i <= MOST_SHORTENINGS; i++) {
      Optional<double[]> trial =
          Optional.of(space.move(current.parameters(), length, step.direction()));
      if (constraint.isPresent()) {
        NewtonStep.Tangent tangent = step.tangent();
        trial = constraint.get().restore(trial.get(), tangent.direction(), tangent.standardError());
      }
      Optional<Evaluation> next =
          trial.map(objective).filter(point -> point.isFinite() && point.logLikelihood() >= least);
      if (next.isPresent()) {
        return next;
      }
      length *= SHORTENING;
    }
    return Optional.empty();
  }
}
