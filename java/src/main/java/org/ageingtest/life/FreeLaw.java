package org.ageingtest.life;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.curve.BetaProduct;
import org.ageingtest.curve.ProductLimit;
import org.ageingtest.fit.Estimate;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;

/**
 * The life of a unit with no model of age: the product-limit curve, with beta product limits.
 *
 * @param bounds those of each reading
 * @param factor the unit's hazard over that of a unit of weight 1
 * @param error the standard error of its logarithm, for the cumulative hazard up to each age
 * @param z the normal score of the limits
 */
record FreeLaw(
    Supplier<ProductLimit> estimate,
    List<BetaProduct> bounds,
    double survived,
    double factor,
    DoubleUnaryOperator error,
    double z)
    implements LifeLaw {
  /** With more than this share still alive at the end, no mean is given. */
  private static final double TAIL = 0.02;

  /** The ages at which the band is measured, for the limits of the mean. */
  private static final int KNOTS = 24;

  /** The age past which nothing is known. */
  double reach() {
    return bounds.get(0).reach();
  }

  @Override
  public List<Estimate> ages(double[] shares) {
    return Arrays.stream(shares).mapToObj(this::age).toList();
  }

  private Estimate age(double share) {
    double found = estimate.get().age(share, factor);
    double age = Lifetimes.later(found, reach()) ? Double.NaN : found;
    double hazard = -Math.log1p(-share) / factor;
    double own = error.applyAsDouble(Double.isNaN(age) ? reach() : age);
    return spanning(age, one -> one.earliest(hazard, z, own), one -> one.latest(hazard, z, own));
  }

  @Override
  public List<Estimate> survivals(double[] ages) {
    return Arrays.stream(ages)
        .mapToObj(age -> survival(alive(age), age, error.applyAsDouble(age)))
        .toList();
  }

  /** Whether the limits at an age hold this chance of survival. It needs no estimate. */
  boolean allows(double age, double chance) {
    return !Double.isFinite(age + chance)
        || survival(Double.NaN, age, 0).holds(chance)
        || survival(Double.NaN, age, error.applyAsDouble(age)).holds(chance);
  }

  private Estimate survival(double chance, double age, double own) {
    return age <= survived && (survived > 0 || chance == 1)
        ? new Estimate(1, 1, 1)
        : spanning(
            chance,
            one -> Math.exp(-factor * one.most(age, z, own)),
            one -> Math.exp(-factor * one.least(age, z, own)));
  }

  /**
   * The area under the curve. Its limits are the areas under the band, which errs on the safe side.
   */
  @Override
  public Estimate mean() {
    ProductLimit curve = estimate.get();
    double[] ends = curve.to();
    double area = curve.area(survived, reach(), factor);
    IntToDoubleFunction end = k -> ends[(int) ((long) k * ends.length / KNOTS)];
    DoubleStream inner = IntStream.range(0, ends.length == 0 ? 0 : KNOTS).mapToDouble(end);
    double[] knots =
        Vectors.distinct(
            new double[] {survived, reach()}, inner.filter(age -> age < reach()).toArray());
    double own = error.applyAsDouble(knots[knots.length / 2]);
    double[] middles = new double[knots.length - 1];
    Arrays.setAll(middles, k -> knots[k] / 2 + knots[k + 1] / 2);
    double[] chances = Arrays.stream(hazards(middles)).map(hazard -> Math.exp(-hazard)).toArray();
    double low = area;
    double high = area;
    for (int k = 0; k < middles.length; k++) {
      Estimate band = survival(chances[k], middles[k], own);
      low -= (chances[k] - band.low()) * (knots[k + 1] - knots[k]);
      high += (band.high() - chances[k]) * (knots[k + 1] - knots[k]);
    }
    double alive = alive(reach());
    return new Estimate(
        alive <= TAIL ? survived + area : Double.NaN,
        survived + Math.max(0, low),
        alive < 1e-9 ? survived + high : Double.POSITIVE_INFINITY);
  }

  @Override
  public double[] hazards(double[] ages) {
    double[] hazards = estimate.get().hazards(ages, factor);
    for (int k = 0; k < ages.length; k++) {
      hazards[k] =
          Lifetimes.later(ages[k], reach()) && Double.isFinite(hazards[k])
              ? Double.NaN
              : hazards[k];
    }
    return hazards;
  }

  @Override
  public double[] knots() {
    ProductLimit curve = estimate.get();
    return Arrays.stream(
            Vectors.distinct(new double[] {survived, reach()}, curve.from(), curve.to()))
        .filter(age -> age >= survived && age <= reach())
        .toArray();
  }

  /** Limits that span those of every reading, and the estimate. */
  private Estimate spanning(
      double value, ToDoubleFunction<BetaProduct> low, ToDoubleFunction<BetaProduct> high) {
    double least = bounds.stream().mapToDouble(low).min().orElseThrow();
    double most = bounds.stream().mapToDouble(high).max().orElseThrow();
    return new Estimate(value, value < least ? value : least, value > most ? value : most);
  }
}
