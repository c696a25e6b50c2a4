package org.ageingtest.shape;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Gamma;

/**
 * The likelihood-ratio test that groups share one Weibull shape, each with its own scale.
 *
 * @param groups how many were compared
 * @param bartlett what the statistic was divided by, as the groups are small
 */
public record CommonShape(double statistic, int groups, double pValue, double bartlett) {
  /** A bias of under this many standard deviations moves a level of 5% by less than a point. */
  private static final double NEGLIGIBLE = 1.0 / 12;

  /** One group's evidence about its shape. */
  public static final class Group {
    private final Slope slope;
    private final int failures;

    Group(Slope slope, int failures) {
      this.slope = slope;
      this.failures = failures;
    }
  }

  /** Empty if there are not two groups to compare. */
  public static Optional<CommonShape> of(List<Group> groups) {
    if (groups.size() < 2) {
      return Optional.empty();
    }
    double[] places =
        groups.stream()
            .mapToDouble(one -> Math.log(one.slope.first().estimate()))
            .sorted()
            .toArray();
    double least =
        new BrentOptimizer(1e-8, 1e-6)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(
                    place -> groups.stream().mapToDouble(one -> one.slope.chiSquared(place)).sum()),
                GoalType.MINIMIZE,
                new SearchInterval(
                    places[0] - 1e-3, places[places.length - 1] + 1e-3, places[places.length / 2]))
            .getValue();
    double freedom = groups.size() - 1;
    // A group's share is too large by this much if few of its units fail, and about so otherwise.
    double excess =
        groups.stream().mapToDouble(one -> 7.0 / 6 / (one.failures - 1)).average().orElseThrow();
    double bartlett = excess * Math.sqrt(freedom / 2) > NEGLIGIBLE ? 1 + excess : 1;
    double statistic = least / bartlett;
    return Optional.of(
        new CommonShape(
            statistic,
            groups.size(),
            Gamma.regularizedGammaQ(freedom / 2, statistic / 2),
            bartlett));
  }
}
