package org.ageingtest.nonparametric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.cox.PiecewiseHazard;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Failures;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * The nonparametric estimate of survival, for a unit of weight 1, as a sequence of drops. For exact
 * times it is the Kaplan-Meier estimate, or with weights Breslow's. For intervals it is Turnbull's
 * estimate at the recorded ages, and is straight between them.
 *
 * @param dropStarts the age at which each drop begins
 * @param dropEnds the age at which each drop ends, which for an exact failure is where it begins
 * @param dropHazard gives the cumulative hazard of each drop, by its number
 */
public record ProductLimit(double[] dropStarts, double[] dropEnds, IntToDoubleFunction dropHazard) {
  /**
   * Overlapping intervals are fitted on at most so many of their ends, which keeps the fit quick.
   */
  private static final int MOST_AGES = 60;

  /**
   * Returns the estimate from exact failures. One among y at risk multiplies survival by 1 - 1 / y.
   */
  public static ProductLimit kaplanMeier(Lifetimes data, Failures failures) {
    double[] atRisk = failures.atRisk();
    return new ProductLimit(
        failures.age(),
        failures.age(),
        j -> data.adjusted() ? 1 / atRisk[j] : -Math.log1p(-1 / Math.max(1, atRisk[j])));
  }

  /**
   * Returns the estimate from interval-censored failures.
   *
   * @param weights each covariate pattern's relative hazard
   * @param survived the age from which the curve starts
   */
  public static ProductLimit turnbull(Lifetimes data, double[] weights, double survived) {
    double[] edges = Vectors.distinct(new double[] {data.start(), data.last()}, intervalEnds(data));
    PiecewiseHazard fit = PiecewiseHazard.between(edges, data, weights);
    double[] survivors = RiskTable.of(data, edges, c -> weights[c]);
    int[] drops =
        IntStream.range(0, edges.length - 1)
            .filter(j -> fit.hazard(j) > 0 && Lifetimes.later(edges[j + 1], survived))
            .toArray();
    double[] starts = Arrays.stream(drops).mapToDouble(j -> Math.max(survived, edges[j])).toArray();
    double[] ends = Arrays.stream(drops).mapToDouble(j -> edges[j + 1]).toArray();
    double[] hazards = new double[drops.length];
    for (int k = 0; k < drops.length; k++) {
      double fraction = (ends[k] - starts[k]) / (ends[k] - edges[drops[k]]);
      hazards[k] =
          survivors[drops[k]] > 0 ? fit.hazard(drops[k]) * fraction : Double.POSITIVE_INFINITY;
    }
    return new ProductLimit(starts, ends, k -> hazards[k]);
  }

  /** Returns the cumulative hazard that takes survival halfway down a drop with a given hazard. */
  public static double hazardOfHalfDrop(double hazard) {
    return -Math.log1p(-CumulativeHazard.failureProbability(hazard) / 2);
  }

  /**
   * Returns minus the logarithm of survival, at each of some ascending ages.
   *
   * @param hazardRatio the weight of the unit
   */
  public double[] cumulativeHazards(double[] ages, double hazardRatio) {
    double[] totals = new double[ages.length];
    double passed = 0;
    int j = 0;
    for (int k = 0; k < ages.length; k++) {
      for (; j < dropEnds.length && !Lifetimes.later(dropEnds[j], ages[k]); j++) {
        passed += hazardRatio * dropHazard.applyAsDouble(j);
      }
      double failedWithin = 0;
      if (j < dropEnds.length && dropStarts[j] < ages[k]) {
        double fraction = (ages[k] - dropStarts[j]) / (dropEnds[j] - dropStarts[j]);
        failedWithin = fraction * failureProbability(j, hazardRatio);
      }
      totals[k] = passed - Math.log1p(-failedWithin);
    }
    return totals;
  }

  /**
   * Returns the age by which a proportion have failed, or NaN if that is never reached. Where the
   * curve is level at just that proportion, it is the middle of that stretch, as with the median of
   * an even number of values.
   */
  public double quantile(double probability, double hazardRatio) {
    double failed = 0;
    for (int j = 0; j < dropEnds.length; j++) {
      double drop = (1 - failed) * failureProbability(j, hazardRatio);
      if (Math.abs(failed + drop - probability) <= 1e-9 * probability) {
        return j + 1 < dropEnds.length ? dropEnds[j] / 2 + dropStarts[j + 1] / 2 : dropEnds[j];
      }
      if (failed + drop > probability) {
        return dropStarts[j] + (dropEnds[j] - dropStarts[j]) * (probability - failed) / drop;
      }
      failed += drop;
    }
    return Double.NaN;
  }

  /**
   * Returns the proportion that have failed by the end of the first step, or 0 if there is none.
   */
  public double firstStep(double hazardRatio) {
    return dropEnds.length == 0
        ? 0
        : CumulativeHazard.failureProbability(
            cumulativeHazards(new double[] {dropEnds[0]}, hazardRatio)[0]);
  }

  /** Returns the area under the curve, from the age at which it starts to a later one. */
  public double area(double start, double end, double hazardRatio) {
    double area = 0;
    double survival = 1;
    double age = start;
    for (int j = 0; j < dropEnds.length && dropStarts[j] < end; j++) {
      double stop = Math.min(end, dropEnds[j]);
      double fraction =
          stop < dropEnds[j] ? (stop - dropStarts[j]) / (dropEnds[j] - dropStarts[j]) : 1;
      double failing = fraction * failureProbability(j, hazardRatio);
      area += survival * (stop - age - failing * (stop - dropStarts[j]) / 2);
      survival *= 1 - failing;
      age = stop;
    }
    return area + survival * (end - age);
  }

  /** Returns the probability that a unit which reaches a drop fails in it. */
  private double failureProbability(int drop, double hazardRatio) {
    return CumulativeHazard.failureProbability(hazardRatio * dropHazard.applyAsDouble(drop));
  }

  /**
   * Returns the ages at which the hazard may change: all those of a schedule, and else a selection.
   */
  private static double[] intervalEnds(Lifetimes data) {
    boolean shared = Schedule.of(data).isPresent();
    double[] all =
        Vectors.distinct(
            IntStream.range(0, data.rows())
                .filter(i -> !shared || data.failed(i))
                .mapToDouble(data::lower)
                .toArray(),
            IntStream.range(0, data.rows()).filter(data::failed).mapToDouble(data::time).toArray());
    int[] apart =
        IntStream.range(0, all.length)
            .filter(k -> k == 0 || Lifetimes.later(all[k], all[k - 1]))
            .toArray();
    int kept = shared ? apart.length : Math.min(MOST_AGES, apart.length);
    return IntStream.range(0, kept)
        .mapToDouble(k -> all[apart[(int) (k * (apart.length - 1L) / Math.max(1, kept - 1))]])
        .toArray();
  }
}
