package org.ageingtest.design;

import java.util.Arrays;
import java.util.List;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.util.KthSelector;

/**
 * Simulates a null law for several tests.
 *
 * @param ranks the order statistics to return for each test in turn; with none, every value
 */
record NullTask(NullLaw law, List<TestSpec> tests, Replicates range, int[] ranks) implements Task {
  @Override
  public double cost() {
    return law.experiment(tests).cost() * (double) range.count();
  }

  @Override
  public int suppliedSize() {
    return 0;
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    double[] values = simulator.values(law.experiment(tests), range);
    return ranks.length == 0 ? values : select(List.of(values));
  }

  /** The order statistics, from all the values of the pieces into which this task was cut. */
  double[] select(List<double[]> pieces) {
    double[] selected = new double[tests.size() * ranks.length];
    double[] one = new double[(int) range.count()];
    int[] pivots = new int[1023];
    KthSelector selector = new KthSelector();
    for (int t = 0; t < tests.size(); t++) {
      int filled = 0;
      for (double[] piece : pieces) {
        int count = piece.length / tests.size();
        System.arraycopy(piece, t * count, one, filled, count);
        filled += count;
      }
      Arrays.fill(pivots, -1);
      for (int r = 0; r < ranks.length; r++) {
        selected[t * ranks.length + r] = selector.select(one, pivots, ranks[r]);
      }
    }
    return selected;
  }
}
