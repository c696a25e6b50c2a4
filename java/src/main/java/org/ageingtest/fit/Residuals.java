package org.ageingtest.fit;

import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Rows;

/**
 * Takes the units of a replicate, refits their rates, and fills a cohort with their Cox-Snell
 * residuals. Identical units go straight to the cohort, as no test depends on their one rate.
 */
public final class Residuals implements Refit {
  private final Cohort cohort;
  private final Sorter sorter = new Sorter();
  private final ExponentialRegression fit;
  private final Regression regression;
  private final Rows rows = new Rows(0);
  private final boolean adjusted;

  public Residuals(ExponentialRegression fit, Cohort cohort) {
    this.cohort = cohort;
    this.fit = fit;
    regression = fit.regression.blank();
    adjusted = fit.data().adjusted();
  }

  @Override
  public void clear() {
    cohort.clear();
    rows.clear();
    regression.clear();
  }

  @Override
  public void add(int pattern, double entry, double time, int survivors) {
    if (adjusted) {
      rows.add(pattern, entry, time, survivors);
      regression.add(pattern, Math.max(1, survivors), 1 - Math.min(1, survivors), time - entry);
    } else {
      cohort.add(pattern, entry, time, survivors);
    }
  }

  @Override
  public void finish() {
    if (adjusted) {
      regression.refit(fit.regression);
      rows.each(regression.rates, cohort);
    }
    cohort.sort(sorter);
  }
}
