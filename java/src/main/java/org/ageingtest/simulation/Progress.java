package org.ageingtest.simulation;

import java.util.concurrent.atomic.DoubleAdder;

/** How far the current stage of a computation has come. Any thread may read it. */
public final class Progress {
  private final DoubleAdder done = new DoubleAdder();
  private volatile String stage = "Computing";
  private volatile double total = 1;

  /** Starts a stage of so much work, in the units of {@link Experiment#cost}. */
  public void begin(String name, double work) {
    done.reset();
    stage = name;
    total = Math.max(1, work);
  }

  public void advance(double work) {
    done.add(work);
  }

  public String stage() {
    return stage;
  }

  public double fraction() {
    return Math.min(1, done.sum() / total);
  }
}
