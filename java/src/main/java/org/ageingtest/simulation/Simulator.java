package org.ageingtest.simulation;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ageingtest.distribution.Draws;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;

/**
 * Runs the replicates of an experiment on threads.
 *
 * <p>Replicates come in batches that fit the processor's cache, and batches in blocks. Both depend
 * only on the experiment, and block b draws from the seed's generator after b jumps of 2^128 steps.
 * So a replicate is the same whichever thread or machine computes it. Interrupting the calling
 * thread stops the run with a {@link CancellationException}.
 */
public record Simulator(int threads, Progress progress) {
  /** The most that a worker holds for each subject: about twenty arrays of doubles. */
  private static final long BYTES_PER_SUBJECT = 160;

  public Simulator {
    if (threads < 1) {
      throw Kind.ARGUMENT.because("`threads` must be at least 1, not %s.", threads);
    }
  }

  public Simulator(int threads) {
    this(threads, new Progress());
  }

  /**
   * Runs a range of replicates. The collector gets every batch, on its own thread, in any order.
   */
  public void run(Experiment experiment, Replicates range, Consumer<Outcome> collector) {
    Blocks blocks = new Blocks(range, experiment.blockSize());
    long each = (BYTES_PER_SUBJECT + experiment.extraBytes()) * experiment.subjects();
    long fitting = Runtime.getRuntime().maxMemory() / 2 / each;
    long workers = Math.min(Math.min(threads, fitting), blocks.count());
    Threads.together((int) workers, () -> work(experiment, blocks, collector));
  }

  /**
   * Starts some jobs in order, each on a thread that is free. A refusal is left for the job to give
   * when it is asked again, so that which one a caller meets does not depend on the threads.
   */
  public void prepare(List<Supplier<?>> jobs) {
    Queue<Supplier<?>> left = new ConcurrentLinkedQueue<>(jobs);
    Runnable work =
        () -> Stream.generate(left::poll).takeWhile(Objects::nonNull).forEach(Simulator::attempt);
    Threads.together(Math.min(threads, jobs.size()), work);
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
    run(experiment, range, keep);
    return all;
  }

  @SuppressWarnings("ReturnValueIgnored") // The job keeps its own result.
  private static void attempt(Supplier<?> job) {
    try {
      job.get();
    } catch (InputException ignored) {
      // The job throws it again when its result is asked for.
    }
  }

  private void work(Experiment experiment, Blocks blocks, Consumer<Outcome> collector) {
    try {
      int batch = experiment.batchSize();
      double cost = experiment.cost();
      Draws draws = new Draws(0);
      Outcome outcome = new Outcome(experiment.width(), batch);
      Consumer<Outcome> worker = experiment.workers().start(draws, batch);
      for (long from = blocks.take(draws); from >= 0; from = blocks.take(draws)) {
        long to = Math.min(from + experiment.blockSize(), blocks.range.to());
        for (long first = from; first < to; first += batch) {
          Interrupts.check();
          outcome.cover(first, (int) Math.min(batch, to - first));
          worker.accept(outcome);
          collector.accept(outcome);
        }
        progress.advance((double) (to - from) * cost);
      }
    } finally {
      // After a failure, this makes the other threads stop at the end of their blocks.
      blocks.close();
    }
  }
}
