package org.ageingtest.design;

import org.ageingtest.family.Family;
import org.ageingtest.family.Law;
import org.ageingtest.inference.Limits;
import org.ageingtest.simulation.Replicates;

/**
 * The law that the lifetimes of a planned study follow.
 *
 * @param family null for the caller's own law, whose samples the dispatcher supplies
 * @param scale the factor on the family's lifetimes
 */
public record Truth(Family family, double theta, double scale) {
  public static final Truth SUPPLIED = new Truth(null, 0);

  public Truth {
    Limits.require("scale", scale, 1e-100, 1e100);
  }

  public Truth(Family family, double theta) {
    this(family, theta, 1);
  }

  Law law() {
    return scale == 1 ? family.law(theta) : family.law(theta).times(scale);
  }

  boolean supplied() {
    return family == null;
  }

  /** A seed for the samples of size n, whatever else the table holds. */
  long seed(long seed, int n) {
    return Replicates.seedFor(seed, n, supplied() ? 0 : family.id().hashCode(), theta);
  }
}
