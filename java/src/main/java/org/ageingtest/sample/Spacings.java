package org.ageingtest.sample;

/** The increments of the total time on test between failures. */
public final class Spacings {
  private Spacings() {}

  /** The number of spacings: one for each failure, and one more if follow-up outlasts the last. */
  public static int count(Cohort cohort) {
    int failures = cohort.failureCount();
    return failures == 0 || cohort.last() > cohort.failure(failures - 1) ? failures + 1 : failures;
  }

  /**
   * Writes the {@link #count} spacings from {@code offset} on, multiplied by the cohort's scale.
   */
  public static void write(Cohort cohort, double[] out, int offset) {
    int count = count(cohort);
    double scale = cohort.scale();
    Tally exits = cohort.censored();
    Tally entries = cohort.entries();
    int atRisk = cohort.size() - entries.units();
    int censored = 0;
    int entered = 0;
    double previous = 0;
    for (int j = 0; j < count; j++) {
      double time = j < cohort.failureCount() ? cohort.failure(j) : cohort.last();
      // Those at risk throughout count in full; those who come or go count for their part.
      double parts = 0;
      for (; censored < exits.length() && exits.time(censored) < time; censored++) {
        parts += (exits.time(censored) - previous) * scale * exits.count(censored);
        atRisk -= exits.count(censored);
      }
      for (; entered < entries.length() && entries.time(entered) < time; entered++) {
        parts -= (entries.time(entered) - previous) * scale * entries.count(entered);
        atRisk += entries.count(entered);
      }
      out[offset + j] = Math.max(0, parts + atRisk * ((time - previous) * scale));
      atRisk--;
      previous = time;
    }
  }
}
