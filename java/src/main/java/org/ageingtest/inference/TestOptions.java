package org.ageingtest.inference;

import org.ageingtest.nulls.Control;
import org.ageingtest.sample.Limits;

/**
 * How to carry out a test.
 *
 * @param replicates the number B of simulated samples
 */
public record TestOptions(
    Alternative alternative, Method method, Route route, long replicates, long seed) {

  public TestOptions {
    Limits.require("B", (double) replicates, 1, (double) Limits.TEST_REPLICATES);
  }

  /** The defaults: against ageing, by spacings, and simulated within a few seconds. */
  public static TestOptions seeded(long seed) {
    return new TestOptions(
        Alternative.GREATER, Method.AUTO, Route.SPACINGS, Control.TEST_REPLICATES, seed);
  }

  Control control() {
    return switch (method) {
      case AUTO -> Control.auto(replicates);
      case MONTE_CARLO -> Control.inFull(replicates);
      case ASYMPTOTIC -> Control.normal();
    };
  }
}
