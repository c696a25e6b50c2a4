package org.ageingtest;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.ageingtest.family.Draws;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Nbue;

/** An experiment whose replicates are given: a list for each statistic. */
public record Listed(double[]... columns) implements Experiment {
  public static List<SimulatedNull> distributions(double[]... columns) {
    return SimulatedNull.of(
        new NullPlan.Exact(3, columns[0].length),
        new Listed(columns),
        Collections.nCopies(columns.length, new Nbue()),
        0,
        new Simulator(1));
  }

  @Override
  public int subjects() {
    return 1;
  }

  @Override
  public int width() {
    return columns.length;
  }

  @Override
  public double cost() {
    return 1;
  }

  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    return outcome -> {
      for (int t = 0; t < columns.length; t++) {
        for (int k = 0; k < outcome.count(); k++) {
          outcome.values(t)[k] = columns[t][(int) (outcome.first() + k) % columns[t].length];
        }
      }
    };
  }
}
