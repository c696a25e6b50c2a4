package org.ageingtest.model.parametric;

/**
 * Where Newton's method ended.
 *
 * @param point the last point that was evaluated
 * @param step the step from there, which was not evaluated
 * @param converged false if the method reached its iteration limit, or could not climb further
 */
record Maximum(Evaluation point, NewtonStep step, boolean converged) {
  /** Returns the parameters, with the last step taken if it is a converged, undamped one. */
  double[] parameters(ParameterSpace space) {
    return converged && !step.isDamped()
        ? space.move(point.parameters(), 1, step.direction())
        : point.parameters();
  }

  /** Returns the log likelihood, with the gain that the last step predicts. */
  double logLikelihood() {
    if (!point.isFinite()) {
      return Double.NEGATIVE_INFINITY;
    }
    return point.logLikelihood() + (converged ? step.decrement() / 2 : 0);
  }
}
