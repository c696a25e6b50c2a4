package org.ageingtest.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskSet;

/**
 * An estimate of the {@link Baseline} hazard with its pointwise confidence band, in the data's
 * unit. R reads the fields by name.
 *
 * @param edges the edges of the intervals of age to which the values apply
 * @param hazard the estimate in each interval
 * @param low the lower confidence limit in each interval
 * @param high the upper confidence limit in each interval
 * @param stepped true for a {@link LifeTable}, and false for a {@link SmoothHazard}
 * @param constant the fitted constant hazard
 * @param thin the age after which there are never again ten units at risk
 * @param overfitted whether so many covariate effects were fitted that their bias fakes a rise
 * @param atRisk the numbers at risk, for the axis
 */
public record HazardCurve(
    double[] edges,
    double[] hazard,
    double[] low,
    double[] high,
    boolean stepped,
    double constant,
    double thin,
    boolean overfitted,
    Optional<AtRisk> atRisk) {
  /** With fewer units at risk than this, the plot marks the estimate as unreliable. */
  private static final int FEW_AT_RISK = 10;

  /** A curve through this many points looks smooth. */
  private static final int POINTS = 200;

  /** Returns a life table if most failures are interval-censored, and otherwise a smooth curve. */
  public static HazardCurve of(RecordedData data, Baseline baseline, double level) {
    Lifetimes recorded = data.recorded();
    Cohort ages = baseline.ages();
    boolean stepped = recorded.units(recorded::intervalCensored) > recorded.failures() / 2;
    double[] edges = stepped ? LifeTable.edges(baseline.fit().data()) : evenEdges(ages);
    List<Estimate> band =
        stepped
            ? LifeTable.of(baseline, edges, level)
            : new SmoothHazard(baseline).band(edges, level);
    double standIns = data.dataset().standIns();
    return new HazardCurve(
        edges,
        band.stream().mapToDouble(rate -> rate.estimate() * standIns).toArray(),
        band.stream().mapToDouble(rate -> rate.low() * standIns).toArray(),
        band.stream().mapToDouble(rate -> rate.high() * standIns).toArray(),
        stepped,
        baseline.constant() * standIns,
        lastAgeWithEnoughAtRisk(ages),
        baseline.fit().bias().uncorrectable(),
        AtRisk.of(data));
  }

  private static double[] evenEdges(Cohort ages) {
    double span = ages.last() - ages.start();
    return IntStream.rangeClosed(0, POINTS)
        .mapToDouble(i -> ages.start() + span * ((double) i / POINTS))
        .toArray();
  }

  private static double lastAgeWithEnoughAtRisk(Cohort ages) {
    double[] exits =
        DoubleStream.concat(
                IntStream.range(0, ages.failureCount()).mapToDouble(ages::failure),
                IntStream.range(0, ages.censored().length()).mapToDouble(ages.censored()::time))
            .sorted()
            .toArray();
    RiskSet risk = ages.riskSet();
    double last = ages.start();
    for (double exit : exits) {
      last = risk.after(Math.nextDown(exit)) >= FEW_AT_RISK ? exit : last;
    }
    return last;
  }
}
