package org.ageingtest.design;

import org.ageingtest.family.Family;
import org.ageingtest.simulation.Replicates;

/**
 * The law that the lifetimes of a planned study follow.
 *
 * @param family null for the caller's own law, whose samples the dispatcher supplies
 */
public record Truth(Family family, double theta) {
  public static final Truth SUPPLIED = new Truth(null, 0);

  boolean supplied() {
    return family == null;
  }

  /** A seed for the samples of size n, whatever else the table holds. */
  long seed(long seed, int n) {
    return Replicates.seedFor(seed, n, supplied() ? 0 : family.id().hashCode(), theta);
  }
}
