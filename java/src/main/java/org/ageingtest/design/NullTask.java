package org.ageingtest.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.util.KthSelector;

/**
 * Simulates a null distribution for several tests.
 *
 * @param ranks the order statistics to return for each test in turn; with none, every value
 */
record NullTask(NullCase nullCase, List<TestSpec> tests, Replicates range, int[] ranks)
    implements Task {
  Experiment experiment() {
    return nullCase.experiment(plan(), tests);
  }

  @Override
  public double cost() {
    return experiment().cost() * (double) range.count();
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    double[][] values = simulator.values(experiment(), range);
    return ranks.length == 0
        ? Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray()
        : select(t -> values[t]);
  }

  /** About so many pieces of it, each of which returns every value. */
  List<NullTask> split(int pieces) {
    return range.split(experiment().subjects(), pieces).stream()
        .map(part -> new NullTask(nullCase, tests, part, new int[0]))
        .toList();
  }

  /** The order statistics, from all the values of the pieces into which this task was cut. */
  double[] join(List<double[]> pieces) {
    int k = tests.size();
    IntFunction<Function<double[], DoubleStream>> part =
        t -> piece -> Arrays.stream(piece, piece.length / k * t, piece.length / k * (t + 1));
    return select(t -> pieces.stream().flatMapToDouble(part.apply(t)).toArray());
  }

  private double[] select(IntFunction<double[]> valuesOfTest) {
    double[] selected = new double[tests.size() * ranks.length];
    int[] pivots = new int[1023];
    KthSelector selector = new KthSelector();
    NullPlan plan = plan();
    for (int t = 0; t < tests.size(); t++) {
      double[] values = valuesOfTest.apply(t);
      Arrays.fill(pivots, -1);
      for (int r = 0; r < ranks.length; r++) {
        double value = selector.select(values, pivots, ranks[r]);
        double below = (ranks[r] + 0.5) / values.length;
        selected[t * ranks.length + r] = plan.move(tests.get(t).statistic(), value, below);
      }
    }
    return selected;
  }

  private NullPlan plan() {
    return nullCase.plan(tests, Control.table((int) range.count()));
  }
}
