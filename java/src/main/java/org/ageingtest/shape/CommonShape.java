package org.ageingtest.shape;

import java.util.Collection;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.model.parametric.ShapeProfile;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.SpecialFunctions;
import org.ageingtest.rounding.AcrossAssumptions;

/**
 * The likelihood-ratio test that groups share one Weibull shape, each with its own scale. The
 * statistic is the minimum over the common shape of the sum of the groups' deviances, divided by a
 * Bartlett factor.
 *
 * @param statistic chi-squared, on one degree of freedom fewer than there are groups
 * @param groups the number of groups that were compared
 */
public record CommonShape(double statistic, int groups, double pValue) {
  /**
   * With d failures among many units, a group's deviance has a mean of about 1 + this / (d - 1).
   * The value differs little if most units fail.
   */
  private static final double BARTLETT_TERM = 7.0 / 6;

  /** Keeps the range of the search open if all the groups' estimates agree. */
  private static final double MARGIN = 1e-3;

  /** Tests some groups' Weibull fits. The result is empty if there are not two to compare. */
  public static Optional<CommonShape> of(Collection<AcrossAssumptions<ParametricFit>> groups) {
    if (groups.size() < 2) {
      return Optional.empty();
    }
    double[] logShapes =
        groups.stream()
            .mapToDouble(one -> Math.log(new ShapeProfile(one.first()).estimate()))
            .sorted()
            .toArray();
    // Terms are sorted before they are added, so that the groups' order cannot affect the rounding.
    DoubleUnaryOperator minusDeviance =
        logShape -> -groups.stream().mapToDouble(one -> deviance(one, logShape)).sorted().sum();
    double lowest = logShapes[0] - MARGIN;
    double highest = logShapes[logShapes.length - 1] + MARGIN;
    double common =
        Search.maximise(minusDeviance, lowest, highest, logShapes[logShapes.length / 2], 1e-6);
    DoubleStream failures =
        groups.stream().mapToDouble(one -> one.first().frame().data().failures());
    double bartlett = 1 + failures.sorted().map(d -> BARTLETT_TERM / (d - 1)).sum() / groups.size();
    double statistic = Math.abs(minusDeviance.applyAsDouble(common)) / bartlett;
    double p = SpecialFunctions.chiSquaredUpperTail(groups.size() - 1, statistic);
    return Optional.of(new CommonShape(statistic, groups.size(), p));
  }

  /** Returns a group's deviance at a shape, under the rounding assumption that makes it least. */
  private static double deviance(AcrossAssumptions<ParametricFit> group, double logShape) {
    double shape = Math.exp(logShape);
    double score =
        AcrossAssumptions.weakest(
            group.found().mapToDouble(fit -> new ShapeProfile(fit).scoreAgainst(shape)));
    return score * score;
  }
}
