package org.ageingtest.design;

import org.ageingtest.family.CensoringRate;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;

/** Finds the censoring rate for the caller's own law, from a pilot of its samples. */
record CensoringTask(int suppliedSize, Replicates range, double share) implements Task {
  private static final int PILOT_LIFETIMES = 200_000;

  static CensoringTask of(int n, double share, long seed) {
    return new CensoringTask(n, Replicates.first((PILOT_LIFETIMES + n - 1) / n, seed), share);
  }

  @Override
  public double cost() {
    return (double) range.count() * suppliedSize;
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    return new double[] {CensoringRate.of(supplied, share)};
  }
}
