package org.ageingtest.nonparametric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.cox.PiecewiseHazard;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * The maximum-likelihood estimate of a hazard that is constant between inspections. If all units
 * share their inspections, and d of the n that enter an interval fail in it, the estimate is -log(1
 * - d / n) divided by the interval's width.
 */
final class LifeTable {
  /** With more inspections than this, the estimates would be too noisy to read from a plot. */
  private static final int MOST_INSPECTIONS = 30;

  /** Intervals that are chosen from the failures number at most this many. */
  private static final int MOST_CHOSEN_INTERVALS = 12;

  /** A weight at risk below this is rounding error. */
  private static final double NOBODY = 1e-9;

  private LifeTable() {}

  /**
   * Returns the hazard of each interval. Its confidence limits are those of a Poisson rate with the
   * same estimate and variance. An interval that no unit is known to have survived has no finite
   * estimate, and gets NaN.
   */
  static List<Estimate> of(Baseline baseline, double[] edges, double level) {
    double[] weights = baseline.weights();
    double[] survivors = RiskTable.of(baseline.fit().data(), edges, c -> weights[c]);
    PiecewiseHazard fit = PiecewiseHazard.between(edges, baseline.fit().data(), weights);
    double[] variances = fit.variances(survivors);
    List<Estimate> hazards = new ArrayList<>();
    for (int j = 0; j < survivors.length; j++) {
      double exposure = variances[j] > 0 ? fit.hazard(j) / variances[j] : survivors[j];
      double count = variances[j] > 0 ? fit.hazard(j) * exposure : 0;
      double width = survivors[j] > NOBODY ? edges[j + 1] - edges[j] : Double.NaN;
      hazards.add(
          Estimate.poissonRate(count, exposure, level).map(cumulative -> cumulative / width));
    }
    return hazards;
  }

  /**
   * Returns the edges of the intervals. These are the inspections, if they are shared and few.
   * Otherwise they divide the d failures equally among about d^(1/3) intervals, as for a histogram.
   */
  static double[] edges(Lifetimes data) {
    double[] inner =
        Schedule.of(data)
            .map(Schedule::edges)
            .filter(edges -> edges.length <= MOST_INSPECTIONS)
            .orElseGet(() -> failureQuantiles(data.cohort()));
    return Vectors.distinct(new double[] {data.start(), data.last()}, inner);
  }

  private static double[] failureQuantiles(Cohort cohort) {
    int failures = cohort.failureCount();
    int intervals = (int) Math.min(MOST_CHOSEN_INTERVALS, Math.max(2, Math.cbrt(failures)));
    return IntStream.range(1, intervals)
        .mapToDouble(k -> cohort.failure(k * failures / intervals))
        .toArray();
  }
}
