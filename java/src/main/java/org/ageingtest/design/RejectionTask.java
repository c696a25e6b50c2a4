package org.ageingtest.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * Counts the replicates of a cell that lie beyond each of their cutoffs.
 *
 * @param lawKeys the {@link Cell#lawKey keys} of the null laws, ascending
 * @param cutoffs for each null law and test, three cutoffs of the upper tail and three of the
 *     lower; the answer has the same layout
 */
record RejectionTask(Cell cell, Replicates range, int[] lawKeys, double[] cutoffs) implements Task {
  static final int CUTOFFS = 6;

  /** Where the cutoffs of a null law and test start. */
  static int index(Cell cell, int law, int test) {
    return (law * cell.tests().size() + test) * CUTOFFS;
  }

  @Override
  public double cost() {
    return cell.cost(range);
  }

  @Override
  public int suppliedSize() {
    return cell.suppliedSize();
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    List<Counter> counters = simulator.run(cell.experiment(range, supplied), range, Counter::new);
    return total(counters.stream().map(counter -> counter.counts).toList());
  }

  /** Adds up the counts of several threads or pieces. */
  static double[] total(List<double[]> parts) {
    double[] total = new double[parts.get(0).length];
    for (double[] part : parts) {
      Arrays.setAll(total, i -> total[i] + part[i]);
    }
    return total;
  }

  private final class Counter implements Consumer<Outcome> {
    private final double[] counts = new double[cutoffs.length];
    private final int[] lawSizes =
        Arrays.stream(lawKeys).map(key -> cell.nullLaw(key).size()).toArray();
    private final List<Statistic> statistics =
        cell.tests().stream().map(TestSpec::statistic).toList();

    @Override
    public void accept(Outcome outcome) {
      for (int k = 0; k < outcome.count(); k++) {
        int size = outcome.sizes()[k];
        int law = Arrays.binarySearch(lawKeys, cell.lawKey(outcome, k));
        if (law >= 0) {
          count(outcome, k, law, size);
        } else if (size > 0 && cell.sizeVaries()) {
          throw new InputException(
              InputException.Kind.ARGUMENT,
              "`family` drew different samples from the same seed. It must draw from R's generator alone.");
        }
      }
    }

    private void count(Outcome outcome, int replicate, int law, int size) {
      for (int t = 0; t < cell.tests().size(); t++) {
        double value = outcome.values(t)[replicate];
        if (!cell.published()) {
          value = statistics.get(t).rescale(value, size, lawSizes[law]);
        }
        int upper = index(cell, law, t);
        for (int i = upper; i < upper + CUTOFFS / 2; i++) {
          counts[i] += value > cutoffs[i] ? 1 : 0;
          counts[i + CUTOFFS / 2] += value < cutoffs[i + CUTOFFS / 2] ? 1 : 0;
        }
      }
    }
  }
}
