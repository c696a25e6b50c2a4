package org.ageingtest.statistic;

import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;

/**
 * A statistic of the residual lives of the oldest lifetimes of each sample. If the samples are
 * exponential, so are those lives, which lets tests with different sample sizes share a null
 * sample.
 *
 * @param share the share of each sample to keep
 */
public record UpperOrderStatistics(Statistic statistic, double share) implements Statistic {
  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    Batch kept = scratch.batch(out.length, batch.length());
    double[] y = batch.values();
    for (int k = 0; k < batch.count(); k++) {
      int size = kept(batch.size(k));
      int from = batch.to(k) - size;
      double age = from > batch.from(k) ? y[from - 1] : 0;
      double mean = Vectors.mean(y, from, batch.to(k)) - age;
      for (int i = 0; i < size; i++) {
        kept.values()[kept.length() + i] = (y[from + i] - age) / mean;
      }
      kept.close(size);
    }
    statistic.evaluate(kept, scratch, out);
  }

  @Override
  public double centre(int n) {
    return statistic.centre(kept(n));
  }

  @Override
  public double spread(int n) {
    return statistic.spread(kept(n));
  }

  @Override
  public double cost(int n) {
    return kept(n) + statistic.cost(kept(n));
  }

  @Override
  public double nullSd(int n) {
    return statistic.nullSd(kept(n));
  }

  @Override
  public boolean nearlyNormal() {
    return statistic.nearlyNormal();
  }

  @Override
  public double tolerance() {
    return statistic.tolerance();
  }

  @Override
  public Statistic simulated(int n) {
    return new UpperOrderStatistics(statistic.simulated(kept(n)), share);
  }

  private int kept(int size) {
    return Math.max(Cohort.FEWEST_FAILURES, (int) Math.round(share * size));
  }
}
