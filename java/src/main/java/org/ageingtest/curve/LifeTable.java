package org.ageingtest.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.PiecewiseHazard;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * The hazard that is constant between inspections, by maximum likelihood. For a shared schedule
 * this is the life table's -log(1 - d / n) over each interval's width. Where there is no such
 * schedule, or a long one, a few stretches with equal numbers of failures take their place.
 */
final class LifeTable {
  private static final int MOST_INSPECTIONS = 30;

  private LifeTable() {}

  /**
   * Each interval is that of a Poisson count with the estimate's variance. A stretch that no unit
   * is known to have survived has no finite estimate, and is NaN.
   */
  static List<Estimate> of(Baseline baseline, double[] edges, double level) {
    double[] weights = baseline.weights();
    double[] survived = RiskTable.of(baseline.fit().data(), edges, c -> weights[c]);
    PiecewiseHazard fit = PiecewiseHazard.between(edges, baseline.fit().data(), weights);
    double[] variances = fit.variances(survived);
    List<Estimate> hazards = new ArrayList<>();
    for (int b = 0; b < survived.length; b++) {
      double units = variances[b] > 0 ? fit.hazard(b) / variances[b] : survived[b];
      double count = variances[b] > 0 ? fit.hazard(b) * units : 0;
      double width = survived[b] > 1e-9 ? edges[b + 1] - edges[b] : Double.NaN;
      hazards.add(Estimate.poisson(count, 1, units, level).map(cumulative -> cumulative / width));
    }
    return hazards;
  }

  static double[] edges(Lifetimes data) {
    double[] inner =
        Schedule.of(data)
            .map(Schedule::edges)
            .filter(edges -> edges.length <= MOST_INSPECTIONS)
            .orElseGet(() -> quantiles(data.cohort()));
    return Vectors.distinct(new double[] {data.start(), data.last()}, inner);
  }

  private static double[] quantiles(Cohort found) {
    int count = found.failureCount();
    int stretches = (int) Math.min(12, Math.max(2, Math.cbrt(count)));
    return IntStream.range(1, stretches)
        .mapToDouble(k -> found.failure(k * count / stretches))
        .toArray();
  }
}
