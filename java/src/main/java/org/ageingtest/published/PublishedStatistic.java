package org.ageingtest.published;

import org.ageingtest.sample.Cohort;
import org.ageingtest.statistic.Statistic;

/** A paper's statistic, evaluated on lifetimes in their own unit. */
public interface PublishedStatistic extends Statistic {
  /** The null variance that the paper prints, right or wrong, for these data. */
  double printedVariance(Cohort cohort);
}
