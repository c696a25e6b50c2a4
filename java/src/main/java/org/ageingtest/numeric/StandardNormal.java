package org.ageingtest.numeric;

import org.apache.commons.math3.special.Erf;

/** The standard normal distribution, accurate far into its tails. */
public final class StandardNormal {
  private StandardNormal() {}

  /** Never 0, which no p-value should be. */
  public static double upperTail(double z) {
    return Math.max(Double.MIN_NORMAL, Erf.erfc(z / Math.sqrt(2)) / 2);
  }

  public static double quantile(double p) {
    return -Math.sqrt(2) * Erf.erfcInv(2 * p);
  }
}
