package org.ageingtest.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The engine's threads: daemons, reused between calls, and gone after five idle seconds. */
public final class Threads {
  private static final ExecutorService POOL =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          5,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          task -> {
            Thread thread = new Thread(task, "ageingtest");
            thread.setDaemon(true);
            return thread;
          });

  private Threads() {}

  public static <T> Future<T> submit(Callable<T> task) {
    return POOL.submit(task);
  }

  /**
   * Runs one task on so many threads, of which this is one. A failure of this one ends the rest.
   */
  public static void together(int count, Runnable task) {
    List<Future<?>> helpers = new ArrayList<>();
    try {
      for (int i = 1; i < count; i++) {
        helpers.add(POOL.submit(task));
      }
      task.run();
      helpers.forEach(Threads::join);
    } finally {
      helpers.forEach(helper -> helper.cancel(true));
    }
  }

  /** Waits for a result, and throws what the task threw. */
  static <T> T join(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
