package org.ageingtest.record;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.model.RateDraws;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Units;

/**
 * The observed study, with each imprecise time drawn from its exponential distribution within its
 * interval. Each imputation first draws the rates, and fits them anew to the exact times.
 */
public final class Imputation {
  private final ConstantHazards fit;
  private final Lifetimes data;
  private final double age;
  private final int[] rows;
  private final int[] cells;

  /** Imputations of which only the lives past an age are kept, if that is above 0. */
  public Imputation(ConstantHazards fit, double age) {
    this.fit = fit;
    data = fit.data();
    this.age = age * data.scale();

    rows = fit.rowOrder();
    cells = data.adjusted() ? Arrays.stream(rows).map(data::cell).distinct().toArray() : new int[1];
  }

  public ConstantHazards fit() {
    return fit;
  }

  /** An action that hands over one imputation, with its times multiplied by the data's scale. */
  public Runnable imputer(DoubleSupplier normal, DoubleSupplier exponential, Units out) {
    RateDraws rateDraws = new RateDraws(fit, cells);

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
              exponential,
              out);
        } else if (age == 0 || Lifetimes.later(lower + age, age)) {
          for (int k = data.failed(i) ? data.count(i) : 1; k > 0; k--) {
            out.add(data.cell(i), entry, lower, data.failed(i) ? 0 : data.count(i));
          }
        }
      }
    };
  }

  /** A row's failures come in order, so that a grid's need no sorting. */
  private void impute(
      int row,
      double entry,
      double lower,
      double width,
      double rate,
      DoubleSupplier exponential,
      Units out) {
    double z = Math.max(1e-6, rate * width);
    double beyond = Math.exp(-z);
    double level = 0;
    for (int left = data.count(row); left > 0; left--) {
      level += exponential.getAsDouble() / left;
      double time = lower - width / z * Math.log(beyond + (1 - beyond) * Math.exp(-level));
      if (time > 0 || age == 0) {
        out.add(data.cell(row), entry, Math.max(0, time), 0);
      }
    }
  }
}
