package org.ageingtest.sample;

/**
 * The chance of failing, for loops over many rows. Java 17 leaves {@link Math#expm1} to slow C
 * code.
 */
public final class Chance {
  private Chance() {}

  /** 1 - exp(-z) at a cumulative hazard z, to 1e-14 of itself. */
  public static double of(double z) {
    return z < 0.02
        ? z * (1 - z / 2 * (1 - z / 3 * (1 - z / 4 * (1 - z / 5 * (1 - z / 6 * (1 - z / 7))))))
        : 1 - Math.exp(-z);
  }
}
