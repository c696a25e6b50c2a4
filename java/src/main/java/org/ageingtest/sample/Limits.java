package org.ageingtest.sample;

import org.ageingtest.sample.InputException.Kind;

/** The stated limits, which keep every request within a heap of 512 MB. */
public final class Limits {
  public static final long TEST_REPLICATES = 10_000_000_000L;
  public static final int SCREEN_REPLICATES = 1_000_000;

  /** The units of a planned study. */
  public static final int SUBJECTS = 1_000_000;

  public static final int TABLE_ROWS = 50_000;

  private Limits() {}

  public static void require(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      Kind kind = value > most ? Kind.LIMIT : Kind.ARGUMENT;
      throw kind.because("`%s` must be between %s and %s, not %s.", name, least, most, value);
    }
  }

  /** Refuses at once what would run out of heap later. */
  public static void requireHeap(String what, double bytes) {
    double megabytes = Math.ceil(bytes / 0x1p20);
    double heap = Math.rint((double) Runtime.getRuntime().maxMemory() / 0x1p20);
    if (megabytes > heap) {
      throw Kind.LIMIT.because(
          "%s needs %s MB or more, and Java's heap is %s MB. Test a random subset, or restart R and set options(java.parameters = \"-Xmx%sg\") before anything starts Java.",
          what, megabytes, heap, Math.ceil(megabytes / 512));
    }
  }

  public static void requireProbability(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw Kind.ARGUMENT.because("`%s` must be above 0 and below 1, not %s.", name, value);
    }
  }

  public static void requireCensoredShare(double share) {
    if (!(share >= 0 && share <= 0.999)) {
      throw Kind.ARGUMENT.because("`censored` must be a share between 0 and 0.999, not %s.", share);
    }
  }

  /** Checks the sample size of a planned study. */
  public static void requireSubjects(int n) {
    require("n", n, Cohort.FEWEST_FAILURES, SUBJECTS);
  }
}
