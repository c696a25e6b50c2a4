package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.ageingtest.nulls.Control;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;

/** Imputes imprecise times until each test knows its relative efficiency to about 3% of itself. */
final class Imputations {
  private static final int[] LADDER = {20, 100, 500, 2500, 7500};
  private static final double PRECISION = 0.03;

  private Imputations() {}

  /**
   * Each test's D in each of its imputations. Neither depends on the other tests.
   *
   * @param enough told a test's first imputations; true if it has no use for more
   */
  static Map<TestSpec, double[]> of(
      FittedSample sample,
      List<TestSpec> tests,
      BiPredicate<TestSpec, double[]> enough,
      Simulator simulator) {
    Map<TestSpec, double[]> found = new HashMap<>();
    List<TestSpec> open = tests;
    for (int rung = 0; rung < LADDER.length && !open.isEmpty(); rung++) {
      int count = LADDER[rung];
      Experiment experiment = sample.imputations(open);
      simulator.progress().begin("Imputing times", experiment.cost() * count);
      double[][] values = simulator.values(experiment, Replicates.first(count, sample.seed()));
      List<TestSpec> next = new ArrayList<>();
      for (int t = 0; t < open.size(); t++) {
        TestSpec test = open.get(t);
        double[] own = values[t];
        found.put(test, own);
        boolean affordable =
            sample.imputations(List.of(test)).cost() * 5 * count <= Control.BUDGET / 2;
        if (!(rung == 0 && enough.test(test, own))
            && affordable
            && !precise(own, test.measure(), sample.size())) {
          next.add(test);
        }
      }
      open = next;
    }
    return found;
  }

  /** By the asymptotic null variance, so that the seed of the null distribution has no say. */
  private static boolean precise(double[] values, Measure measure, int size) {
    double lost = Math.min(0.99, StatUtils.variance(values) / Math.pow(measure.nullSd(size), 2));
    return lost * Math.sqrt(2.0 / values.length) <= PRECISION * (1 - lost);
  }
}
