package org.ageingtest.rounding;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.ageingtest.fit.ExponentialRegression;
import org.ageingtest.fit.RateDraws;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Units;

/**
 * The observed study, with each interval-censored time drawn from its exponential distribution
 * within its interval. Each imputation first draws the rates, and fits them anew to the exact
 * times.
 *
 * @param age only the lives past it are kept, if it is above 0
 * @param rows their order
 */
public record Imputation(ExponentialRegression fit, double age, int[] rows) {
  public Imputation(ExponentialRegression fit, double age) {
    this(fit, age * fit.data().scale(), fit.rowOrder());
  }

  /** An action that hands over one imputation, with its times multiplied by the data's scale. */
  public Runnable imputer(DoubleSupplier normal, DoubleSupplier exponential, Units out) {
    Lifetimes data = fit.data();
    RateDraws rateDraws =
        new RateDraws(fit, Arrays.stream(rows).map(data::pattern).distinct().toArray());
    return () -> {
      double[] rates = rateDraws.next(normal);
      for (int i : rows) {
        handOver(i, rates[data.pattern(i)], exponential, out);
      }
    };
  }

  /** A row's failures come in order, so that a grid's need no sorting. */
  private void handOver(int row, double rate, DoubleSupplier exponential, Units out) {
    Lifetimes data = fit.data();
    double entry = Math.max(0, data.entry(row) * data.scale() - age);
    double lower = data.lower(row) * data.scale() - age;
    if (data.intervalCensored(row)) {
      double width = (data.time(row) - data.lower(row)) * data.scale();
      double z = Math.max(1e-6, rate * width);
      double beyond = Math.exp(-z);
      double level = 0;
      for (int left = data.count(row); left > 0; left--) {
        level += exponential.getAsDouble() / left;
        double time = lower - width / z * Math.log(beyond + (1 - beyond) * Math.exp(-level));
        if (time > 0 || age == 0) {
          out.add(data.pattern(row), entry, Math.max(0, time), 0);
        }
      }
    } else if (age == 0 || Lifetimes.later(lower + age, age)) {
      data.handOver(row, entry, lower, out);
    }
  }
}
