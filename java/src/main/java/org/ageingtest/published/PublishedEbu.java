package org.ageingtest.published;

import org.ageingtest.sample.Cohort;
import org.ageingtest.statistic.Ebu;

/** Abu-Youssef, (2.8): mean((x + 1/2) exp(-x)) - 1/2. */
public final class PublishedEbu extends Ebu implements PublishedStatistic {
  @Override
  public double printedVariance(Cohort cohort) {
    return 1.0 / 54;
  }
}
