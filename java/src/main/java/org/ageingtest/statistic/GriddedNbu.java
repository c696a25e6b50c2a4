package org.ageingtest.statistic;

import java.util.Arrays;

/**
 * {@link Nbu} of an exponential sample that is rounded to a grid, which takes linear time.
 *
 * <p>The grid has the root of n steps to the mean, and no fewer than 32. It adds about 1 /
 * (steps^2) to the variance, as a share of it. Equal grid points score 1/2.
 */
final class GriddedNbu implements SampleWise {
  private static final int FEWEST_STEPS = 32;

  /** No exponential sample reaches this many means, and lifetimes past it share the last point. */
  private static final int REACH = 64;

  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    double n = to - from;
    double steps = Math.max(FEWEST_STEPS, Math.sqrt(n));
    int top = (int) (Math.min(REACH, y[to - 1]) * steps + 0.5);
    double[] counts = scratch.first(top + 1);
    double[] above = scratch.second(2 * top + 1);
    Arrays.fill(counts, 0, top + 1, 0);
    for (int i = from; i < to; i++) {
      counts[Math.min(top, (int) (y[i] * steps + 0.5))]++;
    }
    int[] points = scratch.indices(top + 1);
    int distinct = 0;
    double passed = 0;
    for (int a = 0; a <= top; a++) {
      above[a] = n - passed - counts[a] / 2;
      passed += counts[a];
      points[distinct] = a;
      counts[distinct] = counts[a];
      distinct += counts[a] > 0 ? 1 : 0;
    }
    Arrays.fill(above, top + 1, 2 * top + 1, 0);
    // Summands at 0 tie with the other summand, which is no third lifetime.
    double score = points[0] == 0 ? -counts[0] * (n - 1) / 2 : 0;
    for (int j = 0; j < distinct && 2 * points[j] <= top; j++) {
      int a = points[j];
      double pairs = (counts[j] - 1) / 2 * above[2 * a];
      for (int k = j + 1; k < distinct; k++) {
        pairs += counts[k] * above[a + points[k]];
      }
      score += counts[j] * pairs;
    }
    // The last term is what the grid takes from the mean of D under a constant hazard.
    return 0.25 - 2 * score / (n * (n - 1) * (n - 2)) + 3 / (32 * steps * steps);
  }

  @Override
  public double cost(int n) {
    return 10.0 * n;
  }
}
