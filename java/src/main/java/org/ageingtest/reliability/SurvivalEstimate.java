package org.ageingtest.reliability;

import org.ageingtest.model.Bound;
import org.ageingtest.model.Estimate;

/**
 * The estimated lifetime distribution of one kind of unit, given that it has survived to some age.
 * All ages count from new. An estimate that the data do not reach is NaN. A limit that is not
 * {@code wanted} may be left out.
 */
interface SurvivalEstimate {
  /** Returns the age by which a proportion of such units have failed. */
  Estimate quantile(double probability, Bound wanted);

  /** Returns the probability of surviving to an age. */
  Estimate survival(double age, Bound wanted);

  /**
   * Returns the mean of the life or of a given age, whichever is less. That age may be infinite.
   */
  Estimate mean(double until, Bound wanted);

  /** Returns the estimate alone of the cumulative hazard, up to each of some ascending ages. */
  double[] cumulativeHazards(double[] ages);

  /** Returns the estimate alone of the probability of surviving to an age. */
  default double survivalEstimate(double age) {
    return Math.exp(-cumulativeHazards(new double[] {age})[0]);
  }

  /** Returns ascending ages, from the age survived, between which the curve is nearly straight. */
  double[] knots();

  /** Returns whether the estimate is a step function, and not a smooth curve. */
  boolean isNonparametric();
}
