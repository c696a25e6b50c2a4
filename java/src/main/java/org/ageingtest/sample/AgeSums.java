package org.ageingtest.sample;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Sorter;

/** Sums of some values, each of which belongs to an age, over ranges of age. */
public final class AgeSums {
  private final double[] ages;

  /** Element k is the sum over the first k ages, and over those from the k-th on. */
  private final double[] sumsBefore;

  private final double[] sumsFrom;

  /** Takes so many values with their ages, in any order. */
  public AgeSums(int count, IntToDoubleFunction age, IntToDoubleFunction value) {
    int[] order = new Sorter().order(IntStream.range(0, count).mapToDouble(age).toArray());
    ages = Arrays.stream(order).mapToDouble(age).toArray();
    sumsBefore = new double[count + 1];
    sumsFrom = new double[count + 1];
    for (int k = 0; k < count; k++) {
      sumsBefore[k + 1] = sumsBefore[k] + value.applyAsDouble(order[k]);
      sumsFrom[count - k - 1] = sumsFrom[count - k] + value.applyAsDouble(order[count - k - 1]);
    }
  }

  /** Returns the sum of the values at or before an age. */
  public double upTo(double age) {
    return sumsBefore[Search.first(ages.length, k -> Lifetimes.later(ages[k], age))];
  }

  /** Returns the sum of the values at or after an age. */
  public double from(double age) {
    return sumsFrom[Search.first(ages.length, k -> !Lifetimes.later(age, ages[k]))];
  }
}
