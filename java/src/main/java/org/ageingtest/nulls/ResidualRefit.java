package org.ageingtest.nulls;

import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.model.exponential.PoissonRegression;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Tally;

/**
 * Fits the exponential regression to a replicate, and fills a cohort with its Cox-Snell residuals.
 * Identical units go straight to the cohort, as no test depends on their one rate.
 */
final class ResidualRefit implements Refit {
  private final Cohort cohort;
  private final Sorter sorter = new Sorter();
  private final ExponentialRegression dataFit;
  private final PoissonRegression regression;
  private final boolean unitsDiffer;

  /**
   * The rows, in two lists of pairs, which are quicker to fill than {@link Rows}. The first holds
   * each row's entry age and its pattern. The second holds its exit age and its survivors, which
   * are 0 for a failure.
   */
  private final Tally entries = new Tally(0);

  private final Tally exits = new Tally(0);

  ResidualRefit(ExponentialRegression dataFit, Cohort cohort) {
    this.cohort = cohort;
    this.dataFit = dataFit;
    regression = new PoissonRegression(dataFit.predictors());
    unitsDiffer = dataFit.data().adjusted();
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
    if (unitsDiffer) {
      entries.add(entry, pattern);
      exits.add(time, survivors);
    } else {
      cohort.add(pattern, entry, time, survivors);
    }
  }

  @Override
  public void finish() {
    for (int i = 0; i < exits.length(); i++) {
      int pattern = entries.count(i);
      int survivors = exits.count(i);
      double exposure = exits.time(i) - entries.time(i);
      regression.add(pattern, Math.max(1, survivors), 1 - Math.min(1, survivors), exposure);
    }
    if (unitsDiffer) {
      regression.refit(dataFit);
    }
    double[] rates = regression.rates();
    for (int i = 0; i < exits.length(); i++) {
      double rate = rates[entries.count(i)];
      if (rate > 0) {
        cohort.add(0, entries.time(i) * rate, exits.time(i) * rate, exits.count(i));
      }
    }
    cohort.sort(sorter);
  }
}
