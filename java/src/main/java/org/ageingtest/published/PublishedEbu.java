package org.ageingtest.published;

import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.statistic.Ebu;
import org.ageingtest.statistic.Scratch;

/** Abu-Youssef, (2.8): mean((x + 1/2) exp(-x)) - 1/2. */
public final class PublishedEbu implements PublishedStatistic {
  private final Ebu formula = new Ebu();

  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    formula.evaluate(batch, scratch, out);
  }

  @Override
  public double printedVariance(Cohort cohort) {
    return 1.0 / 54;
  }
}
