package org.ageingtest.inference;

import org.ageingtest.statistic.TestSpec;

/**
 * How to carry out a test.
 *
 * @param replicates the number B of simulated samples
 */
public record TestOptions(
    Alternative alternative, Method method, Route route, long replicates, long seed) {
  /** The default B, which makes (B + 1) alpha a whole number at the usual levels. */
  public static final int REPLICATES = 99_999;

  public TestOptions {
    Limits.require("B", (double) replicates, 1, (double) Limits.TEST_REPLICATES);
  }

  /** The defaults: against ageing, by spacings, and simulated unless the sample is very large. */
  public static TestOptions seeded(long seed) {
    return new TestOptions(Alternative.GREATER, Method.AUTO, Route.SPACINGS, REPLICATES, seed);
  }

  TestOptions of(TestSpec test) {
    return new TestOptions(alternative.of(test), method, route, replicates, seed);
  }
}
