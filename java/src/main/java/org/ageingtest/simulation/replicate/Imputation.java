package org.ageingtest.simulation.replicate;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.ageingtest.family.Draws;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.model.RateDraws;
import org.ageingtest.model.Residuals;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Units;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The observed study, with each imprecise time drawn from its exponential law within its interval.
 * Each completion first draws the rates, and fits them anew to the exact times.
 */
public final class Imputation implements Study {
  private final ConstantHazards fit;
  private final Lifetimes data;
  private final double age;
  private final int[] rows;
  private final int[] cells;
  private final int subjects;

  /** The cumulative hazard of censoring over each row's interval, or null. */
  private final double[] losses;

  /**
   * Completions of which only the lives past an age are kept, if that is above 0.
   *
   * @param competing whether a unit could have been censored within its interval, as within a step
   *     of rounding but not between two inspections
   */
  public Imputation(ConstantHazards fit, double age, boolean competing) {
    this.fit = fit;
    data = fit.data();
    this.age = age * data.scale();
    losses = competing ? losses(data) : null;
    rows = fit.rowOrder();
    cells = data.adjusted() ? Arrays.stream(rows).map(data::cell).distinct().toArray() : new int[1];
    subjects = Math.min(data.units(), data.failures() + data.rows());
  }

  @Override
  public int subjects() {
    return subjects;
  }

  @Override
  public double cost() {
    return 2 * (Trial.drawingCost(subjects) + fit.cost());
  }

  @Override
  public Runnable drawer(Draws draws, Cohort cohort) {
    Residuals residuals = new Residuals(fit, cohort);
    Runnable complete = completer(draws, residuals);
    return () -> {
      residuals.clear();
      complete.run();
      residuals.finish();
    };
  }

  /** The residuals of one completion, which is the same on every call. */
  public Cohort first() {
    Cohort cohort = new Cohort(0);
    Redraw.untilTestable(
        cohort, Cohort.FEWEST_FAILURES, drawer(new Draws(Draws.stream(0)), cohort));
    return cohort;
  }

  /** An action that hands over one completion, with its times multiplied by the data's scale. */
  public Runnable completer(Draws draws, Units out) {
    RateDraws rateDraws = new RateDraws(fit, cells);
    DoubleSupplier normal = ZigguratSampler.NormalizedGaussian.of(draws)::sample;
    double scale = data.scale();
    return () -> {
      double[] rates = rateDraws.next(normal);
      for (int i : rows) {
        double entry = Math.max(0, data.entry(i) * scale - age);
        double lower = data.lower(i) * scale - age;
        if (data.imprecise(i)) {
          impute(
              i,
              entry,
              lower,
              (data.time(i) - data.lower(i)) * scale,
              rates[data.cell(i)],
              draws,
              out);
        } else if (age == 0 || Lifetimes.later(lower + age, age)) {
          for (int k = data.failed(i) ? data.count(i) : 1; k > 0; k--) {
            out.add(data.cell(i), entry, lower, data.failed(i) ? 0 : data.count(i));
          }
        }
      }
    };
  }

  /** A failure that was seen came before its censoring, and so a little earlier in its step. */
  private static double[] losses(Lifetimes data) {
    double[] cumulative = new double[data.rows() + 1];
    double[] losses = new double[data.rows()];
    double atRisk = data.units();
    int first = 0;
    for (int i = 0; i < data.rows(); i++) {
      cumulative[i + 1] = cumulative[i] + (data.failed(i) ? 0 : data.count(i) / atRisk);
      atRisk -= data.count(i);
      while (data.imprecise(i) && !Lifetimes.later(data.time(first), data.lower(i)) && first < i) {
        first++;
      }
      losses[i] = cumulative[i] - cumulative[first];
    }
    return losses;
  }

  /** A row's failures come in order, so that a grid's need no sorting. */
  private void impute(
      int row, double entry, double lower, double width, double rate, Draws draws, Units out) {
    double z = Math.max(1e-6, rate * width + (losses == null ? 0 : losses[row]));
    double beyond = Math.exp(-z);
    double level = 0;
    for (int left = data.count(row); left > 0; left--) {
      level += draws.exponential() / left;
      double time = lower - width / z * Math.log(beyond + (1 - beyond) * Math.exp(-level));
      if (time > 0 || age == 0) {
        out.add(data.cell(row), entry, Math.max(0, time), 0);
      }
    }
  }
}
