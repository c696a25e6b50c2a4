package org.ageingtest.simulation;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.IterationLimit;

/** The engine's threads: daemons, reused between calls, and gone after five idle seconds. */
public final class Threads {
  private static final ExecutorService POOL =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 5, TimeUnit.SECONDS, new SynchronousQueue<>(), Threads::daemon);

  private Threads() {}

  public static <T> Future<T> submit(Callable<T> task) {
    return POOL.submit(task);
  }

  /**
   * Runs one task on so many threads, of which this is one. A failure of this one ends the rest.
   */
  public static void together(int count, Runnable task) {
    Runnable reporting = IterationLimit.inheritingListener(task);
    List<Future<?>> helpers =
        Stream.<Future<?>>generate(() -> POOL.submit(reporting))
            .limit(Math.max(0, count - 1))
            .toList();
    try {
      task.run();
      helpers.forEach(Interrupts::join);
    } finally {
      helpers.forEach(helper -> helper.cancel(true));
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "ageingtest");
    thread.setDaemon(true);
    return thread;
  }
}
