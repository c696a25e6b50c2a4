package org.ageingtest.statistic;

import java.util.Arrays;

/**
 * {@link Ifr} of spacings that are rounded to within 3% of themselves, which takes linear time. The
 * pairs that this ties score 1/2, their mean, so the variance falls by under a thousandth.
 */
final class GriddedIfr implements SampleWise {
  /** The grid has 32 points in each of 32 doublings, from 2^-24 of the mean. */
  private static final int LEVELS = 10;

  private static final int POINTS = 1 << LEVELS;
  private static final int SHIFT = 47;
  private static final long FIRST = Double.doubleToRawLongBits(0x1p-24) >> SHIFT;

  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    // A binary tree over the grid: each node counts the earlier spacings below it.
    int[] tree = scratch.indices(2 * POINTS);
    Arrays.fill(tree, 0, 2 * POINTS, 0);
    long ties = 0;
    long inversions = 0;
    double previous = 0;
    for (int i = from; i < to; i++) {
      int point =
          (int) ((Double.doubleToRawLongBits((to - i) * (y[i] - previous)) >> SHIFT) - FIRST);
      int leaf = POINTS + Math.max(0, Math.min(POINTS - 1, point));
      previous = y[i];
      ties += tree[leaf];
      int larger = 0;
      for (int level = 0; level < LEVELS; level++) {
        int node = leaf >> level;
        larger += tree[node | 1] & ((node & 1) - 1);
        tree[node]++;
      }
      inversions += larger;
    }
    double n = to - from;
    return (double) (2 * inversions + ties) / (n * (n - 1)) - 0.5;
  }

  @Override
  public double cost(int n) {
    return 5.0 * n;
  }
}
