package org.ageingtest.sample;

/** The units of a cohort that are under observation, at ages that never go back. */
public final class RiskSet {
  private final Cohort cohort;
  private double scale;
  private double age;
  private int failed;
  private int censored;
  private int entered;
  private int atRisk;

  RiskSet(Cohort cohort) {
    this.cohort = cohort;
  }

  RiskSet restarted() {
    scale = cohort.scale();
    age = 0;
    failed = 0;
    censored = 0;
    entered = 0;
    atRisk = cohort.size() - cohort.entries().units();
    return this;
  }

  /**
   * Moves to just before an age that is not past the next failure, and returns the time on test on
   * the way, multiplied by the cohort's scale.
   */
  double moveTo(double next) {
    Tally exits = cohort.censored();
    Tally entries = cohort.entries();
    // Those at risk throughout count in full; those who come or go count for their part.
    double parts = 0;
    for (; censored < exits.length() && exits.time(censored) < next; censored++) {
      parts += (exits.time(censored) - age) * scale * exits.count(censored);
      atRisk -= exits.count(censored);
    }
    for (; entered < entries.length() && entries.time(entered) < next; entered++) {
      parts -= (entries.time(entered) - age) * scale * entries.count(entered);
      atRisk += entries.count(entered);
    }
    double time = parts + atRisk * ((next - age) * scale);
    age = next;
    return time > 0 ? time : 0;
  }

  /** Takes out the unit that fails at the age reached, and returns the number that were at risk. */
  int fail() {
    failed++;
    return atRisk--;
  }

  /** The number at risk just after an age. */
  public int after(double next) {
    while (failed < cohort.failureCount() && cohort.failure(failed) <= next) {
      fail();
    }
    moveTo(Math.nextUp(next));
    return atRisk;
  }
}
