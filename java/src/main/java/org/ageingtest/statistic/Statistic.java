package org.ageingtest.statistic;

import java.util.OptionalDouble;
import org.ageingtest.sample.Batch;

/** A function of a sorted, complete sample. Implementations are immutable. */
public interface Statistic {
  /** Writes the statistic of each sample of the batch to {@code out}. */
  void evaluate(Batch batch, Scratch scratch, double[] out);

  /** False if the order of a sample makes no difference, so that it need not be sorted. */
  default boolean needsOrder() {
    return true;
  }

  /** The work of one replicate of size n, in units of one lifetime of a linear test. */
  default double cost(int n) {
    return n;
  }

  /** Two values closer than this are a tie. */
  default double tolerance() {
    return 1e-14;
  }

  /** The age that lifetimes must outlive to count, if the statistic has one. */
  default OptionalDouble age() {
    return OptionalDouble.empty();
  }

  /** The statistic of a batch that holds one sample. */
  default double of(Batch batch) {
    double[] out = new double[1];
    evaluate(batch, new Scratch(), out);
    return out[0];
  }

  /** The factor that gives a value at one sample size the same standing at another. */
  default double rescale(int from, int to) {
    return Math.sqrt(from / (double) to);
  }
}
