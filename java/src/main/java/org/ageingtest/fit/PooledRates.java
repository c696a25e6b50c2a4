package org.ageingtest.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Chance;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.special.Gamma;

/**
 * The rates of strata, as draws from one gamma distribution that is estimated from them all.
 *
 * <p>A small stratum whose units happen to fail early gets too high a rate of its own. Imputing at
 * that rate moves its failures earlier still, which over hundreds of strata fakes a fall. The
 * posterior has no such bias, and in a large stratum it is the stratum's own estimate.
 */
final class PooledRates {
  private static final int MOST_ROUNDS = 100;
  private static final double SETTLED = 1e-3;

  private final Lifetimes data;

  /** Each pattern's rate over its stratum's level. */
  private final double[] relative;

  /** Each stratum's posterior mean, and the precision of its logarithm. */
  private final double[] levels;

  private final double[] precisions;
  private final double[] failures;
  private final double[] exposure;

  /** Each pattern's stratum. */
  final int[] strata;

  PooledRates(Lifetimes data, double[] rates) {
    this.data = data;
    int[] starts = data.covariates().starts();
    int count = starts.length - 1;
    relative = new double[rates.length];
    strata = new int[rates.length];
    for (int s = 0; s < count; s++) {
      double mean = Vectors.sum(rates, starts[s], starts[s + 1]) / (starts[s + 1] - starts[s]);
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        relative[c] = mean > 0 ? rates[c] / mean : 1;
        strata[c] = s;
      }
    }
    levels = new double[count];
    precisions = new double[count];
    failures = new double[count];
    exposure = new double[count];
    fit();
  }

  /** A pattern's rate, where its stratum's level lies at a standard normal score. */
  double rate(int pattern, double score) {
    double variance = 1 / precisions[strata[pattern]];
    return relative[pattern]
        * levels[strata[pattern]]
        * Math.exp(score * Math.sqrt(variance) - variance / 2);
  }

  /** EM, over both the levels and the times within the intervals. */
  private void fit() {
    total();
    int[] used = IntStream.range(0, levels.length).filter(s -> exposure[s] > 0).toArray();
    double shape = 1;
    double mean = data.failures() / Vectors.sum(exposure, 0, exposure.length);
    double moved = 1;
    for (int round = 0; round < MOST_ROUNDS && moved > SETTLED; round++) {
      Interrupts.check();
      double sum = 0;
      double logs = 0;
      moved = 0;
      for (int s : used) {
        double level = (shape + failures[s]) / (shape / mean + exposure[s]);
        moved = Math.max(moved, Math.abs(1 - levels[s] / level));
        levels[s] = level;
        sum += level;
        logs += Gamma.digamma(shape + failures[s]) - Math.log(shape / mean + exposure[s]);
      }
      mean = sum / used.length;
      // The gamma's shape from this gap (Minka 2002). So many strata are worth so many failures.
      double gap = Math.log(mean) - logs / used.length;
      shape =
          Math.min(
              used.length, (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap));
      if (data.intervalCensored()) {
        total();
      }
    }
    for (int s = 0; s < levels.length; s++) {
      precisions[s] += shape;
    }
  }

  /** Each stratum's failures, their information, and its expected time at risk at these levels. */
  private void total() {
    Arrays.fill(failures, 0);
    Arrays.fill(exposure, 0);
    Arrays.fill(precisions, 0);
    for (int i = 0; i < data.rows(); i++) {
      int s = strata[data.pattern(i)];
      double factor = relative[data.pattern(i)] * data.scale();
      double width = (data.time(i) - data.lower(i)) * factor;
      double z = levels[s] * width;
      exposure[s] +=
          data.count(i) * ((data.lower(i) - data.entry(i)) * factor + width * Chance.meanShare(z));
      if (data.failed(i)) {
        failures[s] += data.count(i);
        precisions[s] += data.count(i) * Chance.Working.at(z).failures();
      }
    }
  }
}
