package org.ageingtest.numeric;

import java.util.Locale;
import java.util.function.Consumer;

/**
 * The most iterations that an algorithm may take, and the two ways to report that it took them all.
 * An algorithm that still has a usable answer calls {@link #warn}, and one that has none throws
 * {@link #exceeded}.
 *
 * @param algorithm what iterates, in words that can begin a sentence to the user
 * @param count the most iterations
 */
public record IterationLimit(String algorithm, int count) {
  private static final ThreadLocal<Consumer<String>> LISTENER =
      ThreadLocal.withInitial(() -> IterationLimit::log);

  /** Thrown by an algorithm that reached its limit without an answer. */
  public static final class ExceededException extends ArithmeticException {
    private static final long serialVersionUID = 1L;

    private ExceededException(String message) {
      super(message);
    }
  }

  /**
   * Reports that the limit was reached, to this thread's listener, or without one to Java's log.
   *
   * @param consequence a sentence on what this means for the result
   */
  public void warn(String consequence) {
    LISTENER.get().accept(message() + " " + consequence);
  }

  /** Returns the exception that says that the limit was reached. */
  public ExceededException exceeded() {
    return new ExceededException(message());
  }

  /** Runs some work on this thread, and passes the warnings that it gives to a listener. */
  public static void runWithListener(Consumer<String> listener, Runnable work) {
    Consumer<String> previous = LISTENER.get();
    LISTENER.set(listener);
    try {
      work.run();
    } finally {
      LISTENER.set(previous);
    }
  }

  /** Wraps work for another thread, so that its warnings reach the present thread's listener. */
  public static Runnable inheritingListener(Runnable work) {
    Consumer<String> listener = LISTENER.get();
    return () -> runWithListener(listener, work);
  }

  private String message() {
    return String.format(
        Locale.ROOT, "%s did not converge within its limit of %,d iterations.", algorithm, count);
  }

  private static void log(String message) {
    System.getLogger("org.ageingtest").log(System.Logger.Level.WARNING, message);
  }
}
