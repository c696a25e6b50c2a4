package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.record.Spread;
import org.ageingtest.sample.Chance;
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
  private final double[] edges;
  private final int size;

  /** In each stretch: the exact failures, the time known to be survived, and that in intervals. */
  private final double[] exact;

  private final double[] survived;
  private final double[] doubtful;

  private final List<Interval> intervals = new ArrayList<>();

  /** Units that failed in an interval, and its weighted time in each stretch from the first on. */
  private record Interval(int count, int first, double[] widths) {
    double cumulative(double[] hazard) {
      double sum = 0;
      for (int k = 0; k < widths.length; k++) {
        sum += hazard[first + k] * widths[k];
      }
      return sum;
    }
  }

  /** Inside, ages are multiplied by the data's scale, and times at risk by their units' weights. */
  LifeTable(Baseline baseline) {
    data = baseline.lifetimes();
    edges = edges();
    size = edges.length - 1;
    exact = new double[size];
    survived = new double[size];
    doubtful = new double[size];
    for (int i = 0; i < data.rows(); i++) {
      double weight = baseline.weight(data.cell(i));
      double lower = age(data.lower(i));
      double time = age(data.time(i));
      int last = stretch(time);
      for (int b = 0; b <= last; b++) {
        survived[b] += data.count(i) * weight * overlap(age(data.entry(i)), lower, b);
      }
      if (data.imprecise(i)) {
        int first = stretch(Math.nextUp(lower));
        double[] widths = new double[last - first + 1];
        for (int b = first; b <= last; b++) {
          widths[b - first] = weight * overlap(lower, time, b);
          doubtful[b] += data.count(i) * widths[b - first];
        }
        intervals.add(new Interval(data.count(i), first, widths));
      } else if (data.failed(i)) {
        exact[last] += data.count(i);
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
    // Where rounds are dear, they end at a small share of the failures' own scatter.
    double settled =
        Math.min(
            1e-3 * Math.sqrt(data.failures()),
            1e-9 * data.failures() * (1 + intervals.size() / 30.0));
    for (int round = 0; round < MOST_ROUNDS && change > settled; round++) {
      Interrupts.check();
      double[] events = exact.clone();
      for (Interval interval : intervals) {
        double chance = Chance.of(interval.cumulative(hazard));
        for (int k = 0; chance > 0 && k < interval.widths.length; k++) {
          events[interval.first + k] +=
              interval.count / chance * hazard[interval.first + k] * interval.widths[k];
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
    for (Interval interval : intervals) {
      double total = interval.cumulative(hazard);
      double curvature = total > 0 ? interval.count / Math.pow(2 * Math.sinh(total / 2), 2) : 0;
      int first = interval.first;
      for (int a = first; curvature > 0 && a < first + interval.widths.length; a++) {
        double own = curvature * hazard[a] * interval.widths[a - first];
        for (int b = first; free[a] && b < first + interval.widths.length; b++) {
          information.addToEntry(a, b, free[b] ? own * hazard[b] * interval.widths[b - first] : 0);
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
            .limit(MOST_INSPECTIONS + 1)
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

  /** The stretch that holds an age, or ends at it. */
  private int stretch(double age) {
    int found = Arrays.binarySearch(edges, age);
    return Math.max(0, Math.min(size - 1, (found >= 0 ? found : ~found) - 1));
  }

  private double overlap(double from, double to, int stretch) {
    return Math.max(0, Math.min(to, edges[stretch + 1]) - Math.max(from, edges[stretch]));
  }

  private double age(double time) {
    return time * data.scale();
  }

  /** A quantile of the gamma distribution with scale 1. */
  static double gamma(double shape, double probability) {
    return new GammaDistribution(null, shape, 1).inverseCumulativeProbability(probability);
  }
}
