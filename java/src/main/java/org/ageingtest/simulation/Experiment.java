package org.ageingtest.simulation;

import java.util.function.Consumer;
import org.ageingtest.family.Draws;
import org.ageingtest.statistic.Statistic;

/** A recipe for replicates: how to draw samples, and what to compute on them. */
public interface Experiment {
  /** The number of subjects in a replicate. It alone fixes the batches and blocks. */
  int subjects();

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
