package org.ageingtest.rounding;

import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;

/**
 * What was written down.
 *
 * <p>A repaired system, or the exposure of a period, is not used up by its failures. So each stands
 * here as a great many units, which then fail as a Poisson process does, and whatever serves
 * lifetimes serves them too. Units that are counted cost no more than one.
 *
 * @param standIns the units that stand for each system, or for each unit at risk in a period
 * @param thinning the failures that the user gave, for each one here
 * @param subjects the units, systems or periods that the user gave
 * @param gaps the times between each system's events, in order, with NaN between systems
 */
public record Observations(
    Source source,
    Lifetimes lifetimes,
    double standIns,
    double thinning,
    int subjects,
    double[] gaps) {
  /** About how many units stand for a whole log or table. Twice as many still fit an int. */
  static final double STAND_INS = 1e9;

  /** The kinds of record. */
  public enum Source {
    LIFETIMES,
    EVENTS,
    PERIODS
  }

  public static Observations of(Lifetimes lifetimes) {
    return new Observations(Source.LIFETIMES, lifetimes, 1, 1, lifetimes.units(), new double[0]);
  }

  /** Whether it holds the lifetimes of units, and not a log or a table. */
  public boolean ofUnits() {
    return source == Source.LIFETIMES;
  }

  /** Refuses a log or a table, for an analysis of the lives of single units. */
  public void requireLifetimes(String what) {
    if (!ofUnits()) {
      throw Kind.UNSUPPORTED.because(
          "%s needs the lifetimes of units, which %s does not hold.",
          what, source == Source.EVENTS ? "event_log()" : "period_counts()");
    }
  }
}
