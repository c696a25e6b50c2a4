package org.ageingtest.model.parametric;

import org.ageingtest.numeric.IterationLimit;

/**
 * The iteration limits and tolerances of the parametric fits, as {@code survreg.control()} holds
 * those of R's {@code survreg()}. A tolerance on a Newton step applies to its <i>decrement</i>: the
 * squared length of the step in standard errors, which is twice the gain that it predicts.
 *
 * @param newton the limit on Newton's method
 * @param fitTolerance the decrement at which a fit ends. The last step is still taken, so the error
 *     that remains is about this many standard errors
 * @param profile the limit on the points of a profile likelihood that one search may compute
 * @param profileTolerance the decrement at which a point of a profile likelihood is accepted
 * @param rootTolerance a confidence limit is extrapolated from a point whose likelihood root is
 *     within this of the normal quantile. That leaves an error of a few thousandths in the root
 */
record FitControl(
    IterationLimit newton,
    double fitTolerance,
    IterationLimit profile,
    double profileTolerance,
    double rootTolerance) {
  /** A regular fit takes under ten steps, but a mixture may follow a curved ridge for a hundred. */
  static final FitControl DEFAULT =
      new FitControl(
          new IterationLimit("The fit of a lifetime distribution", 200),
          1e-7,
          new IterationLimit("The search for a confidence limit", 60),
          4e-4,
          0.02);
}
