package org.ageingtest.nulls;

import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.FollowUpSink;

/**
 * Analyses a bootstrap replicate as the data were analysed. It takes the replicate's units, fits
 * their rates or weights, and fills a {@link Cohort} on which statistics are computed.
 */
interface Refit extends FollowUpSink {
  /** Forgets the previous replicate. */
  void clear();

  /** Fits the units that were added, and completes the cohort. */
  void finish();
}
