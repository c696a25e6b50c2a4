package org.ageingtest.statistic;

import java.util.List;
import java.util.OptionalDouble;
import org.ageingtest.sample.Batch;
import org.ageingtest.statistic.TestStatistic.Trait;

/** A function of a sorted, complete sample. Implementations are immutable. */
public interface Statistic {
  /** Writes the statistic of each sample of the batch to {@code out}. */
  void evaluate(Batch batch, Scratch scratch, double[] out);

  /** Writes the statistic of each sample, {@link #rescale rescaled} to one sample size. */
  default void evaluate(Batch batch, Scratch scratch, double[] out, int size) {
    evaluate(batch, scratch, out);
    double centre = centre(size);
    double spread = spread(size);
    for (int k = 0; k < batch.count(); k++) {
      int own = batch.size(k);
      out[k] = own == size ? out[k] : centre + (out[k] - centre(own)) * (spread / spread(own));
    }
  }

  /** The work of evaluating several on one sample. */
  static double cost(List<? extends Statistic> statistics, int n) {
    return statistics.stream().mapToDouble(one -> one.cost(n)).sum();
  }

  default boolean is(Trait trait) {
    return false;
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

  /** How the null standard deviation shrinks with the sample size. */
  default double spread(int n) {
    return 1 / Math.sqrt(n);
  }

  /** The null standard deviation in large samples, or its order of size where that is not known. */
  default double nullSd(int n) {
    return spread(n);
  }

  /** Whether its normal limit is nearly as good as a simulation, given thousands of lifetimes. */
  default boolean nearlyNormal() {
    return false;
  }

  /** What a null simulation computes at size n: this, or a cheaper one with its distribution. */
  default Statistic simulated(int n) {
    return this;
  }

  /** Returns the limit of the null mean in large samples. */
  default double limitMean() {
    return 0;
  }

  /** Returns the size of the largest sample on which the statistic may be computed. */
  default int largestSample() {
    return Integer.MAX_VALUE;
  }

  /** The null mean, where it shrinks too slowly to be ignored. */
  default double centre(int n) {
    return 0;
  }

  /** The value at one sample size that has the standing of a value at another. */
  default double rescale(double value, int from, int to) {
    return from == to ? value : centre(to) + (value - centre(from)) * (spread(to) / spread(from));
  }
}
