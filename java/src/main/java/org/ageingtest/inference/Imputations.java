package org.ageingtest.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ageingtest.nulls.Control;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;

/** Imputes imprecise times until each test knows its relative efficiency to about 3% of itself. */
final class Imputations {
  private static final int[] LADDER = {20, 100, 500, 2500, 7500};
  private static final double PRECISION = 0.03;

  private final FittedSample sample;

  /** Each test's D in each of its imputations. Neither depends on the other tests. */
  private final Map<TestSpec, double[]> found = new HashMap<>();

  Imputations(FittedSample sample) {
    this.sample = sample;
  }

  /** Each test's first few. */
  List<double[]> few(List<TestSpec> tests, Simulator simulator) {
    run(tests.stream().filter(test -> !found.containsKey(test)).toList(), LADDER[0], simulator);
    return tests.stream().map(test -> Arrays.copyOf(found.get(test), LADDER[0])).toList();
  }

  List<double[]> enough(List<TestSpec> tests, Simulator simulator) {
    few(tests, simulator);
    for (int count : LADDER) {
      run(tests.stream().filter(test -> wants(test, count)).toList(), count, simulator);
    }
    return tests.stream().map(found::get).toList();
  }

  private void run(List<TestSpec> tests, int count, Simulator simulator) {
    if (!tests.isEmpty()) {
      Experiment experiment = sample.imputations(tests);
      simulator.progress().begin("Imputing times", experiment.cost() * count);
      double[][] values = simulator.values(experiment, Replicates.first(count, sample.seed()));
      for (int t = 0; t < tests.size(); t++) {
        found.put(tests.get(t), values[t]);
      }
    }
  }

  private boolean wants(TestSpec test, int count) {
    double[] values = found.get(test);
    double variance = Math.pow(test.measure().nullSd(sample.size()), 2);
    double lost = Math.min(0.99, StatUtils.variance(values) / variance);
    return values.length < count
        && lost * Math.sqrt(2.0 / values.length) > PRECISION * (1 - lost)
        && sample.imputations(List.of(test)).cost() * count <= Control.BUDGET / 2;
  }
}
