package org.ageingtest.inference;

import org.ageingtest.simulation.Experiment;
import org.ageingtest.statistic.Statistic;

/** How a p-value is found. */
public enum Method {
  /** By simulation, unless that would take more than a few seconds. The replicates have no say. */
  AUTO,
  MONTE_CARLO,
  ASYMPTOTIC;

  /** The fewest replicates that {@link #AUTO} prefers to a normal law. */
  static final int PRECISE = 9999;

  /** A few seconds of work, in the units of {@link Statistic#cost}. */
  public static final double BUDGET = 2e9;

  /** Whether a statistic with a normal limit is simulated at this size, if draws cost little. */
  public boolean simulates(Statistic statistic, int n) {
    return this == MONTE_CARLO
        || (this == AUTO
            && (n <= NullModel.LARGE || statistic.cost(n) * TestOptions.REPLICATES <= BUDGET));
  }

  /** Whether a default call can afford 9,999 replicates. For a modest study it waits longer. */
  public static boolean precise(Experiment experiment) {
    return experiment.cost() * PRECISE
        <= (experiment.subjects() <= NullModel.LARGE ? 10 : 2) * BUDGET;
  }

  /** The most replicates that this method runs of an experiment. */
  long mostReplicates(Experiment experiment) {
    double cost = experiment.cost();
    if (this != AUTO || cost * TestOptions.REPLICATES <= BUDGET) {
      return Long.MAX_VALUE;
    }
    if (precise(experiment)) {
      return PRECISE;
    }
    return cost * 999 <= 2 * BUDGET ? 999 : 199;
  }
}
