package org.ageingtest.nulls;

import org.ageingtest.numeric.SpecialFunctions;

/**
 * When a simulated p-value is clear enough to stop, after Besag and Clifford (1991), "Sequential
 * Monte Carlo p-values". It is looked at whenever the replicates have doubled, and those are the
 * same on any number of threads.
 *
 * @param level the level at which conclusions are drawn
 * @param first the replicates before the first look
 * @param exceedances as many as must be as extreme as the data, which fixes p to a share of itself
 */
public record Stopping(double level, int first, int exceedances) {
  /** For one test, whose p-value then has a standard error of at most 5% of itself. */
  public static final Stopping TEST = new Stopping(0.05, 999, 400);

  /** The p-value below which results no longer tell p-values apart. */
  private static final double TINY = 0.001;

  /** A p-value is plainly tiny if one that is not would look so this rarely. */
  private static final double PLAINLY = 0.02;

  /** For a shape or a screen, of which a call may make hundreds. */
  public static Stopping verdict(double level) {
    return new Stopping(level, (int) Math.ceil(25 / level - 1.001), 50);
  }

  /** Whether a p-value from so many replicates, in one tail or two, needs no more. */
  public boolean clear(double p, int tails, long replicates) {
    double tail = p / tails;
    double seen = Math.max(0, Math.rint(tail * (double) (replicates + 1)) - 1);
    if (SpecialFunctions.gammaUpperTail(
            seen + 1, Math.min(TINY, level / 10) / tails * (double) replicates)
        <= PLAINLY) {
      return true;
    }
    double error = tails * Math.sqrt(tail * (1 - tail) / (double) replicates);
    // Near a level of 5%, that is within two points of it, the error must be a quarter of a point.
    boolean near = Math.abs(p - level) < Math.max(0.4 * level, 4 * error);
    return seen >= exceedances && (!near || error <= level / 20);
  }
}
