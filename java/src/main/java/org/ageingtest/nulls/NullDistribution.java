package org.ageingtest.nulls;

import java.util.Collection;

/** The distribution of a statistic under constant hazards, however it was made. */
public sealed interface NullDistribution permits SimulatedNull, NormalNull {
  NullPlan plan();

  Tails tails(double observed);

  /** Says which values' tails will be asked for, so that replicates that are not held run once. */
  default void expect(Collection<Double> observed) {}

  /** The value that a statistic must pass to have an upper tail of at most this probability. */
  double critical(double tail);

  Scores scores();

  double mean();

  double sd();
}
