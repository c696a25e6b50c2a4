package org.ageingtest.sample;

/** Counts the units under observation, at ages that never go back. */
public final class RiskSet {
  private final Cohort cohort;
  private int failed;
  private int censored;
  private int entered;
  private int atRisk;

  public RiskSet(Cohort cohort) {
    this.cohort = cohort;
    atRisk = cohort.size() - cohort.entries().units();
  }

  /** The number just after an age. */
  public int after(double age) {
    Tally exits = cohort.censored();
    Tally entries = cohort.entries();
    for (; failed < cohort.failureCount() && cohort.failure(failed) <= age; failed++) {
      atRisk--;
    }
    for (; censored < exits.length() && exits.time(censored) <= age; censored++) {
      atRisk -= exits.count(censored);
    }
    for (; entered < entries.length() && entries.time(entered) <= age; entered++) {
      atRisk += entries.count(entered);
    }
    return atRisk;
  }
}
