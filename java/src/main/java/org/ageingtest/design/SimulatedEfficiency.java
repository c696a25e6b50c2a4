package org.ageingtest.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ageingtest.distribution.Family;
import org.ageingtest.nulls.CompleteSamples;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.published.Form;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Limits;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.SampleWise;
import org.ageingtest.statistic.Statistic;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The Pitman efficiency of a statistic that has no known influence function. By Le Cam's third
 * lemma it is the family's bound, times the limit of the statistic's null correlation with the
 * family's summed score, both on samples of mean 1.
 *
 * <p>That correlation misses its limit by about c / n, which near the bound is many standard
 * errors. So it is found at n and at a quarter of n, and extrapolated.
 */
public record SimulatedEfficiency(int n, int replicates, long seed, Simulator simulator) {
  /** A normal variable has 5% of its values this many standard deviations below its mean. */
  private static final double TAIL = 1.645;

  public SimulatedEfficiency {
    Limits.require("n", n, 20, Limits.SUBJECTS);
    Limits.require("B", replicates, 100, Limits.SCREEN_REPLICATES);
  }

  /** Against each family. */
  public List<Efficiency> of(Statistic statistic, List<Family> families) {
    double[] bounds =
        families.stream().mapToDouble(one -> Efficiency.bound(one, Form.INVARIANT)).toArray();
    double[][] large = standardised(statistic, families, n);
    double[][] small = standardised(statistic, families, n / 4);
    double weight = Math.floor(n / 4.0) / (n - Math.floor(n / 4.0));
    List<Efficiency> found = new ArrayList<>();
    for (int f = 0; f < bounds.length; f++) {
      double[] near = correlation(large[0], large[f + 1]);
      double[] far = correlation(small[0], small[f + 1]);
      double limit = Math.max(-1, Math.min(1, near[0] + weight * (near[0] - far[0])));
      double error = Math.hypot((1 + weight) * near[1], weight * far[1]);
      found.add(
          new Efficiency(bounds[f] * limit, bounds[f], bounds[f] * error, 0, normal(large[0])));
    }
    return found;
  }

  /** The statistic, and then each family's score, over null samples of a size. */
  private double[][] standardised(Statistic statistic, List<Family> families, int size) {
    List<Statistic> all = new ArrayList<>(List.of(statistic));
    for (Family family : families) {
      SampleWise score =
          (y, from, to, scratch) -> Arrays.stream(y, from, to).map(family::score).sum();
      all.add(score);
    }
    Experiment experiment = CompleteSamples.UNIT_FREE.of(size, all);
    simulator.progress().begin("Simulating efficiencies", experiment.cost() * replicates);
    double[][] values =
        simulator.values(experiment, Replicates.first(replicates, Replicates.seedFor(seed, size)));
    for (double[] column : values) {
      double mean = StatUtils.mean(column);
      double range = StatUtils.max(column) - StatUtils.min(column);
      if (!(range > 1e-12 * Math.abs(mean))) {
        throw Kind.ARGUMENT.because(
            "A function in `test` gave one value on every sample of %s, and so has no efficiency. Each sample has mean 1.",
            size);
      }
      // The range comes first, so that no square overflows.
      Arrays.setAll(column, i -> (column[i] - mean) / range);
      Vectors.scale(column, 0, replicates, 1 / Math.sqrt(StatUtils.sumSq(column) / replicates));
    }
    return values;
  }

  /**
   * Returns the correlation of two standardised variables, and its nonparametric standard error.
   */
  private double[] correlation(double[] x, double[] y) {
    double r = Vectors.dot(x, y, 0, replicates) / replicates;
    double[] influence = new double[replicates];
    Arrays.setAll(influence, i -> x[i] * y[i] - r * (x[i] * x[i] + y[i] * y[i]) / 2);
    return new double[] {r, Math.sqrt(StatUtils.sumSq(influence)) / replicates};
  }

  /** Whether neither 5% tail of the normal distribution plainly holds under half of that. */
  private boolean normal(double[] z) {
    long fewer =
        Math.min(
            Arrays.stream(z).filter(x -> x < -TAIL).count(),
            Arrays.stream(z).filter(x -> x > TAIL).count());
    return fewer >= 0.025 * replicates - 2 * Math.sqrt(0.025 * replicates);
  }
}
