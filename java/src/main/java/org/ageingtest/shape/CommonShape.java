package org.ageingtest.shape;

import java.util.Collection;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ageingtest.fit.ParametricFit;
import org.ageingtest.numeric.Search;
import org.ageingtest.rounding.AcrossReadings;
import org.apache.commons.math3.special.Gamma;

/**
 * The likelihood-ratio test that groups share one Weibull shape, each with its own scale.
 *
 * @param groups how many were compared
 */
public record CommonShape(double statistic, int groups, double pValue) {

  /** Takes each group's Weibull fits. Empty if there are not two groups to compare. */
  public static Optional<CommonShape> of(Collection<AcrossReadings<ParametricFit>> groups) {
    if (groups.size() < 2) {
      return Optional.empty();
    }
    double[] logs =
        groups.stream().mapToDouble(one -> Math.log(one.first().shape())).sorted().toArray();
    // Sorted sums ignore the groups' order.
    DoubleUnaryOperator fit =
        log -> -groups.stream().mapToDouble(one -> share(one, log)).sorted().sum();
    double best =
        Search.peak(fit, logs[0] - 1e-3, logs[logs.length - 1] + 1e-3, logs[logs.length / 2], 1e-6);
    // A group's share is too large by this much if few of its units fail, and about so otherwise.
    DoubleStream failures = groups.stream().mapToDouble(one -> one.first().data().failures());
    double bartlett = 1 + failures.sorted().map(r -> 7.0 / 6 / (r - 1)).sum() / groups.size();
    double statistic = Math.abs(fit.applyAsDouble(best)) / bartlett;
    double p = Gamma.regularizedGammaQ((groups.size() - 1) / 2.0, statistic / 2);
    return Optional.of(new CommonShape(statistic, groups.size(), p));
  }

  /** A group counts by the reading in which it departs least. */
  private static double share(AcrossReadings<ParametricFit> group, double log) {
    return Math.pow(
        AcrossReadings.weakest(group.found().mapToDouble(fit -> fit.departure(log))), 2);
  }
}
