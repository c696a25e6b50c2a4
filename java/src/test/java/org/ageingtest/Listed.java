package org.ageingtest;

import java.util.Collections;
import java.util.List;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.nulls.Simulation;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Classical;

/** Experiments whose replicates are given: a list for each statistic. */
public final class Listed {
  private Listed() {}

  public static Experiment of(double[]... columns) {
    return new Experiment(
        1,
        columns.length,
        1,
        0,
        (draws, batchSize) ->
            outcome -> {
              for (int t = 0; t < columns.length; t++) {
                for (int k = 0; k < outcome.count(); k++) {
                  outcome.values(t)[k] =
                      columns[t][(int) (outcome.first() + k) % columns[t].length];
                }
              }
            });
  }

  public static List<SimulatedNull> distributions(double[]... columns) {
    return SimulatedNull.of(
        new NullPlan(Basis.EXACT, 3, columns[0].length),
        new Simulation(of(columns), 0, new Simulator(1)),
        Collections.nCopies(columns.length, Classical.NBUE),
        columns[0].length);
  }
}
