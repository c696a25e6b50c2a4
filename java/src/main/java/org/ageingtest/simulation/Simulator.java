package org.ageingtest.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ageingtest.family.Draws;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Interrupts;

/**
 * Runs the replicates of an experiment on threads.
 *
 * <p>Replicates come in batches that fit the processor's cache, and batches in blocks. Both depend
 * only on the experiment, and block b draws from the seed's generator after b jumps of 2^128 steps.
 * So a replicate is the same whichever thread or machine computes it. Interrupting the calling
 * thread stops the run with a {@link CancellationException}.
 */
public final class Simulator {
  private static final int BATCH_LIFETIMES = 2048;
  private static final int BLOCK_LIFETIMES = 32768;

  /** The most that a worker holds for each subject: about twenty arrays of doubles. */
  private static final long BYTES_PER_SUBJECT = 160;

  private final int threads;
  private final Progress progress;

  public Simulator(int threads) {
    this(threads, new Progress());
  }

  public Simulator(int threads, Progress progress) {
    if (threads < 1) {
      throw new InputException(
          InputException.Kind.ARGUMENT, "`threads` must be at least 1, not %s.", threads);
    }
    this.threads = threads;
    this.progress = progress;
  }

  public int threads() {
    return threads;
  }

  public Progress progress() {
    return progress;
  }

  /** The number of replicates in a block. */
  public static int blockSize(int subjects) {
    int batch = batchSize(subjects);
    return batch * Math.max(1, BLOCK_LIFETIMES / (batch * subjects));
  }

  static int batchSize(int subjects) {
    return Math.max(1, BATCH_LIFETIMES / subjects);
  }

  /**
   * Runs a range of replicates, and hands every batch to its thread's own collector.
   *
   * @return the collectors, for the caller to combine in a way that ignores their order
   */
  public <C extends Consumer<Outcome>> List<C> run(
      Experiment experiment, Replicates range, Supplier<C> collectors) {
    Blocks blocks = new Blocks(range, experiment.blockSize());
    long fitting =
        Runtime.getRuntime().maxMemory()
            / 2
            / ((BYTES_PER_SUBJECT + experiment.extraBytes()) * experiment.subjects());
    long workers = Math.min(Math.min(threads, fitting), blocks.count());
    List<Future<C>> helpers = new ArrayList<>();
    try {
      for (int i = 1; i < workers; i++) {
        helpers.add(Threads.submit(() -> work(experiment, blocks, collectors.get())));
      }
      List<C> results = new ArrayList<>();
      results.add(work(experiment, blocks, collectors.get()));
      for (Future<C> helper : helpers) {
        results.add(Threads.join(helper));
      }
      return results;
    } finally {
      for (Future<C> helper : helpers) {
        helper.cancel(true);
      }
    }
  }

  /** Each statistic's values over a range of replicates. */
  public double[][] values(Experiment experiment, Replicates range) {
    double[][] all = new double[experiment.width()][Math.toIntExact(range.count())];
    Consumer<Outcome> keep =
        outcome -> {
          int offset = (int) (outcome.first() - range.from());
          for (int t = 0; t < all.length; t++) {
            System.arraycopy(outcome.values(t), 0, all[t], offset, outcome.count());
          }
        };
    run(experiment, range, () -> keep);
    return all;
  }

  private <C extends Consumer<Outcome>> C work(Experiment experiment, Blocks blocks, C collector) {
    try {
      int batch = experiment.batchSize();
      double cost = experiment.cost();
      Draws draws = new Draws(Draws.stream(0));
      Outcome outcome = new Outcome(experiment.width(), batch);
      Consumer<Outcome> worker = experiment.worker(draws, batch);
      for (long from = blocks.take(draws); from >= 0; from = blocks.take(draws)) {
        long to = blocks.end(from);
        for (long first = from; first < to; first += batch) {
          Interrupts.check();
          outcome.cover(first, (int) Math.min(batch, to - first));
          worker.accept(outcome);
          collector.accept(outcome);
        }
        progress.advance((double) (to - from) * cost);
      }
      return collector;
    } finally {
      // After a failure, this makes the other threads stop at the end of their blocks.
      blocks.close();
    }
  }
}
