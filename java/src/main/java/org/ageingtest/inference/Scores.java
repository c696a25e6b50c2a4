package org.ageingtest.inference;

import org.ageingtest.sample.Sorter;
import org.apache.commons.math3.stat.StatUtils;

/** A null law, as the map from a statistic to its standard normal score, and back. */
interface Scores {
  /** The most replicates that estimate a law, and the fewest. */
  int MOST = 9999;

  int FEWEST = 999;

  double score(double value);

  double value(double score);

  /** Straight lines between a few quantiles of some replicates, continued past the outermost. */
  static Scores of(double[] replicates) {
    double step = 0.75;
    double[] sorted = replicates.clone();
    new Sorter().sort(sorted, null, 0, sorted.length);
    int reach = Math.max(1, (int) (-Normal.quantile(Math.min(0.5, 10.0 / sorted.length)) / step));
    double[] knots = new double[2 * reach + 1];
    double least = 1e-3 * Math.sqrt(StatUtils.variance(sorted)) + Double.MIN_NORMAL;
    for (int k = 0; k < knots.length; k++) {
      knots[k] = sorted[(int) (Normal.upperTail((reach - k) * step) * sorted.length)];
      knots[k] = k == 0 ? knots[k] : Math.max(knots[k], knots[k - 1] + least);
    }
    return new Scores() {
      @Override
      public double score(double value) {
        int k = 0;
        while (k < knots.length - 2 && value > knots[k + 1]) {
          k++;
        }
        return (k - reach + (value - knots[k]) / (knots[k + 1] - knots[k])) * step;
      }

      @Override
      public double value(double score) {
        double place = score / step + reach;
        int k = (int) Math.max(0, Math.min(knots.length - 2, place));
        return knots[k] + (place - k) * (knots[k + 1] - knots[k]);
      }
    };
  }
}
