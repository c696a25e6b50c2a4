package org.ageingtest.sample;

import java.util.concurrent.CancellationException;

/** How long loops stop when their thread is interrupted. */
public final class Interrupts {
  private Interrupts() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
