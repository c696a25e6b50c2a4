package org.ageingtest.shape;

import java.util.List;
import org.ageingtest.family.StandardNormal;
import org.ageingtest.model.Profile;

/**
 * What a record tells of the parameter of one model, in all the readings that it leaves open.
 *
 * @param first the fit to the likeliest reading
 * @param rising the fits that judge a rise
 * @param overfit the standard errors by which fitted rates may have raised the estimate
 */
record Slope(Profile first, List<Profile> rising, List<Profile> all, double overfit) {
  /** A bias of more than this is not known well enough to allow for. */
  static final double UNBEARABLE = 2;

  /** Whether so many rates were fitted, for the number of failures, that nothing can be said. */
  boolean overfitted() {
    return overfit > UNBEARABLE;
  }

  /** The first reading's estimate, with an interval that spans the readings. */
  Estimate estimate(double level) {
    double z = StandardNormal.quantile((1 + level) / 2);
    return new Estimate(
        first.estimate(),
        rising.stream().mapToDouble(fit -> fit.limit(z + overfit)).min().orElseThrow(),
        all.stream().mapToDouble(fit -> fit.limit(-z)).max().orElseThrow());
  }

  /** The likelihood-ratio statistic whose small values make that interval. */
  double chiSquared(double place) {
    double below = rising.stream().mapToDouble(fit -> fit.root(place)).min().orElseThrow();
    double above = all.stream().mapToDouble(fit -> -fit.root(place)).min().orElseThrow();
    return Math.pow(Math.max(0, Math.max(below - overfit, above)), 2);
  }
}
