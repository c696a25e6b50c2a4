package org.ageingtest.model.parametric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Lifetimes;

/**
 * The empirical quantile function of some quantity, such as age, over the units that failed.
 *
 * @param sorted the quantity in each row that failed, in ascending order
 * @param cumulativeUnits the number of units in the rows up to each of those
 */
record FailureQuantiles(double[] sorted, double[] cumulativeUnits) implements DoubleUnaryOperator {
  /** Takes the quantity of each row that failed and is included. There must be at least one. */
  static FailureQuantiles of(Lifetimes data, IntPredicate included, IntToDoubleFunction quantity) {
    int[] rows = IntStream.range(0, data.rows()).filter(included.and(data::failed)).toArray();
    double[] sorted = Arrays.stream(rows).mapToDouble(quantity).toArray();
    new Sorter().sort(sorted, rows, 0, rows.length);
    double[] cumulativeUnits = new double[rows.length];
    double units = 0;
    for (int k = 0; k < rows.length; k++) {
      units += data.count(rows[k]);
      cumulativeUnits[k] = units;
    }
    return new FailureQuantiles(sorted, cumulativeUnits);
  }

  /** Returns the least value that is not exceeded by at least this proportion of the failures. */
  @Override
  public double applyAsDouble(double proportion) {
    double units = proportion * cumulativeUnits[sorted.length - 1];
    return sorted[Search.first(sorted.length, k -> cumulativeUnits[k] >= units)];
  }
}
