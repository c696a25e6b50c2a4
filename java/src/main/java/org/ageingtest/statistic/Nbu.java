package org.ageingtest.statistic;

import org.ageingtest.sample.Interrupts;

/**
 * New better than used (Hollander and Proschan 1972): D is 1/4 minus the share of triples (i; j
 * &lt; k, both other than i) with x_i &gt; x_j + x_k. It takes time n^2 and no extra memory.
 */
public final class Nbu implements Measure, SampleWise {
  /** Larger null samples are rounded to a grid. */
  private static final int LARGEST_COUNTED = 50;

  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    long score = 0;
    for (int k = from + 1; k < to; k++) {
      if ((k & 255) == 0) {
        Interrupts.check();
      }
      score += doubledScore(y, from, to, k);
    }
    double n = to - from;
    return 0.25 - score / (n * (n - 1) * (n - 2));
  }

  /** Twice the score of the triples whose larger summand is y[k]. */
  private static long doubledScore(double[] y, int from, int to, int k) {
    long score = 0;
    int beats = k + 1;
    int ties = from;
    for (int j = from; j < k; j++) {
      double sum = y[j] + y[k];
      double upper = sum * Ties.UP;
      while (beats < to && y[beats] <= upper) {
        beats++;
      }
      score += 2L * (to - beats);
      double lower = sum * Ties.DOWN;
      if (y[beats - 1] >= lower) {
        while (y[ties] < lower) {
          ties++;
        }
        // A summand ties with the sum when the other is 0, and must not count.
        score += beats - ties - (k >= ties ? 1 : 0) - (j >= ties ? 1 : 0);
      }
    }
    return score;
  }

  @Override
  public double cost(int n) {
    return n + n * (double) n / 3;
  }

  @Override
  public int largestSize() {
    return 100_000;
  }

  @Override
  public Statistic simulated(int n) {
    return n > LARGEST_COUNTED ? new GriddedNbu(1) : this;
  }

  @Override
  public double nullVariance() {
    return 5.0 / 432;
  }

  @Override
  public double influence(double x) {
    return x * Math.exp(-x) - 0.25;
  }
}
