package org.ageingtest.numeric;

/**
 * Rounds a sequence of fractional counts to whole numbers. Each carries its remainder to the next,
 * so that every running total is right to within a half.
 */
public final class WholeCounts {
  private double remainder = 0.5;

  /** Starts a sequence. */
  public WholeCounts() {}

  /** Returns the whole number that stands for the next count, which must not be negative. */
  public int next(double count) {
    remainder += count;
    int whole = (int) remainder;
    remainder -= whole;
    return whole;
  }
}
