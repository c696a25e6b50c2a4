package org.ageingtest.model;

/** Which confidence limits are wanted. The other side of a one-sided interval is unbounded. */
public enum Bound {
  BOTH,
  LOWER,
  UPPER;

  /** Returns the level of the two-sided interval whose limits have a given confidence. */
  public double twoSidedLevel(double level) {
    return this == BOTH ? level : 2 * level - 1;
  }

  /** Returns the limits of a quantity that give these limits of a decreasing function of it. */
  public Bound reversed() {
    return this == BOTH ? BOTH : this == LOWER ? UPPER : LOWER;
  }

  /** Returns an estimate with an unwanted limit replaced by the end of the quantity's range. */
  public Estimate keep(Estimate found, double least, double most) {
    return new Estimate(
        found.estimate(), this == UPPER ? least : found.low(), this == LOWER ? most : found.high());
  }
}
