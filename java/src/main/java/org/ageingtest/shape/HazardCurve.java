package org.ageingtest.shape;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.inference.Prepared;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskSet;

/**
 * An estimate of the {@link Baseline} hazard with its pointwise band, in the data's unit.
 *
 * @param edges the ends of the stretches to which the values apply
 * @param stepped whether it is a life table, which is constant on each stretch, and not smooth
 * @param constant the fitted constant hazard
 * @param thin the age from which fewer than ten units are ever at risk
 * @param overfitted whether the weights are so many that they fake a rise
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
  private static final int FEW = 10;
  private static final int POINTS = 200;

  /** A life table if most failures were found at inspections, and otherwise a smooth curve. */
  public static HazardCurve of(Prepared data, Baseline baseline, double level) {
    Lifetimes recorded = data.recorded();
    Cohort ages = baseline.ages();
    boolean stepped = recorded.units(recorded::imprecise) > recorded.failures() / 2;
    double[] even =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> ages.start() + (ages.last() - ages.start()) * ((double) i / POINTS))
            .toArray();
    Band band =
        stepped
            ? new LifeTable(baseline).band(level)
            : new SmoothHazard(baseline).band(even, level);
    double standIns = data.observed().standIns();
    UnaryOperator<double[]> each =
        values -> Arrays.stream(values).map(rate -> rate * standIns).toArray();
    return new HazardCurve(
        band.edges,
        each.apply(band.hazard),
        each.apply(band.low),
        each.apply(band.high),
        stepped,
        baseline.constant() * standIns,
        thin(ages),
        baseline.overfitted(),
        AtRisk.of(data));
  }

  /** Values on the stretches between some edges. */
  record Band(double[] edges, double[] hazard, double[] low, double[] high) {
    Band(double[] edges) {
      this(
          edges,
          new double[edges.length - 1],
          new double[edges.length - 1],
          new double[edges.length - 1]);
    }
  }

  private static double thin(Cohort ages) {
    double[] exits =
        DoubleStream.concat(
                IntStream.range(0, ages.failureCount()).mapToDouble(ages::failure),
                IntStream.range(0, ages.censored().length()).mapToDouble(ages.censored()::time))
            .sorted()
            .toArray();
    RiskSet risk = new RiskSet(ages);
    double thin = ages.start();
    for (double exit : exits) {
      thin = risk.after(Math.nextDown(exit)) >= FEW ? exit : thin;
    }
    return thin;
  }
}
