package org.ageingtest.rounding;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Rows;

/**
 * A measure of how much it matters to allow for rounding: how far that moves Laplace's trend
 * statistic. The statistic is the mean, over d failures, of the fraction of the total time on test
 * that has passed at each. Under a constant hazard its variance is 1 / (12 d).
 *
 * <p>Each failure is taken to be uniform within its interval. The move then has a bias b, from the
 * intervals' midpoints, and the variance w / (12 d), where w is their mean squared width. Its root
 * mean square, in standard deviations of the statistic, is sqrt(12 d b² + w).
 */
final class RoundingShift {
  private RoundingShift() {}

  /** Where the failures' intervals lie, as fractions of the total time on test. */
  private record Positions(double meanMiddle, double meanSquaredWidth) {}

  /** Returns the root mean square move from the times as given to the rounded ones. */
  static double of(RoundingAssumption asGiven, RoundingAssumption rounded) {
    double[] rates = rounded.constant().relativeRates();
    Positions before = positions(asGiven.lifetimes().times(rates));
    Positions after = positions(rounded.lifetimes().times(rates));
    double bias = after.meanMiddle - before.meanMiddle;
    return Math.sqrt(12.0 * rounded.lifetimes().failures() * bias * bias + after.meanSquaredWidth);
  }

  private static Positions positions(Lifetimes data) {
    DoubleStream.Builder ages = DoubleStream.builder().add(0);
    IntStream.range(0, data.rows()).forEach(i -> ages.add(data.lower(i)).add(data.time(i)));
    double[] edges = Vectors.distinct(ages.build().toArray());
    double[] timeOnTest = timeOnTest(data, edges);
    DoubleUnaryOperator fractionAt =
        age -> timeOnTest[(int) RiskTable.place(edges, age)] / timeOnTest[edges.length - 1];
    double meanMiddle = 0;
    double meanSquaredWidth = 0;
    for (int i = 0; i < data.rows(); i++) {
      if (data.failed(i)) {
        double from = fractionAt.applyAsDouble(data.lower(i));
        double to = fractionAt.applyAsDouble(data.time(i));
        double proportion = data.count(i) / (double) data.failures();
        meanMiddle += proportion * (from + to) / 2;
        meanSquaredWidth += proportion * (to - from) * (to - from);
      }
    }
    return new Positions(meanMiddle, meanSquaredWidth);
  }

  /** Returns the total time on test up to each edge, if units leave midway through an interval. */
  private static double[] timeOnTest(Lifetimes data, double[] edges) {
    Rows midway = new Rows(data.rows());
    for (int i = 0; i < data.rows(); i++) {
      double middle = data.lower(i) / 2 + data.time(i) / 2;
      data.move(i, middle, middle, midway);
    }
    double[] atRisk = RiskTable.of(midway, edges, pattern -> 1);
    double[] totals = new double[edges.length];
    for (int j = 0; j < atRisk.length; j++) {
      totals[j + 1] = totals[j] + atRisk[j] * ((edges[j + 1] - edges[j]) * data.scale());
    }
    return totals;
  }
}
