package org.ageingtest.nulls;

import org.ageingtest.statistic.Statistic;

/**
 * What a caller asks of a null distribution, and every budget and threshold that decides one.
 *
 * @param replicates as many as are wanted
 * @param fewest as many as are run whatever they cost
 * @param budget the most work to spend, in the units of {@link Statistic#cost}
 */
public record Control(Approach approach, long replicates, int fewest, double budget) {
  /** The default for one test. It makes (B + 1) alpha a whole number at the usual levels. */
  public static final int TEST_REPLICATES = 99_999;

  /** The default for a screen, a shape or a band. It fixes a 5% tail to a fifth of a point. */
  public static final int JOINT_REPLICATES = 9_999;

  /** Two or three seconds on two cores. */
  public static final double BUDGET = 1e9;

  /** Up to this size a complete sample is simulated. From here, rescaling is as good. */
  public static final int LARGEST_SIMULATED = 2_000;

  /** A bias of this many standard deviations moves a level of 5% by a third of a point. */
  static final double NEGLIGIBLE_BIAS = 1.0 / 30;

  /**
   * Up to here, in what it leaves out and the end's bias, the null with no refit holds its level.
   */
  static final double ROUGHEST = 0.5;

  /** Fewer replicates than this place a tail, or a score, less well than a fitted normal does. */
  static final int ENOUGH = 999;

  /** This many replicates put ten beyond the 5% point. */
  private static final int FEWEST = 199;

  /** From this many replicates, Student's distribution allows well for an estimated spread. */
  private static final int FEWEST_PILOT = 30;

  /** This many simulated studies fix a power to 2.5 points. */
  private static final int FEWEST_STUDIES = 400;

  /** Planned studies whose sizes are within 4% share a null, as sqrt(n) D barely moves. */
  public static final double SHARED_SIZES = Math.log(1.04);

  /** Those whose units and rates are within 10% share a bootstrap, which moves still less. */
  public static final double SHARED_BOOTSTRAPS = Math.log(1.1);

  /** A heap of 512 MB has room for this many values, with a copy and their order. */
  public static final int MOST_VALUES = 10_000_000;

  /** How the caller wants the distribution to be found. */
  public enum Approach {
    /** By simulation, cut down to the budget. */
    AUTO,
    /** By simulation at the sample's own size, in full. */
    SIMULATE,
    /** By the normal limit. */
    NORMAL
  }

  /** Up to so many replicates. One who asks for more than a test's default may wait longer. */
  public static Control auto(long replicates) {
    double patience = Math.max(1, replicates / (double) TEST_REPLICATES);
    return new Control(Approach.AUTO, replicates, FEWEST, patience * BUDGET);
  }

  public static Control inFull(long replicates) {
    return new Control(Approach.SIMULATE, replicates, FEWEST, Double.POSITIVE_INFINITY);
  }

  public static Control normal() {
    return new Control(Approach.NORMAL, ENOUGH, FEWEST_PILOT, BUDGET);
  }

  /** The distribution that a default test would use, from exactly so many replicates. */
  public static Control table(int replicates) {
    return new Control(Approach.AUTO, replicates, FEWEST, Double.POSITIVE_INFINITY);
  }

  /** A glance that fixes a level of 5% to a third of a point, and that nobody notices. */
  public static Control glance() {
    return new Control(Approach.AUTO, 3_999, ENOUGH, BUDGET / 10);
  }

  /** Returns this control, never cut down to fewer replicates than put ten in a given tail. */
  public Control reaching(double tail) {
    return new Control(
        approach, replicates, Math.max(fewest, (int) Math.ceil(10 / tail - 1.001)), budget);
  }

  /**
   * Returns this control with enough replicates to put ten in a tail, even if fewer were asked for.
   */
  public Control enoughFor(double tail) {
    Control reaching = reaching(tail);
    return new Control(approach, Math.max(replicates, reaching.fewest), reaching.fewest, budget);
  }

  /** The replicates to run at this cost each. If the budget cuts them, B + 1 is a round number. */
  public long affordable(double cost) {
    if (cost * (double) replicates <= budget) {
      return replicates;
    }
    double unit = Math.pow(10, Math.floor(Math.log10(budget / cost)));
    long round = (long) (Math.floor(budget / cost / unit) * unit) - 1;
    return Math.min(replicates, Math.max(fewest, round));
  }

  /** The replicates, at this cost each, from which to estimate a normal distribution. */
  int pilot(double cost, int most) {
    return (int) Math.max(FEWEST_PILOT, Math.min(most, budget / cost));
  }

  /** How many of the wanted studies of n units a design simulates. A unit costs about 10. */
  public static int studies(int wanted, int n, double budget) {
    return (int) Math.min(wanted, Math.max(FEWEST_STUDIES, budget / 10 / n));
  }
}
