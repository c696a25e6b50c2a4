package org.ageingtest.shape;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.record.Spread;
import org.ageingtest.sample.Interrupts;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The hazard that is constant between inspections, by maximum likelihood. For a shared schedule
 * this is the life table's -log(1 - d / n) over each interval's width. Where there is no such
 * schedule, or a long one, a few stretches with equal numbers of failures take their place.
 */
final class LifeTable {
  private static final int MOST_INSPECTIONS = 30;
  private static final int MOST_ROUNDS = 2000;

  private final Lifetimes data;
  private final Baseline baseline;
  private final double[] edges;
  private final int size;

  /** In each stretch: the exact failures, the time known to be survived, and that in intervals. */
  private final double[] exact;

  private final double[] survived;
  private final double[] doubtful;

  /** Inside, ages are multiplied by the data's scale, and times at risk by their units' weights. */
  LifeTable(Baseline baseline) {
    this.baseline = baseline;
    data = baseline.lifetimes();
    edges = edges();
    size = edges.length - 1;
    exact = new double[size];
    survived = new double[size];
    doubtful = new double[size];
    for (int i = 0; i < data.rows(); i++) {
      for (int b = 0; b < size; b++) {
        survived[b] += data.count(i) * overlap(i, age(data.entry(i)), age(data.lower(i)), b);
        doubtful[b] += data.count(i) * width(i, b);
        boolean here =
            age(data.time(i)) <= edges[b + 1] && (b == 0 || age(data.time(i)) > edges[b]);
        exact[b] += here && data.failed(i) && !data.imprecise(i) ? data.count(i) : 0;
      }
    }
  }

  /**
   * Each interval is that of a Poisson count with the estimate's variance. A stretch that no unit
   * is known to have survived has no finite estimate, and is NaN.
   */
  HazardCurve.Band band(double level) {
    double[] hazard = fit();
    double[] variance = variances(hazard);
    HazardCurve.Band band =
        new HazardCurve.Band(Arrays.stream(edges).map(t -> t / data.scale()).toArray());
    for (int b = 0; b < size; b++) {
      double time = variance[b] > 0 ? hazard[b] / variance[b] : survived[b];
      double count = variance[b] > 0 ? hazard[b] * time : 0;
      double unit = survived[b] > 0 ? data.scale() / time : Double.NaN;
      band.hazard()[b] = count * unit;
      band.low()[b] = (count > 0.01 ? gamma(count, (1 - level) / 2) : 0) * unit;
      band.high()[b] = gamma(count + 1, (1 + level) / 2) * unit;
    }
    return band;
  }

  /**
   * EM, with failures as the events of a Poisson process of which an interval held at least one.
   */
  private double[] fit() {
    double[] hazard = new double[size];
    Arrays.fill(hazard, data.failures() / (StatUtils.sum(survived) + StatUtils.sum(doubtful)));
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > 1e-9 * data.failures(); round++) {
      Interrupts.check();
      double[] events = exact.clone();
      for (int i = 0; i < data.rows(); i++) {
        double chance = data.imprecise(i) ? -Math.expm1(-cumulative(i, hazard)) : 0;
        for (int b = 0; chance > 0 && b < size; b++) {
          events[b] += data.count(i) * hazard[b] * width(i, b) / chance;
        }
      }
      change = 0;
      for (int b = 0; b < size; b++) {
        double time = survived[b] + doubtful[b];
        change += survived[b] > 0 ? Math.abs(events[b] - hazard[b] * time) : 0;
        hazard[b] = time > 0 ? events[b] / time : 0;
      }
    }
    return hazard;
  }

  /** From the observed information about the stretches that have failures; 0 for the others. */
  private double[] variances(double[] hazard) {
    boolean[] free = new boolean[size];
    RealMatrix information = new Array2DRowRealMatrix(size, size);
    for (int b = 0; b < size; b++) {
      free[b] = hazard[b] * survived[b] > 1e-3;
      // For the log hazards, with a faint prior in case two cannot be told apart.
      information.setEntry(b, b, free[b] ? exact[b] + 1e-3 : 1);
    }
    for (int i = 0; i < data.rows(); i++) {
      double total = data.imprecise(i) ? cumulative(i, hazard) : 0;
      double curvature = total > 0 ? data.count(i) / Math.pow(2 * Math.sinh(total / 2), 2) : 0;
      for (int a = 0; curvature > 0 && a < size; a++) {
        for (int b = 0; free[a] && b < size; b++) {
          information.addToEntry(
              a, b, free[b] ? curvature * hazard[a] * width(i, a) * hazard[b] * width(i, b) : 0);
        }
      }
    }
    RealMatrix covariance = new LUDecomposition(information).getSolver().getInverse();
    return IntStream.range(0, size)
        .mapToDouble(b -> free[b] ? covariance.getEntry(b, b) * hazard[b] * hazard[b] : 0)
        .toArray();
  }

  private double[] edges() {
    double start = age(data.start());
    double end = age(data.last());
    double[] inner =
        IntStream.range(0, data.rows())
            .filter(data::imprecise)
            .boxed()
            .flatMapToDouble(i -> DoubleStream.of(age(data.lower(i)), age(data.time(i))))
            .distinct()
            .toArray();
    if (inner.length > MOST_INSPECTIONS || !Spread.possible(data)) {
      double[] found =
          IntStream.range(0, data.rows())
              .filter(data::failed)
              .boxed()
              .flatMapToDouble(
                  i -> IntStream.range(0, data.count(i)).mapToDouble(k -> age(data.time(i))))
              .sorted()
              .toArray();
      int stretches = (int) Math.min(12, Math.max(2, Math.cbrt(found.length)));
      inner =
          IntStream.range(1, stretches)
              .mapToDouble(k -> found[k * found.length / stretches])
              .toArray();
    }
    return DoubleStream.concat(DoubleStream.of(start, end), Arrays.stream(inner))
        .sorted()
        .distinct()
        .toArray();
  }

  private double cumulative(int row, double[] hazard) {
    double sum = 0;
    for (int b = 0; b < size; b++) {
      sum += hazard[b] * width(row, b);
    }
    return sum;
  }

  private double width(int row, int stretch) {
    return overlap(row, age(data.lower(row)), age(data.time(row)), stretch);
  }

  private double overlap(int row, double from, double to, int stretch) {
    return baseline.weight(data.cell(row))
        * Math.max(0, Math.min(to, edges[stretch + 1]) - Math.max(from, edges[stretch]));
  }

  private double age(double time) {
    return time * data.scale();
  }

  /** A quantile of the gamma distribution with scale 1. */
  static double gamma(double shape, double probability) {
    return new GammaDistribution(null, shape, 1).inverseCumulativeProbability(probability);
  }
}
