package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Completes imprecise times until each test knows the share that it keeps to about 3% of itself.
 */
final class Completions {
  private static final int[] LADDER = {20, 100, 500, 2500, 7500};
  private static final double PRECISION = 0.03;

  private Completions() {}

  /**
   * Each test's D in each of its completions. Neither depends on the other tests.
   *
   * @param enough told a test's first completions; true if it has no use for more
   */
  static Map<TestSpec, double[]> of(
      Reading reading,
      List<TestSpec> tests,
      BiPredicate<TestSpec, double[]> enough,
      Simulator simulator) {
    Map<TestSpec, double[]> found = new HashMap<>();
    List<TestSpec> open = tests;
    for (int rung = 0; rung < LADDER.length && !open.isEmpty(); rung++) {
      int count = LADDER[rung];
      Experiment experiment = reading.completions(open);
      simulator.progress().begin("Imputing times", experiment.cost() * count);
      double[] values = simulator.values(experiment, Replicates.first(count, reading.seed()));
      List<TestSpec> next = new ArrayList<>();
      for (int t = 0; t < open.size(); t++) {
        TestSpec test = open.get(t);
        double[] own = Arrays.copyOfRange(values, t * count, (t + 1) * count);
        found.put(test, own);
        boolean affordable =
            reading.completions(List.of(test)).cost() * 5 * count <= Method.BUDGET / 4;
        if (!(rung == 0 && enough.test(test, own))
            && affordable
            && !precise(own, test.measure(), reading.size())) {
          next.add(test);
        }
      }
      open = next;
    }
    return found;
  }

  /** By the asymptotic null variance, so that the seed of the null law has no say. */
  private static boolean precise(double[] values, Measure measure, int size) {
    double lost = Math.min(0.99, StatUtils.variance(values) / Math.pow(measure.nullSd(size), 2));
    return lost * Math.sqrt(2.0 / values.length) <= PRECISION * (1 - lost);
  }
}
