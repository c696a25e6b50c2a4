package org.ageingtest.design;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.family.CensoringRate;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;

/**
 * From samples of the caller's own distribution: the censoring rate, and then the {@link
 * ExpectedFailures}.
 */
record PilotTask(int suppliedSize, Replicates range, double age, Design design) implements Task {
  private static final int LIFETIMES = 200_000;

  static PilotTask of(int n, double age, Design design) {
    return new PilotTask(n, Replicates.first((LIFETIMES + n - 1) / n, design.seed()), age, design);
  }

  @Override
  public double cost() {
    return (double) range.count() * suppliedSize;
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    double rate = CensoringRate.of(supplied, design.censored());
    return new double[] {
      rate,
      mean(supplied, t -> t <= design.followUp() ? Math.exp(-rate * t) : 0),
      mean(supplied, t -> t > design.followUp() ? 1 : 0),
      mean(supplied, t -> t > age ? 1 : 0)
    };
  }

  private static double mean(double[] sample, DoubleUnaryOperator term) {
    return Arrays.stream(sample).map(term).sum() / sample.length;
  }
}
