package org.ageingtest.inference;

import org.ageingtest.statistic.Statistic;

/** How a p-value is found. */
public enum Method {
  /** By simulation, unless that would take more than a few seconds. */
  AUTO,
  MONTE_CARLO,
  ASYMPTOTIC;

  /** The most work that {@link #AUTO} simulates, in the units of {@link Statistic#cost}. */
  private static final double BUDGET = 2e9;

  public boolean simulates(Statistic statistic, int n, long replicates) {
    return this == MONTE_CARLO
        || (this == AUTO && statistic.cost(n) * (double) replicates <= BUDGET);
  }
}
