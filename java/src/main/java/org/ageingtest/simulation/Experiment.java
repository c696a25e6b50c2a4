package org.ageingtest.simulation;

import java.util.function.Consumer;
import org.ageingtest.distribution.Draws;
import org.ageingtest.statistic.Statistic;

/**
 * A recipe for replicates: how to draw samples, and what to compute on them.
 *
 * @param subjects those of a replicate
 * @param width the statistics of a replicate
 * @param cost the work of a replicate, in the units of {@link Statistic#cost}
 * @param extraBytes the memory that a worker needs for each subject, beyond the usual
 * @param batchSize the replicates that a worker is handed at once. It must not depend on the
 *     machine
 * @param blockSize the replicates that draw from one random stream: a whole number of batches
 */
public record Experiment(
    int subjects,
    int width,
    double cost,
    int extraBytes,
    int batchSize,
    int blockSize,
    Workers workers) {
  private static final int BATCH_LIFETIMES = 2048;
  private static final int BLOCK_LIFETIMES = 32768;

  /**
   * Makes each thread's worker, which fills the outcomes that it is handed, and allocates nothing.
   */
  public interface Workers {
    Consumer<Outcome> start(Draws draws, int batchSize);
  }

  /** With batches that fit the processor's cache. */
  public Experiment(int subjects, int width, double cost, int extraBytes, Workers workers) {
    this(subjects, width, cost, extraBytes, batchSize(subjects), blockSize(subjects), workers);
  }

  /** For replicates that are dear. A simulation that goes on draws its last block again. */
  public Experiment inSmallBlocks() {
    return new Experiment(
        subjects,
        width,
        cost,
        extraBytes,
        batchSize,
        batchSize * Math.max(1, blockSize / batchSize / 4),
        workers);
  }

  static int blockSize(int subjects) {
    int batch = batchSize(subjects);
    return batch * Math.max(1, BLOCK_LIFETIMES / (batch * subjects));
  }

  private static int batchSize(int subjects) {
    return Math.max(1, BATCH_LIFETIMES / subjects);
  }
}
