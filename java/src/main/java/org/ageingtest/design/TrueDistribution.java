package org.ageingtest.design;

import java.util.Optional;
import org.ageingtest.distribution.Distribution;
import org.ageingtest.distribution.Family;
import org.ageingtest.sample.Limits;
import org.ageingtest.simulation.Replicates;

/**
 * The distribution that the lifetimes of a planned study follow.
 *
 * @param family empty for the caller's own distribution, whose samples the dispatcher supplies
 * @param scale the factor on the family's lifetimes
 */
public record TrueDistribution(Optional<Family> family, double theta, double scale) {

  public TrueDistribution {
    Limits.require("scale", scale, 1e-100, 1e100);
  }

  Distribution distribution() {
    Distribution standard = family.orElseThrow().distribution(theta);
    return scale == 1 ? standard : standard.mapped(x -> x * scale, x -> x / scale);
  }

  boolean supplied() {
    return family.isEmpty();
  }

  /** A seed for the samples of size n, whatever else the table holds. */
  long seed(long seed, int n) {
    return Replicates.seedFor(seed, n, family.map(one -> one.id().hashCode()).orElse(0), theta);
  }
}
