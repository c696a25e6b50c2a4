package org.ageingtest.numeric;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** How long loops, and waits, stop when their thread is interrupted. */
public final class Interrupts {
  private Interrupts() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** The head of a queue, if one comes in time. R's thread must not stay flagged; it asks again. */
  public static <T> Optional<T> poll(BlockingQueue<T> queue, long millis) {
    try {
      return Optional.ofNullable(queue.poll(millis, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      return Optional.empty();
    }
  }

  /** Waits for a result, and throws what the task threw. */
  public static <T> T join(Future<T> future) {
    return waitFor(future::get);
  }

  /** Makes a call that blocks, and throws what it threw. An interrupt cancels it. */
  public static <T> T waitFor(Callable<T> call) {
    try {
      return call.call();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (Exception e) {
      Throwable cause = e instanceof ExecutionException ? e.getCause() : e;
      if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException own ? own : new IllegalStateException(e);
    }
  }
}
