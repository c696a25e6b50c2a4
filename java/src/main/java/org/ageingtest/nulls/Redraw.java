package org.ageingtest.nulls;

import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;

/**
 * A test refuses data with too few failures, so its null distribution leaves such samples out too.
 */
public final class Redraw {
  private static final int ATTEMPTS = 10_000;

  private Redraw() {}

  public static void untilTestable(Cohort cohort, int fewest, Runnable draw) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      draw.run();
      if (cohort.failureCount() >= fewest) {
        return;
      }
    }
    throw new InputException(
        InputException.Kind.UNSUPPORTED,
        "The censoring is so heavy that simulated samples almost never have %s failures. For data,"
            + " use the default `censoring` and `form`; for a table, lower `censored` or raise `n`.",
        fewest);
  }
}
