package org.ageingtest.curve;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.rounding.Readings;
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
  public static HazardCurve of(Readings data, Baseline baseline, double level) {
    Lifetimes recorded = data.recorded();
    Cohort ages = baseline.ages();
    boolean stepped = recorded.units(recorded::intervalCensored) > recorded.failures() / 2;
    double span = ages.last() - ages.start();
    DoubleStream even = IntStream.rangeClosed(0, POINTS).mapToDouble(i -> (double) i / POINTS);
    double[] edges =
        stepped
            ? LifeTable.edges(baseline.fit().data())
            : even.map(s -> ages.start() + span * s).toArray();
    List<Estimate> band =
        stepped
            ? LifeTable.of(baseline, edges, level)
            : new SmoothHazard(baseline).band(edges, level);
    double standIns = data.observed().standIns();
    Function<ToDoubleFunction<Estimate>, double[]> each =
        figure -> band.stream().mapToDouble(figure).map(rate -> rate * standIns).toArray();
    return new HazardCurve(
        edges,
        each.apply(Estimate::estimate),
        each.apply(Estimate::low),
        each.apply(Estimate::high),
        stepped,
        baseline.constant() * standIns,
        thin(ages),
        baseline.fit().overfitted(),
        AtRisk.of(data));
  }

  private static double thin(Cohort ages) {
    double[] exits =
        DoubleStream.concat(
                IntStream.range(0, ages.failureCount()).mapToDouble(ages::failure),
                IntStream.range(0, ages.censored().length()).mapToDouble(ages.censored()::time))
            .sorted()
            .toArray();
    RiskSet risk = ages.riskSet();
    double thin = ages.start();
    for (double exit : exits) {
      thin = risk.after(Math.nextDown(exit)) >= FEW ? exit : thin;
    }
    return thin;
  }
}
