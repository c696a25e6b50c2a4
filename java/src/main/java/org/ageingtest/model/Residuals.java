package org.ageingtest.model;

import java.util.Arrays;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Sorter;

/**
 * Takes the units of a replicate, refits their rates, and fills a cohort with their Cox-Snell
 * residuals. Identical units go straight to the cohort, as no test depends on their one rate.
 */
public final class Residuals implements Refit {
  private final Cohort cohort;
  private final Sorter sorter = new Sorter();
  private final Regression fitted;
  private final Regression regression;
  private double[] entries = new double[0];
  private double[] times = new double[0];
  private int[] cells = new int[0];

  /** The units censored in each row, or 0 for one failure. */
  private int[] censored = new int[0];

  private int length;

  public Residuals(ConstantHazards fit, Cohort cohort) {
    this.cohort = cohort;
    fitted = fit.regression();
    regression = fit.data().adjusted() ? fit.regression().blank() : null;
  }

  @Override
  public void clear() {
    cohort.clear();
    length = 0;
  }

  @Override
  public void add(int cell, double entry, double time, int survivors) {
    if (regression == null) {
      cohort.add(entry, time, survivors);
      return;
    }
    if (length == times.length) {
      entries = Arrays.copyOf(entries, length + length / 4 + 64);
      times = Arrays.copyOf(times, entries.length);
      cells = Arrays.copyOf(cells, entries.length);
      censored = Arrays.copyOf(censored, entries.length);
    }
    entries[length] = entry;
    times[length] = time;
    cells[length] = cell;
    censored[length++] = survivors;
  }

  @Override
  public void finish() {
    if (regression != null) {
      regression.clear();
      for (int i = 0; i < length; i++) {
        regression.failures[cells[i]] += 1 - Math.min(1, censored[i]);
        regression.exposure[cells[i]] += (times[i] - entries[i]) * Math.max(1, censored[i]);
      }
      regression.refit(fitted);
      double[] rates = regression.rates();
      for (int i = 0; i < length; i++) {
        double rate = rates[cells[i]];
        if (rate > 0) {
          cohort.add(entries[i] * rate, times[i] * rate, censored[i]);
        }
      }
    }
    cohort.sort(sorter);
  }
}
