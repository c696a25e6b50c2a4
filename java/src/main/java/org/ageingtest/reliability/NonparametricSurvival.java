package org.ageingtest.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.nonparametric.BetaProduct;
import org.ageingtest.nonparametric.ProductLimit;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;

/**
 * A unit's lifetime distribution with no model of age: the {@link ProductLimit} estimate, with
 * {@link BetaProduct} confidence limits that span the rounding assumptions.
 *
 * @param bands the limits under each assumption, for a unit of weight 1
 * @param survived the age that the unit is known to have reached
 * @param hazardRatio the unit's hazard, divided by that of a unit of weight 1
 * @param ratioError gives the standard error that estimating the weights adds to the log cumulative
 *     hazard up to an age
 * @param z the normal quantile of the limits
 */
record NonparametricSurvival(
    Supplier<ProductLimit> estimate,
    List<BetaProduct> bands,
    double survived,
    double hazardRatio,
    DoubleUnaryOperator ratioError,
    double z)
    implements SurvivalEstimate {
  /** If more than this proportion survive the last observed age, the mean has no estimate. */
  private static final double LARGEST_TAIL = 0.02;

  /** The band is integrated by the midpoint rule, between so many quantiles of the failures. */
  private static final int BAND_PIECES = 24;

  /**
   * If the weights add a larger standard error than this to a log hazard, they leave it
   * undetermined. That happens if Cox's likelihood has no maximum, because some units all fail
   * before any of the others. The standard error is then 30 or more.
   */
  private static final double UNDETERMINED = 10;

  /** Returns whether the unit's hazard ratio is well enough known to give an estimate at an age. */
  boolean isDetermined(double age) {
    return ratioError.applyAsDouble(Math.min(age, lastKnownAge())) < UNDETERMINED;
  }

  /** Returns the age past which nothing is known. */
  double lastKnownAge() {
    return bands.get(0).lastKnownAge();
  }

  @Override
  public Estimate quantile(double probability) {
    double found = estimate.get().quantile(probability, hazardRatio);
    double age = Lifetimes.later(found, lastKnownAge()) ? Double.NaN : found;
    double hazard = -Math.log1p(-probability) / hazardRatio;
    double error = ratioError.applyAsDouble(Double.isNaN(age) ? lastKnownAge() : age);
    return spanning(
        error < UNDETERMINED ? age : Double.NaN,
        band -> band.lowerLimitOfAge(hazard, z, error),
        band -> band.upperLimitOfAge(hazard, z, error));
  }

  @Override
  public Estimate survival(double age) {
    double error = ratioError.applyAsDouble(age);
    return withLimits(error < UNDETERMINED ? survivalEstimate(age) : Double.NaN, age, error);
  }

  /** Returns whether the confidence interval at an age contains a probability of survival. */
  boolean allows(double age, double probability) {
    // The first interval is the narrower, and spares computing the error of the weights.
    return !Double.isFinite(age + probability)
        || withLimits(Double.NaN, age, 0).contains(probability)
        || withLimits(Double.NaN, age, ratioError.applyAsDouble(age)).contains(probability);
  }

  /**
   * Returns the mean age at failure, which is the area under the curve. Its limits are the areas
   * under the pointwise limits, which errs on the safe side.
   */
  Estimate mean() {
    ProductLimit curve = estimate.get();
    double area = curve.area(survived, lastKnownAge(), hazardRatio);
    double[] drops = curve.dropEnds();
    double[] inner =
        IntStream.range(0, drops.length == 0 ? 0 : BAND_PIECES)
            .mapToDouble(k -> drops[(int) ((long) k * drops.length / BAND_PIECES)])
            .filter(age -> age < lastKnownAge())
            .toArray();
    double[] edges = Vectors.distinct(new double[] {survived, lastKnownAge()}, inner);
    double error = ratioError.applyAsDouble(edges[edges.length / 2]);
    double[] middles = new double[edges.length - 1];
    Arrays.setAll(middles, k -> edges[k] / 2 + edges[k + 1] / 2);
    double[] hazards = cumulativeHazards(middles);
    double low = area;
    double high = area;
    for (int k = 0; k < middles.length; k++) {
      Estimate band = withLimits(Math.exp(-hazards[k]), middles[k], error);
      low -= (band.estimate() - band.low()) * (edges[k + 1] - edges[k]);
      high += (band.high() - band.estimate()) * (edges[k + 1] - edges[k]);
    }
    double tail = survivalEstimate(lastKnownAge());
    return new Estimate(
        tail <= LARGEST_TAIL && error < UNDETERMINED ? survived + area : Double.NaN,
        survived + Math.max(0, low),
        tail < 1e-9 ? survived + high : Double.POSITIVE_INFINITY);
  }

  @Override
  public double[] cumulativeHazards(double[] ages) {
    double[] hazards = estimate.get().cumulativeHazards(ages, hazardRatio);
    for (int k = 0; k < ages.length; k++) {
      // Once the curve has reached 0 it stays there. Otherwise it is unknown past the data.
      boolean unknown = Lifetimes.later(ages[k], lastKnownAge()) && Double.isFinite(hazards[k]);
      hazards[k] = unknown ? Double.NaN : hazards[k];
    }
    return hazards;
  }

  @Override
  public double[] knots() {
    ProductLimit curve = estimate.get();
    double[] ends = {survived, lastKnownAge()};
    return Arrays.stream(Vectors.distinct(ends, curve.dropStarts(), curve.dropEnds()))
        .filter(age -> age >= survived && age <= lastKnownAge())
        .toArray();
  }

  @Override
  public boolean isNonparametric() {
    return true;
  }

  /** Adds its limits to a probability of survival. Only at age 0 can a unit fail without ageing. */
  private Estimate withLimits(double probability, double age, double error) {
    if (age <= survived && (survived > 0 || probability == 1)) {
      return new Estimate(1, 1, 1);
    }
    return spanning(
        probability,
        band -> Math.exp(-hazardRatio * band.upperLimitOfHazard(age, z, error)),
        band -> Math.exp(-hazardRatio * band.lowerLimitOfHazard(age, z, error)));
  }

  /** Returns an estimate, with limits that span it and those under every assumption. */
  private Estimate spanning(
      double value, ToDoubleFunction<BetaProduct> low, ToDoubleFunction<BetaProduct> high) {
    double least = bands.stream().mapToDouble(low).min().orElseThrow();
    double most = bands.stream().mapToDouble(high).max().orElseThrow();
    return new Estimate(value, value < least ? value : least, value > most ? value : most);
  }
}
