package org.ageingtest.curve;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Chance;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.sample.Failures;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.special.Beta;

/**
 * Limits for the cumulative hazard that need no model: those of Fay, Brittain and Proschan (2013),
 * "Pointwise confidence intervals for a survival distribution with small samples or heavy
 * censoring". With y at risk at each failure, survival is a product of independent Beta(y, 1), and
 * one beta is matched to its moments. Without censoring they are Clopper and Pearson's.
 */
public final class BetaProduct {
  private final Lifetimes data;
  private final double[] weights;
  private final double survived;
  private final double reach;
  private final Failures early;
  private final Failures late;

  /** A product's mean, its complement, and its variance over its squared mean. */
  private record Moments(double mean, double rest, double spread) {
    static final Moments NONE = new Moments(1, 0, 0);

    Moments times(double[] atRisk, int count) {
      double first = mean;
      double lost = rest;
      double second = spread;
      for (int j = 0; j < count; j++) {
        double y = atRisk[j];
        lost += first / (y + 1);
        first *= y / (y + 1);
        second += (1 + second) / (y * (y + 2));
      }
      return new Moments(first, lost, second);
    }

    /**
     * The quantile of minus its logarithm at a normal score. An error in the weights, which is
     * normal on the log scale, is added to its own.
     */
    double hazard(double z, double error) {
      double size = rest / (mean * spread) - 1;
      if (rest == 0 || !(size > 0 && Double.isFinite(size))) {
        return rest == 0 ? 0 : Double.POSITIVE_INFINITY;
      }
      double below = StandardNormal.upperTail(-z);
      double centre = Math.log(rest < 0.5 ? -Math.log1p(-rest) : -Math.log(mean));
      DoubleUnaryOperator gap =
          log -> below - Beta.regularizedBeta(Chance.of(Math.exp(log)), rest * size, mean * size);
      double step = Math.sqrt(spread) / Math.exp(centre);
      double found = Search.root(gap, centre, Math.min(1, step), -700, 7, 1e-9) - centre;
      return Math.exp(centre + Math.copySign(Math.hypot(found, z * error), error > 0 ? z : found));
    }
  }

  /** That of a unit of weight 1 that has survived to an age. */
  public BetaProduct(Lifetimes data, double[] weights, double survived) {
    this.data = data;
    this.weights = weights;
    this.survived = survived;
    reach = data.watchedFrom(survived);
    early = Failures.of(data, weights, survived, Failures.Bound.SHORT);
    boolean exact = data.units(i -> data.lower(i) < data.time(i)) == 0;
    late = exact ? early : Failures.of(data, weights, survived, Failures.Bound.LONG);
  }

  /** The failures of some exact lifetimes of the same units, which are most often these. */
  public Failures failuresOf(Lifetimes exact) {
    return exact == data ? late : Failures.of(exact, weights, survived, Failures.Bound.LONG);
  }

  /** The age past which nothing is known, as nobody was being watched. */
  public double reach() {
    return reach;
  }

  /** The lower limit at an age, for a normal score and the standard error of a log weight. */
  public double least(double age, double z, double error) {
    return Moments.NONE.times(late.atRisk(), late.by(age)).hazard(-z, error);
  }

  /** The upper limit, which allows for one more failure at that age. */
  public double most(double age, double z, double error) {
    double working = 0;
    for (int i = data.rows() - 1; i >= 0 && !Lifetimes.later(age, data.time(i)); i--) {
      boolean exact = data.failed(i) && !data.intervalCensored(i);
      boolean alive =
          exact ? Lifetimes.later(data.time(i), age) : !Lifetimes.later(age, data.lower(i));
      if (alive && (data.entry(i) == 0 || Lifetimes.later(age, data.entry(i)))) {
        working += data.count(i) * weights[data.pattern(i)];
      }
    }
    return working == 0 || Lifetimes.later(age, reach)
        ? Double.POSITIVE_INFINITY
        : Moments.NONE
            .times(early.atRisk(), early.by(age))
            .times(new double[] {working}, 1)
            .hazard(z, error);
  }

  /** The first age just after which the upper limit exceeds a cumulative hazard. */
  public double earliest(double hazard, double z, double error) {
    IntToDoubleFunction after = k -> k == 0 ? survived : Math.max(survived, data.time(k - 1));
    DoublePredicate exceeds = age -> most(Failures.after(age), z, error) > hazard;
    int row = Search.first(data.rows(), k -> exceeds.test(after.applyAsDouble(k)));
    double to = after.applyAsDouble(row);
    double from = after.applyAsDouble(Math.max(0, row - 1));
    // The limit also moves where an interval starts, which may be between two exits.
    double[] starts =
        IntStream.range(0, data.rows())
            .mapToDouble(data::lower)
            .filter(age -> from < age && age < to)
            .sorted()
            .toArray();
    int start = Search.first(starts.length, k -> exceeds.test(starts[k]));
    return start < starts.length ? starts[start] : to;
  }

  /** The first age at which the lower limit does; infinite if it never does. */
  public double latest(double hazard, double z, double error) {
    double[] ages = late.age();
    int first = Search.first(ages.length, j -> least(ages[j], z, error) > hazard);
    return first < ages.length ? ages[first] : Double.POSITIVE_INFINITY;
  }
}
