package org.ageingtest.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;

/**
 * Counts the studies of a cell that lie beyond each of their cutoffs. The answer has, for each null
 * distribution and test, three counts of the upper tail and three of the lower.
 */
record RejectionTask(Cell cell, Replicates range, CellCutoffs cutoffs) implements Task {
  /** Where the counts of a null distribution and test start. */
  static int index(Cell cell, int place, int test) {
    return (place * cell.tests().size() + test) * 6;
  }

  @Override
  public double cost() {
    return cell.cost() * (double) range.count();
  }

  @Override
  public int suppliedSize() {
    return cell.suppliedSize();
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    Experiment studies = new StudyExperiment(cell, cell.trial(range, supplied), cutoffs);
    List<Counter> counters = simulator.run(studies, range, Counter::new);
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
    private final double[] counts = new double[index(cell, cutoffs.keys().length, 0)];

    @Override
    public void accept(Outcome outcome) {
      int tests = cell.tests().size();
      for (int k = 0; k < outcome.count(); k++) {
        int place = (int) outcome.values(tests)[k];
        for (int t = 0; place >= 0 && t < tests; t++) {
          count(outcome.values(t)[k], cutoffs.of(place, t), index(cell, place, t));
        }
      }
    }

    private void count(double value, CellCutoffs.Cutoff cutoff, int at) {
      for (int i = 0; i < 3; i++) {
        counts[at + i] += value > cutoff.upper()[i] ? 1 : 0;
        counts[at + 3 + i] += value < cutoff.lower()[i] ? 1 : 0;
      }
    }
  }
}
