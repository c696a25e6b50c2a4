package org.ageingtest.simulation;

import java.util.function.Consumer;
import org.ageingtest.family.Draws;
import org.ageingtest.statistic.Statistic;

/** A recipe for replicates: how to draw samples, and what to compute on them. */
public interface Experiment {
  /** The number of subjects in a replicate. */
  int subjects();

  /** The replicates that a worker is handed at once. It must not depend on the machine. */
  default int batchSize() {
    return Simulator.batchSize(subjects());
  }

  /** The replicates that draw from one random stream: a whole number of batches. */
  default int blockSize() {
    return Simulator.blockSize(subjects());
  }

  /** The number of statistics of a replicate. */
  int width();

  /** The work of a replicate, in the units of {@link Statistic#cost}. */
  double cost();

  /**
   * A worker for one thread. It fills each {@link Outcome} that it is handed, of at most {@code
   * batchSize} replicates, and allocates nothing while it does.
   */
  Consumer<Outcome> worker(Draws draws, int batchSize);

  /** The memory that a worker needs for each subject, beyond the usual. */
  default int extraBytes() {
    return 0;
  }
}
