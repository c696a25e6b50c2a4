package org.ageingtest.curve;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.fit.PiecewiseHazard;
import org.ageingtest.numeric.Chance;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Failures;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * The survival curve that needs no model, of a unit of weight 1. For exact times it is Kaplan and
 * Meier's, or with weights, Breslow's. For intervals it is Turnbull's at the recorded ages, and
 * straight between them.
 *
 * @param from where each of its drops begins
 * @param to where that ends, which for an exact failure is the same
 * @param hazard the cumulative hazard of each
 */
public record ProductLimit(double[] from, double[] to, IntToDoubleFunction hazard) {
  /** Intervals that overlap are fitted on at most so many of their ends. */
  private static final int MOST_AGES = 60;

  /** That of exact failures. */
  public static ProductLimit of(Lifetimes data, Failures failures) {
    double[] atRisk = failures.atRisk();
    return new ProductLimit(
        failures.age(),
        failures.age(),
        j -> data.adjusted() ? 1 / atRisk[j] : -Math.log1p(-1 / Math.max(1, atRisk[j])));
  }

  /** That of intervals, after an age. */
  public static ProductLimit of(Lifetimes data, double[] weights, double survived) {
    double[] edges = Vectors.distinct(new double[] {data.start(), data.last()}, ages(data));
    PiecewiseHazard fit = PiecewiseHazard.between(edges, data, weights);
    double[] outlasting = RiskTable.of(data, edges, c -> weights[c]);
    int[] drops =
        IntStream.range(0, edges.length - 1)
            .filter(j -> fit.hazard(j) > 0 && Lifetimes.later(edges[j + 1], survived))
            .toArray();
    double[] from = Arrays.stream(drops).mapToDouble(j -> Math.max(survived, edges[j])).toArray();
    double[] to = Arrays.stream(drops).mapToDouble(j -> edges[j + 1]).toArray();
    double[] hazards = new double[drops.length];
    for (int k = 0; k < drops.length; k++) {
      double part = (to[k] - from[k]) / (to[k] - edges[drops[k]]);
      hazards[k] =
          outlasting[drops[k]] > 0 ? fit.hazard(drops[k]) * part : Double.POSITIVE_INFINITY;
    }
    return new ProductLimit(from, to, k -> hazards[k]);
  }

  private static double[] ages(Lifetimes data) {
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

  /** The cumulative hazard up to each of some ascending ages, for a multiple of the hazard. */
  public double[] hazards(double[] ages, double factor) {
    double[] totals = new double[ages.length];
    double passed = 0;
    int j = 0;
    for (int k = 0; k < ages.length; k++) {
      for (; j < to.length && !Lifetimes.later(to[j], ages[k]); j++) {
        passed += factor * hazard.applyAsDouble(j);
      }
      boolean within = j < to.length && from[j] < ages[k];
      double part = within ? (ages[k] - from[j]) / (to[j] - from[j]) * drop(j, factor) : 0;
      totals[k] = passed - Math.log1p(-part);
    }
    return totals;
  }

  /**
   * The age by which a share has failed, or NaN if it never has. Where the curve is level at just
   * that share, it is the middle of that stretch, as with the median of an even number.
   */
  public double age(double share, double factor) {
    double failed = 0;
    for (int j = 0; j < to.length; j++) {
      double drop = (1 - failed) * drop(j, factor);
      if (Math.abs(failed + drop - share) <= 1e-9 * share) {
        return j + 1 < to.length ? to[j] / 2 + from[j + 1] / 2 : to[j];
      }
      if (failed + drop > share) {
        return from[j] + (to[j] - from[j]) * (share - failed) / drop;
      }
      failed += drop;
    }
    return Double.NaN;
  }

  /** The area under the curve from the age at which it starts up to another. */
  public double area(double start, double end, double factor) {
    double area = 0;
    double alive = 1;
    double age = start;
    for (int j = 0; j < to.length && !Lifetimes.later(to[j], end); j++) {
      double drop = drop(j, factor);
      area += alive * (to[j] - age - drop * (to[j] - from[j]) / 2);
      alive *= 1 - drop;
      age = to[j];
    }
    return area + alive * (end - age);
  }

  /** The share of those who reach a drop that fail in it. */
  public double drop(int j, double factor) {
    return Chance.of(factor * hazard.applyAsDouble(j));
  }
}
