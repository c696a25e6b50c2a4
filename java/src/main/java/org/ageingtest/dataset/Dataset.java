package org.ageingtest.dataset;

import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;

/**
 * One group's data, of any kind, expressed as lifetimes.
 *
 * <p>A repairable system is not used up by its failures, and nor is the exposure in a period. So
 * each is represented by N <i>stand-in</i> units, which have 1 / N of its hazard. As N grows, their
 * failures become a Poisson process, and their likelihood becomes that of the process. Every
 * analysis of lifetimes then applies. N costs nothing, as identical units are one row with a count.
 *
 * @param source the kind of data that the user gave
 * @param lifetimes the real units, or the stand-ins
 * @param standIns N: the stand-ins for each system, or for each unit at risk in a period
 * @param thinning the failures that the user gave for each one here. It is 1 except in a huge table
 * @param subjects the number of units, systems or periods that the user gave
 * @param gaps the times between each system's events, in order, with NaN between systems
 */
public record Dataset(
    Source source,
    Lifetimes lifetimes,
    double standIns,
    double thinning,
    int subjects,
    double[] gaps) {
  /** The total number of stand-ins for a log or a table. Twice as many still fit in an int. */
  static final double TOTAL_STAND_INS = 1e9;

  /** The kinds of data. */
  public enum Source {
    /** Units that fail once. */
    LIFETIMES,
    /** An {@link EventLog} of repairable systems. */
    EVENTS,
    /** A table of {@link PeriodCounts}. */
    PERIODS
  }

  /** Returns the data set of units that fail once. */
  public static Dataset of(Lifetimes lifetimes) {
    return new Dataset(Source.LIFETIMES, lifetimes, 1, 1, lifetimes.units(), new double[0]);
  }

  /** Returns whether the lifetimes are those of real units, and not of stand-ins. */
  public boolean ofUnits() {
    return source == Source.LIFETIMES;
  }

  /**
   * Checks that the lifetimes are those of real units.
   *
   * @param analysis what needs them, in words that can begin a sentence
   * @throws InputException for a log or a table
   */
  public void requireLifetimes(String analysis) {
    if (!ofUnits()) {
      throw Kind.UNSUPPORTED.because(
          "%s needs the lifetimes of units, which %s does not hold.",
          analysis, source == Source.EVENTS ? "event_log()" : "period_counts()");
    }
  }
}
