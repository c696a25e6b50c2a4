package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;

/** The replicates of one experiment under one seed. They are run when they are first asked for. */
public final class Simulation {
  private final Experiment experiment;
  private final long seed;
  private final Simulator simulator;
  private final Map<List<Integer>, Ranks> ranks = new HashMap<>();
  private double[][] held = {{}};

  public Simulation(Experiment experiment, long seed, Simulator simulator) {
    this.experiment = experiment;
    this.seed = seed;
    this.simulator = simulator;
  }

  /** The first so many values of one statistic, which must not be changed. */
  synchronized double[] first(int column, int count) {
    if (held[0].length < count) {
      // A block that was begun is run again from its start, and gives the same values.
      int from = held[0].length - held[0].length % experiment.blockSize();
      begin(count - from);
      double[][] more = simulator.values(experiment, new Replicates(seed, from, count));
      for (int t = 0; from > 0 && t < more.length; t++) {
        double[] all = Arrays.copyOf(held[t], count);
        System.arraycopy(more[t], 0, all, from, count - from);
        more[t] = all;
      }
      held = more;
    }
    return held[0].length == count ? held[column] : Arrays.copyOf(held[column], count);
  }

  /** The ranks of those values, which all the samples that share them can use. */
  synchronized Ranks ranks(int column, int count, double tolerance) {
    return ranks.computeIfAbsent(
        List.of(column, count), key -> Ranks.of(first(column, count), tolerance));
  }

  /** Counts the first so many values of a statistic, without holding them. */
  void count(int column, long replicates, List<Tails.Counts> totals) {
    begin(replicates);
    Consumer<Outcome> count =
        got -> totals.forEach(one -> one.add(got.values(column), got.count()));
    simulator.run(experiment, Replicates.first(replicates, seed), count);
  }

  private void begin(long replicates) {
    simulator
        .progress()
        .begin("Simulating the null distribution", experiment.cost() * (double) replicates);
  }
}
