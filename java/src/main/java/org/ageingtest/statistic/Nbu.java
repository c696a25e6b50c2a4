package org.ageingtest.statistic;

import org.ageingtest.numeric.Vectors;

/**
 * New better than used (Hollander and Proschan 1972): D is 1/4 minus the share of triples (i; j
 * &lt; k, both other than i) with x_i &gt; x_j + x_k.
 *
 * <p>The count takes time quadratic in the distinct values. Past a limit, neighbours are merged
 * into that many lots at their means, which moves D by about 1 / (lots^2) near the exponential
 * distribution. A steeply falling hazard has many minute summands, and there D moves by up to a few
 * percent of itself at the fewest lots.
 */
public final class Nbu extends TestStatistic implements SampleWise {

  private final int lots;

  public Nbu() {
    this(5000);
  }

  private Nbu(int lots) {
    super(5.0 / 432, 1);
    this.lots = lots;
  }

  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    int n = to - from;
    double[] values = scratch.first(Math.min(n, lots) + 1);
    double[] above = scratch.second(Math.min(n, lots) + 1);
    int count = merge(y, from, to, values, above);
    double score = 0;
    for (int k = 0; k < count; k++) {
      score += (above[k] - above[k + 1]) * doubledScore(values, above, k);
    }
    return 0.25 - score / (n * (n - 1.0) * (n - 2.0));
  }

  /** Writes each lot's value, and the lifetimes from it on. Equal lifetimes are never parted. */
  private int merge(double[] y, int from, int to, double[] values, double[] above) {
    int distinct = 1;
    for (int i = from + 1; to - from > lots && i < to; i++) {
      distinct += y[i] > y[i - 1] ? 1 : 0;
    }
    double least = distinct > lots ? (to - from) / (double) lots : 0;
    int count = 0;
    for (int i = from; i < to; count++) {
      int end = Math.min(to, Math.max(i + 1, from + (int) Math.ceil(least * (count + 1) - 1e-6)));
      while (end < to && y[end] == y[end - 1]) {
        end++;
      }
      values[count] = y[i] == y[end - 1] ? y[i] : Vectors.mean(y, i, end);
      above[count] = to - i;
      i = end;
    }
    values[count] = Double.POSITIVE_INFINITY;
    above[count] = 0;
    return count;
  }

  /** Twice the score of the triples whose larger summand is one lifetime of lot k. */
  private static double doubledScore(double[] y, double[] above, int k) {
    double score = 0;
    int beats = k + 1;
    int ties = 0;
    for (int j = 0; j <= k; j++) {
      double sum = y[j] + y[k];
      double upper = sum * Ties.UP;
      while (y[beats] <= upper) {
        beats++;
      }
      double each = 2 * above[beats];
      double lower = sum * Ties.DOWN;
      if (y[beats - 1] >= lower) {
        while (y[ties] < lower) {
          ties++;
        }
        // A summand ties with the sum when the other is 0, and must not count.
        each += above[ties] - above[beats] - (k >= ties ? 1 : 0) - (j >= ties ? 1 : 0);
      }
      double units = above[j] - above[j + 1];
      score += each * (j < k ? units : (units - 1) / 2);
    }
    return score;
  }

  @Override
  public double cost(int n) {
    return n + Math.pow(Math.min(n, lots), 2) / 3;
  }

  @Override
  public Statistic rough(int n) {
    return new Nbu((int) (24 + 2 * Math.sqrt(n)));
  }

  @Override
  public Statistic simulated(int n) {
    return n > LARGEST_COUNTED ? new GriddedNbu() : this;
  }

  @Override
  public double influence(double x) {
    return x * Math.exp(-x) - 0.25;
  }
}
