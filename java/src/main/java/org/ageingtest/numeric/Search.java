package org.ageingtest.numeric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Roots and maxima in one dimension, by Brent's methods, and binary search. */
public final class Search {
  private static final IterationLimit LIMIT = new IterationLimit("Brent's method", 500);

  private Search() {}

  /**
   * Returns the root of a decreasing function, or the bound up to which it has none.
   *
   * <p>The root is bracketed by steps that double, outwards from the start, because the function
   * may not be computable far away. A value of NaN counts as lying past the root.
   *
   * @param step the length of the first step
   * @param accuracy the absolute accuracy of the result
   * @throws IterationLimit.ExceededException if Brent's method does not converge
   */
  public static double root(
      DoubleUnaryOperator function,
      double start,
      double step,
      double lower,
      double upper,
      double accuracy) {
    DoubleUnaryOperator memoised = memoised(function);
    double sign = Math.signum(memoised.applyAsDouble(start));
    DoubleUnaryOperator f = x -> finite(memoised.applyAsDouble(x), -sign);
    double inside = start;
    double bound = sign > 0 ? upper : lower;
    // A step that is above 0 reaches any bound in at most about 2,000 doublings.
    double reach = step > accuracy ? step : Math.max(accuracy, Double.MIN_NORMAL);
    for (; Math.abs(sign) > 0 && inside != bound; reach *= 2) {
      double outside = Math.max(lower, Math.min(upper, start + sign * reach));
      if (f.applyAsDouble(outside) * sign <= 0) {
        double low = Math.min(inside, outside);
        double high = Math.max(inside, outside);
        return limited(
            () -> new BrentSolver(accuracy).solve(LIMIT.count(), f::applyAsDouble, low, high));
      }
      inside = outside;
    }
    return inside;
  }

  /**
   * Returns the point between two bounds at which a unimodal function is highest.
   *
   * @throws IterationLimit.ExceededException if Brent's method does not converge
   */
  public static double maximise(
      DoubleUnaryOperator f, double lower, double upper, double start, double accuracy) {
    UnivariateObjectiveFunction objective = new UnivariateObjectiveFunction(f::applyAsDouble);
    SearchInterval interval = new SearchInterval(lower, upper, start);
    return limited(
        () ->
            new BrentOptimizer(accuracy / 10, accuracy)
                .optimize(new MaxEval(LIMIT.count()), objective, GoalType.MAXIMIZE, interval)
                .getPoint());
  }

  /**
   * Returns a function that gives the values of f, and computes each of them only once. Threads may
   * share it.
   */
  public static DoubleUnaryOperator memoised(DoubleUnaryOperator f) {
    Map<Double, Double> known = new ConcurrentHashMap<>();
    return x -> known.computeIfAbsent(x, f::applyAsDouble);
  }

  /** Returns the linear interpolation of a function between multiples of a step. */
  public static DoubleUnaryOperator interpolated(double step, DoubleUnaryOperator f) {
    DoubleUnaryOperator known = memoised(f);
    return z -> {
      double below = step * Math.floor(z / step);
      double fraction = (z - below) / step;
      double atBelow = known.applyAsDouble(below);
      return fraction == 0
          ? atBelow
          : (1 - fraction) * atBelow + fraction * known.applyAsDouble(below + step);
    };
  }

  /**
   * Returns the first index below {@code count} at which a condition holds, or else {@code count}.
   * Once the condition holds, it must hold at all later indices.
   */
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

  /** Keeps a value within the range in which Brent's interpolation cannot overflow. */
  private static double finite(double value, double signOfNaN) {
    return Double.isNaN(value) ? signOfNaN * 1e100 : Math.max(-1e100, Math.min(1e100, value));
  }

  private static double limited(DoubleSupplier search) {
    try {
      return search.getAsDouble();
    } catch (TooManyEvaluationsException e) {
      throw LIMIT.exceeded();
    }
  }
}
