package org.ageingtest.published;

import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.statistic.Decay;
import org.ageingtest.statistic.Scratch;

/**
 * El-Arishy, Diab and El-Atfy (2016), (2.6) and (5.1). The double sum (2.5) is divided by n^2, as
 * in the paper's table and examples, though the formula shows n (n - 1).
 */
public final class PublishedNbrurp implements CensoredStatistic {
  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] q = Decay.of(batch, 1, scratch);
    for (int k = 0; k < batch.count(); k++) {
      double n = batch.size(k);
      double mean = batch.mean(batch.values(), k);
      out[k] =
          (pairSum(batch.values(), q, batch.from(k), batch.to(k)) / (n * n) + (1 - mean) / 2)
              / mean;
    }
  }

  /** The terms of (2.5) that depend on both lifetimes. Its indicator is strict, so ties miss it. */
  private static double pairSum(double[] x, double[] q, int from, int to) {
    double sum = 0;
    double total = 0;
    double greater = 0;
    double sumGreater = 0;
    for (int i = to - 1; i >= from; i--) {
      if (i < to - 1 && x[i] < x[i + 1]) {
        greater = to - 1 - i;
        sumGreater = total;
      }
      sum +=
          (2.0 * (to - i) - 1) * (x[i] - q[i])
              - (1 - q[i]) * ((2 + x[i]) * greater - sumGreater) / 2;
      total += x[i];
    }
    return sum;
  }

  @Override
  public double evaluate(PrintedCurve curve) {
    double eta = 0;
    double beta = 0;
    double later = 0;
    for (int i = curve.size() - 1; i >= 0; i--) {
      double z = curve.time(i);
      double e = Math.exp(-z);
      double survival = curve.before(i);
      later += z * curve.jump(i);
      eta += (1 - e) * survival * survival * curve.width(i);
      beta += (z + (2 + z) * e * survival - e * later) * curve.jump(i);
    }
    return (eta - beta / 2 + 0.5) / curve.mean();
  }

  @Override
  public double printedVariance(Cohort cohort) {
    return 1.0 / 120;
  }
}
