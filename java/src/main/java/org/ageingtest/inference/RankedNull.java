package org.ageingtest.inference;

import java.util.Arrays;
import org.ageingtest.sample.Sorter;

/** The replicates of several statistics, ranked once for all the samples that share them. */
final class RankedNull {
  private final double[] values;
  private final double[] tolerances;
  private final int replicates;
  private final Scores[] scores;

  /** For each value, how many of its statistic's are at least as large, and at least as small. */
  private final int[] asLarge;

  private final int[] asSmall;

  /** Takes all the values of the first statistic, then of the next, and so on. */
  RankedNull(double[] values, double... tolerances) {
    this.values = values;
    this.tolerances = tolerances;
    scores = new Scores[tolerances.length];
    replicates = values.length / tolerances.length;
    asLarge = new int[values.length];
    asSmall = new int[values.length];
    Sorter sorter = new Sorter();
    for (int t = 0; t < tolerances.length; t++) {
      double[] sorted = values(t, replicates);
      int[] order = sorter.order(sorted);
      int below = 0;
      int reached = 0;
      for (int i = 0; i < replicates; i++) {
        while (sorted[below] < sorted[i] - tolerances[t]) {
          below++;
        }
        while (reached < replicates && sorted[reached] <= sorted[i] + tolerances[t]) {
          reached++;
        }
        asLarge[t * replicates + order[i]] = replicates - below;
        asSmall[t * replicates + order[i]] = reached;
      }
    }
  }

  int replicates() {
    return replicates;
  }

  Scores scores(int statistic) {
    if (scores[statistic] == null) {
      scores[statistic] = Scores.of(values(statistic, Scores.MOST));
    }
    return scores[statistic];
  }

  /** A copy of up to so many of a statistic's values. */
  private double[] values(int statistic, int most) {
    int from = statistic * replicates;
    return Arrays.copyOfRange(values, from, from + Math.min(most, replicates));
  }

  /**
   * Ranks an observed value among the replicates, as one more of them.
   *
   * @param counts filled with (B + 1) times the p-value of each sample; the observed one comes last
   * @return whether the observed value lies in the upper half of its null law
   */
  boolean rank(int statistic, double observed, Alternative alternative, int[] counts) {
    double low = observed - tolerances[statistic];
    double high = observed + tolerances[statistic];
    int large = 1;
    int small = 1;
    for (int b = 0; b < replicates; b++) {
      int at = statistic * replicates + b;
      int above = 1 - (int) (Double.doubleToRawLongBits(values[at] - low) >>> 63);
      int below = 1 - (int) (Double.doubleToRawLongBits(high - values[at]) >>> 63);
      counts[b] = alternative.count(asLarge[at] + below, asSmall[at] + above, replicates + 1);
      large += above;
      small += below;
    }
    counts[replicates] = alternative.count(large, small, replicates + 1);
    return large <= small;
  }
}
