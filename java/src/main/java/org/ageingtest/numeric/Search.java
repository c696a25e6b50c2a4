package org.ageingtest.numeric;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Roots and maxima in one dimension, by Brent's methods. */
public final class Search {
  private static final int MOST_VALUES = 500;

  private Search() {}

  /**
   * Where a falling function passes 0, or the bound up to which it does not. The search walks out
   * from the start in doubling steps, as the function may not be computable far away.
   */
  public static double root(
      DoubleUnaryOperator function,
      double start,
      double step,
      double least,
      double most,
      double accuracy) {
    DoubleUnaryOperator f = remembered(function);
    double sign = Math.signum(f.applyAsDouble(start));
    double inside = start;
    double bound = sign > 0 ? most : least;
    for (double reach = step; Math.abs(sign) > 0 && inside != bound; reach *= 2) {
      double outside = Math.max(least, Math.min(most, start + sign * reach));
      if (f.applyAsDouble(outside) * sign <= 0) {
        double low = Math.min(inside, outside);
        double high = Math.max(inside, outside);
        return new BrentSolver(accuracy).solve(MOST_VALUES, f::applyAsDouble, low, high);
      }
      inside = outside;
    }
    return inside;
  }

  /** Where a function is highest between two bounds. */
  public static double peak(
      DoubleUnaryOperator f, double least, double most, double start, double accuracy) {
    UnivariateObjectiveFunction height = new UnivariateObjectiveFunction(f::applyAsDouble);
    SearchInterval within = new SearchInterval(least, most, start);
    return new BrentOptimizer(accuracy / 10, accuracy)
        .optimize(new MaxEval(MOST_VALUES), height, GoalType.MAXIMIZE, within)
        .getPoint();
  }

  /** The same function, which computes each value once. */
  public static DoubleUnaryOperator remembered(DoubleUnaryOperator f) {
    Map<Double, Double> known = new HashMap<>();
    return x -> known.computeIfAbsent(x, f::applyAsDouble);
  }

  /** The first of so many places at which a condition holds, as it does at all later ones. */
  public static int first(int count, IntPredicate holds) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      boolean found = holds.test(middle);
      low = found ? low : middle + 1;
      high = found ? middle : high;
    }
    return low;
  }
}
