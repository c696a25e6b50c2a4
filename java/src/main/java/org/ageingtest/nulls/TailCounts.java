package org.ageingtest.nulls;

import java.util.function.Consumer;
import org.ageingtest.simulation.Outcome;

/** Counts the simulated values that are at least as extreme as an observed one, ties included. */
final class TailCounts implements Consumer<Outcome> {
  private final double low;
  private final double high;
  private final int column;
  private long values;
  private long smaller;
  private long larger;

  /** Values from {@code low} to {@code high} tie with the observed one. */
  TailCounts(double low, double high, int column) {
    this.low = low;
    this.high = high;
    this.column = column;
  }

  /** Empty counts for one thread, of one statistic of an experiment. */
  TailCounts part(int statistic) {
    return new TailCounts(low, high, statistic);
  }

  void add(TailCounts part) {
    values += part.values;
    smaller += part.smaller;
    larger += part.larger;
  }

  void add(double[] simulated, int count) {
    long below = 0;
    long above = 0;
    for (int k = 0; k < count; k++) {
      // Sign bits, as a branch here would be mispredicted whenever p is not extreme.
      below += Double.doubleToRawLongBits(simulated[k] - low) >>> 63;
      above += Double.doubleToRawLongBits(high - simulated[k]) >>> 63;
    }
    values += count;
    smaller += below;
    larger += above;
  }

  @Override
  public void accept(Outcome outcome) {
    add(outcome.values(column), outcome.count());
  }

  /** The observed value counts as one more replicate, which makes a test exact for any number. */
  Tails tails() {
    double all = (double) (values + 1);
    return new Tails((all - (double) smaller) / all, (all - (double) larger) / all);
  }
}
