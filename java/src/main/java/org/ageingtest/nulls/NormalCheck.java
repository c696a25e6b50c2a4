package org.ageingtest.nulls;

import java.util.function.Function;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Statistic;

/** Sets a normal null distribution against a short simulation, whose seed is fixed. */
public final class NormalCheck {
  private NormalCheck() {}

  /** The share of constant hazards that lie in each of the normal's tails of this probability. */
  public static Tails levels(
      NormalNull normal,
      NullHypothesis hypothesis,
      Statistic statistic,
      double tail,
      Simulator simulator) {
    Nulls nulls = new Nulls(Control.glance(), 0, simulator);
    if (normal.plan() instanceof NullPlan.NormalLimit) {
      return levels(normal, nulls.of(hypothesis, statistic), tail);
    }
    // A fitted normal has the right mean and spread. Only its shape is in doubt, and a complete
    // sample shows that cheaply.
    NullDistribution complete = nulls.of(NullHypothesis.complete(hypothesis.size()), statistic);
    NullPlan limit = new NullPlan.NormalLimit(hypothesis.size());
    return levels(new NormalNull(limit, complete.mean(), complete.sd()), complete, tail);
  }

  /** The same, where the caller has its own way to simulate. */
  public static Tails levels(
      NormalNull normal, Function<Control, NullDistribution> simulated, double tail) {
    return levels(normal, simulated.apply(Control.glance()), tail);
  }

  private static Tails levels(NormalNull normal, NullDistribution simulated, double tail) {
    double upper = normal.critical(tail);
    return new Tails(
        simulated.tails(upper).upper(), simulated.tails(2 * normal.mean() - upper).lower());
  }
}
