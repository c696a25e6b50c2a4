package org.ageingtest.inference;

import org.ageingtest.sample.InputException;

/** The stated limits, which keep every request within a heap of 512 MB. */
public final class Limits {
  static final long TEST_REPLICATES = 10_000_000_000L;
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

  public static void requireProbability(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw new InputException(
          InputException.Kind.ARGUMENT, "`%s` must be above 0 and below 1, not %s.", name, value);
    }
  }
}
