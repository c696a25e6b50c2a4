package org.ageingtest.fit;

import org.ageingtest.sample.Units;

/** Takes the units of a replicate, fits them as the data were fitted, and fills a cohort. */
public interface Refit extends Units {
  void clear();

  /** Completes the cohort. */
  void finish();
}
