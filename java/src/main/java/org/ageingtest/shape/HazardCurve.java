package org.ageingtest.shape;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.inference.Prepared;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.record.Reading;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskSet;

/**
 * An estimate of the hazard with its pointwise band, in the data's unit.
 *
 * @param edges the ends of the stretches to which the values apply
 * @param stepped whether it is a life table, which is constant on each stretch, and not smooth
 * @param constant the fitted constant hazard
 * @param thin the age from which fewer than ten units are ever at risk
 */
public record HazardCurve(
    double[] edges,
    double[] hazard,
    double[] low,
    double[] high,
    boolean stepped,
    double constant,
    double thin) {
  private static final int FEW = 10;
  private static final int POINTS = 200;

  /** A life table if most failures were found at inspections, and otherwise a smooth curve. */
  public static HazardCurve of(Prepared data, double level) {
    Lifetimes recorded = data.recorded();
    Reading reading = data.readingsForCurves().get(0);
    ConstantHazards fit = data.fit(reading);
    Cohort ages = data.ages(reading);
    boolean stepped = recorded.units(recorded::imprecise) > recorded.failures() / 2;
    double[] even =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> ages.start() + (ages.last() - ages.start()) * ((double) i / POINTS))
            .toArray();
    Band band = stepped ? new LifeTable(fit).band(level) : new SmoothHazard(ages).band(even, level);
    double standIns = data.observed().standIns();
    UnaryOperator<double[]> each =
        values -> Arrays.stream(values).map(rate -> rate * standIns).toArray();
    return new HazardCurve(
        band.edges,
        each.apply(band.hazard),
        each.apply(band.low),
        each.apply(band.high),
        stepped,
        fit.typicalRate() * fit.data().scale() * standIns,
        thin(ages));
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
