package org.ageingtest.nulls;

import org.ageingtest.family.Draws;
import org.ageingtest.sample.Cohort;
import org.ageingtest.statistic.Statistic;

/** A way to draw whole cohorts at random. */
public interface CohortSampler {
  /** The number of units, or of rows where many units are drawn at the price of one. */
  int subjects();

  /** The work of drawing one cohort, in the units of {@link Statistic#cost}. */
  double cost();

  /** The memory that one thread needs for each subject, beyond that of a test. */
  default int extraBytes() {
    return 0;
  }

  /** An action that refills the cohort. */
  Runnable drawer(Draws draws, Cohort cohort);

  /** A cohort with fewer failures would have been refused as data, and is drawn again. */
  default int fewestFailures() {
    return Cohort.FEWEST_FAILURES;
  }
}
