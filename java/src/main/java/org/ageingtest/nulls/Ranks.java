package org.ageingtest.nulls;

import org.ageingtest.numeric.Sorter;

/**
 * Where each replicate of a statistic stands among them all.
 *
 * @param asLarge for each, how many are at least as large, with itself
 * @param asSmall for each, how many are at least as small
 */
public record Ranks(int[] asLarge, int[] asSmall) {
  /** Values within the tolerance of each other are tied. */
  static Ranks of(double[] values, double tolerance) {
    int count = values.length;
    Ranks ranks = new Ranks(new int[count], new int[count]);
    double[] sorted = values.clone();
    int[] order = new Sorter().order(sorted);
    int below = 0;
    int reached = 0;
    for (int i = 0; i < count; i++) {
      while (sorted[below] < sorted[i] - tolerance) {
        below++;
      }
      while (reached < count && sorted[reached] <= sorted[i] + tolerance) {
        reached++;
      }
      ranks.asLarge[order[i]] = count - below;
      ranks.asSmall[order[i]] = reached;
    }
    return ranks;
  }
}
