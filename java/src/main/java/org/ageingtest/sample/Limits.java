package org.ageingtest.sample;

/** The stated limits, which keep every request within a heap of 512 MB. */
public final class Limits {
  public static final long TEST_REPLICATES = 10_000_000_000L;
  public static final int SCREEN_REPLICATES = 1_000_000;

  private Limits() {}

  public static void require(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          value > most ? InputException.Kind.LIMIT : InputException.Kind.ARGUMENT,
          "`%s` must be between %s and %s, not %s.",
          name,
          least,
          most,
          value);
    }
  }

  /** Refuses at once what would run out of heap later. */
  public static void requireHeap(String what, double bytes) {
    double megabytes = Math.ceil(bytes / 0x1p20);
    double heap = Math.rint((double) Runtime.getRuntime().maxMemory() / 0x1p20);
    if (megabytes > heap) {
      throw new InputException(
          InputException.Kind.LIMIT,
          "%s needs %s MB or more, and Java's heap is %s MB. Test a random subset, or restart R and set options(java.parameters = \"-Xmx%sg\") before anything starts Java.",
          what,
          megabytes,
          heap,
          Math.ceil(megabytes / 512));
    }
  }

  public static void requireProbability(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw new InputException(
          InputException.Kind.ARGUMENT, "`%s` must be above 0 and below 1, not %s.", name, value);
    }
  }
}
