package org.ageingtest.fit;

import org.ageingtest.distribution.LifeDistribution;
import org.ageingtest.distribution.LifeDistribution.Gompertz;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.sample.Lifetimes;

/**
 * A family of monotone hazards, with a shape parameter for how fast they change. That is sought on
 * a working scale, on which 0 is a constant hazard and the precision is alike in any unit of time.
 */
public enum HazardModel {
  /** The hazard is proportional to age^(shape - 1). */
  WEIBULL,
  /** The logarithm of the hazard is linear in age. The shape parameter is its slope. */
  GOMPERTZ;

  /** A member whose cumulative hazard over the follow-up is about 1, so that it cannot overflow. */
  LifeDistribution baseline(Lifetimes data, double shape) {
    return this == WEIBULL
        ? new Weibull(shape, -Math.log(data.scale()))
        : new Gompertz(shape, shape > 0 ? data.last() : data.start(), data.scale());
  }
}
