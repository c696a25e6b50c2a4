package org.ageingtest.statistic;

/**
 * Increasing failure rate (Proschan and Pyke 1967): D is the share of pairs i &lt; j of normalised
 * spacings with d_i &gt; d_j, minus 1/2. A merge sort counts them.
 */
public final class Ifr extends TestStatistic implements SampleWise {
  public Ifr() {
    super(1.0 / 9, 1);
  }

  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    int n = to - from;
    long score = doubledScore(y, from, n, scratch, false);
    if (score < 0) {
      score = doubledScore(y, from, n, scratch, true);
    }
    return score / (n * (n - 1.0)) - 0.5;
  }

  /** Simulated spacings hardly ever tie, so the quick count ignores ties, and gives -1 on one. */
  private static long doubledScore(double[] y, int from, int n, Scratch scratch, boolean tied) {
    double[] d = scratch.first(n);
    double[] merged = scratch.second(n);
    double previous = 0;
    for (int i = 0; i < n; i++) {
      d[i] = (n - i) * (y[from + i] - previous);
      previous = y[from + i];
    }
    long score = 0;
    for (int width = 1; width < n; width *= 2) {
      for (int left = 0; left < n; left += 2 * width) {
        int middle = Math.min(left + width, n);
        int right = Math.min(middle + width, n);
        long inversions = merge(d, left, middle, right, merged);
        score += tied ? Ties.doubledScore(d, left, middle, middle, right, 1) : 2 * inversions;
      }
      double[] spare = d;
      d = merged;
      merged = spare;
    }
    return tied || distinct(d, n) ? score : -1;
  }

  private static long merge(double[] d, int left, int middle, int right, double[] out) {
    long inversions = 0;
    int i = left;
    int j = middle;
    int k = left;
    while (i < middle && j < right) {
      // The sign bit stands in for a branch, which random data would mispredict half the time.
      long a = Double.doubleToRawLongBits(d[i]);
      long b = Double.doubleToRawLongBits(d[j]);
      long inverted = (b - a) >> 63;
      out[k++] = Double.longBitsToDouble(a + ((b - a) & inverted));
      inversions += (middle - i) & inverted;
      j -= (int) inverted;
      i += 1 + (int) inverted;
    }
    while (i < middle) {
      out[k++] = d[i++];
    }
    while (j < right) {
      out[k++] = d[j++];
    }
    return inversions;
  }

  private static boolean distinct(double[] sorted, int n) {
    for (int i = 1; i < n; i++) {
      if (sorted[i] <= sorted[i - 1] * Ties.UP) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Statistic rough(int n) {
    return new GriddedIfr();
  }

  @Override
  public double cost(int n) {
    return n * Math.log(n) / Math.log(2);
  }

  /**
   * Ranks keep the slope of the NBUE measure and add noise, so this explains 3/4 of the variance.
   */
  @Override
  public double influence(double x) {
    return Classical.NBUE.influence(x);
  }
}
