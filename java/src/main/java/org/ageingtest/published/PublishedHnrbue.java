package org.ageingtest.published;

import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.statistic.Decay;
import org.ageingtest.statistic.Scratch;

/**
 * Mahmoud and Diab (2007), (2.3) and (5.2): (2 mu + mu2) mean(1 - exp(-x)) - 2 mu^2. Ageing makes
 * it negative, and the paper rejects for large values.
 */
public final class PublishedHnrbue implements CensoredStatistic {
  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] x = batch.values();
    double[] q = Decay.of(batch, 1, scratch);
    for (int k = 0; k < batch.count(); k++) {
      double second = Vectors.dot(x, x, batch.from(k), batch.to(k)) / batch.size(k);
      out[k] = delta(batch.mean(x, k), second, batch.mean(q, k));
    }
  }

  @Override
  public double evaluate(PrintedCurve curve) {
    double second = 0;
    double decay = 0;
    for (int i = 0; i < curve.size(); i++) {
      second += curve.jump(i) * curve.time(i) * curve.time(i);
      decay -= curve.jump(i) * Math.expm1(-curve.time(i));
    }
    return delta(curve.mean(), second, decay);
  }

  /** The true variance is 1/3. */
  @Override
  public double printedVariance(Cohort cohort) {
    return 103.0 / 3;
  }

  private static double delta(double mean, double secondMoment, double decay) {
    return (2 * mean + secondMoment) * decay - 2 * mean * mean;
  }
}
