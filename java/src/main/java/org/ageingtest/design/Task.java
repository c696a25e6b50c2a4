package org.ageingtest.design;

import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Statistic;

/**
 * A piece of a table. It is plain data, so that it can be sent to another machine, and its answer
 * is the same wherever it runs.
 */
public sealed interface Task permits NullTask, StudyTask, JudgingTask, ExpectedFailures.Pilot {
  Replicates range();

  /** The work, in the units of {@link Statistic#cost}. */
  double cost();

  /**
   * The size of the samples that the caller must draw from its own distribution, one per replicate;
   * or 0.
   */
  default int suppliedSize() {
    return 0;
  }

  /**
   * Computes the answer.
   *
   * @param supplied the caller's samples end to end, if the task asks for any
   */
  double[] run(Simulator simulator, double[] supplied);
}
