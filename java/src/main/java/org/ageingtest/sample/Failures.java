package org.ageingtest.sample;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Sorter;

/**
 * The failures after some age, in order, each with the weighted number that was at risk of it.
 *
 * <p>Those known only to an interval bound the survival curve on each side. Counting one at its
 * interval's start, against the units that are known to have outlasted its end, errs towards short
 * lives. Counting it at the end, against all that may have reached the start, errs towards long
 * ones. Both hold even if each unit was inspected just once.
 *
 * @param age the age at which each failure is counted
 * @param otherEnd the other end of each failure's interval, which for an exact one is its age
 */
public record Failures(double[] age, double[] atRisk, double[] otherEnd) {
  /** Which way to err. */
  public enum Bound {
    SHORT,
    LONG
  }

  /**
   * Returns the failures past an age, given each pattern's relative hazard. At an age of 0,
   * failures at 0 count.
   */
  public static Failures of(Lifetimes data, double[] weights, double survived, Bound bound) {
    IntToDoubleFunction start = i -> data.intervalCensored(i) ? after(data.lower(i)) : data.time(i);
    IntToDoubleFunction end = i -> data.failed(i) ? data.time(i) : data.lower(i);
    IntToDoubleFunction exit = bound == Bound.SHORT ? end : start;
    IntToDoubleFunction age = bound == Bound.SHORT ? start : data::time;
    IntToDoubleFunction weight = i -> data.count(i) * weights[data.pattern(i)];
    RowOrder order = new RowOrder(data.rows());
    boolean sorted = data.units(i -> data.lower(i) < data.time(i)) == 0;
    if (!sorted) {
      order.thenByTime(exit).thenBy(i -> data.failed(i) ? data.time(i) : Double.MAX_VALUE);
      order.thenByTime(data::lower);
    }
    DoubleUnaryOperator unentered = unentered(data, weight);
    IntPredicate counts =
        i -> data.failed(i) && (survived == 0 || Lifetimes.later(exit.applyAsDouble(i), survived));
    double[] ages = new double[data.units(counts)];
    double[] atRisk = new double[ages.length];
    double[] otherEnds = sorted ? ages : new double[ages.length];
    int place = ages.length;
    double left = 0;
    for (int k = data.rows() - 1; k >= 0; ) {
      int head = order.row(k);
      double tied = 0;
      int units = 0;
      for (; k >= 0 && alike(data, head, order.row(k)); k--) {
        tied += weight.applyAsDouble(order.row(k));
        units += data.count(order.row(k));
      }
      if (counts.test(head)) {
        double others = Math.max(0, left - unentered.applyAsDouble(age.applyAsDouble(head)));
        // Tied failures leave by their mean weight, as in Efron's rule.
        for (int unit = 1; unit <= units; unit++) {
          ages[--place] = age.applyAsDouble(head);
          otherEnds[place] = exit.applyAsDouble(head);
          atRisk[place] = others + tied * unit / units;
        }
      }
      left += tied;
    }
    if (!sorted) {
      int[] byAge = new Sorter().order(ages.clone());
      return new Failures(
          Arrays.stream(byAge).mapToDouble(j -> ages[j]).toArray(),
          Arrays.stream(byAge).mapToDouble(j -> atRisk[j]).toArray(),
          Arrays.stream(byAge).mapToDouble(j -> otherEnds[j]).toArray());
    }
    return new Failures(ages, atRisk, otherEnds);
  }

  /** How many have come by an age. */
  public int by(double limit) {
    return Search.first(age.length, j -> Lifetimes.later(age[j], limit));
  }

  /** The next age that is not the {@link Lifetimes#sameTime same}. */
  public static double after(double age) {
    return Math.max(Double.MIN_NORMAL, age * (1 + 3e-8));
  }

  private static boolean alike(Lifetimes data, int one, int other) {
    return data.failed(one) == data.failed(other)
        && data.time(one) == data.time(other)
        && Lifetimes.sameTime(data.lower(one), data.lower(other));
  }

  /** The weight of the rows that enter at an age, or after it. */
  private static DoubleUnaryOperator unentered(Lifetimes data, IntToDoubleFunction weight) {
    int[] late =
        IntStream.range(0, data.entersLate() ? data.rows() : 0)
            .filter(i -> data.entry(i) > 0)
            .toArray();
    return new AgeSums(late.length, k -> data.entry(late[k]), k -> weight.applyAsDouble(late[k]))
        ::from;
  }
}
