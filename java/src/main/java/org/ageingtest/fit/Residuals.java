package org.ageingtest.fit;

import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Tally;

/**
 * Takes the units of a replicate, refits their rates, and fills a cohort with their Cox-Snell
 * residuals. Identical units go straight to the cohort, as no test depends on their one rate.
 */
public final class Residuals implements Refit {
  private final Cohort cohort;
  private final Sorter sorter = new Sorter();
  private final ExponentialRegression fit;
  private final Regression regression;

  /** Each unit's entry with its pattern, and its exit with its survivors. Rows would be slower. */
  private final Tally entries = new Tally(0);

  private final Tally exits = new Tally(0);

  public Residuals(ExponentialRegression fit, Cohort cohort) {
    this.cohort = cohort;
    this.fit = fit;
    regression = fit.regression.blank();
  }

  @Override
  public void clear() {
    cohort.clear();
    entries.clear();
    exits.clear();
    regression.clear();
  }

  @Override
  public void add(int pattern, double entry, double time, int survivors) {
    if (regression.rates.length > 1) {
      entries.add(entry, pattern);
      exits.add(time, survivors);
    } else {
      cohort.add(pattern, entry, time, survivors);
    }
  }

  @Override
  public void finish() {
    for (int i = 0; i < exits.length(); i++) {
      int left = exits.count(i);
      regression.add(
          entries.count(i),
          Math.max(1, left),
          1 - Math.min(1, left),
          exits.time(i) - entries.time(i));
    }
    if (regression.rates.length > 1) {
      regression.refit(fit.regression);
    }
    for (int i = 0; i < exits.length(); i++) {
      double rate = regression.rates[entries.count(i)];
      if (rate > 0) {
        cohort.add(0, entries.time(i) * rate, exits.time(i) * rate, exits.count(i));
      }
    }
    cohort.sort(sorter);
  }
}
