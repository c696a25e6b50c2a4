package org.ageingtest.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.Bound;
import org.ageingtest.model.Estimate;
import org.ageingtest.nonparametric.BetaProduct;
import org.ageingtest.nonparametric.CurrentStatusBand;
import org.ageingtest.nonparametric.ProductLimit;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;

/**
 * A unit's lifetime distribution with no model of age: the {@link ProductLimit} estimate, with
 * {@link BetaProduct} confidence limits that span the rounding assumptions.
 *
 * @param bands the limits under each assumption, for a unit of weight 1
 * @param inspectedOnce a second set of limits, if each unit was inspected just once. The narrower
 *     limit counts. That could double the rate of misses, but each set is conservative unless the
 *     curve is level
 * @param survived the age that the unit is known to have reached
 * @param hazardRatio the unit's hazard, divided by that of a unit of weight 1
 * @param ratioError gives the standard error that estimating the weights adds to the log cumulative
 *     hazard up to an age
 * @param z the normal quantile of the limits
 */
record NonparametricSurvival(
    Supplier<ProductLimit> estimate,
    List<BetaProduct> bands,
    Optional<CurrentStatusBand> inspectedOnce,
    double survived,
    double hazardRatio,
    DoubleUnaryOperator ratioError,
    double z)
    implements SurvivalEstimate {
  /** If more than this proportion survive the last observed age, the mean has no estimate. */
  private static final double LARGEST_TAIL = 0.02;

  /** A smaller proportion than this, surviving the last observed age, is rounding error. */
  private static final double NO_TAIL = 1e-9;

  /** Probabilities whose ratio is within this of 1 differ only by rounding error. */
  private static final double SAME_PROBABILITY = 1e-9;

  /** The band is integrated by the midpoint rule, on so many pieces with equal numbers of drops. */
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

  /**
   * Returns a quantile. One that lies below the first step of the curve has no estimate, as the
   * data show only that it comes before the end of that step, unless so many failures tie there
   * that both limits are that age.
   */
  @Override
  public Estimate quantile(double probability, Bound wanted) {
    double found = estimate.get().quantile(probability, hazardRatio);
    double age = Lifetimes.later(found, lastKnownAge()) ? Double.NaN : found;
    double hazard = -Math.log1p(-probability) / hazardRatio;
    double error = ratioError.applyAsDouble(Double.isNaN(age) ? lastKnownAge() : age);
    Estimate limits =
        interval(
            band -> band.lowerLimitOfAge(hazard, z, error),
            band -> band.upperLimitOfAge(hazard, z, error),
            band -> band.quantile(probability));
    boolean belowFirstStep =
        probability < estimate.get().firstStep(hazardRatio) * (1 - SAME_PROBABILITY)
            && limits.low() < limits.high();
    return including(error < UNDETERMINED && !belowFirstStep ? age : Double.NaN, limits);
  }

  @Override
  public Estimate survival(double age, Bound wanted) {
    double error = ratioError.applyAsDouble(age);
    Estimate found =
        withLimits(error < UNDETERMINED ? survivalEstimate(age) : Double.NaN, age, error);
    // The error of Cox's weights grows between failures. But survival cannot rise, so the upper
    // limit at the last failure also holds at this age.
    double lastFailure = bands.get(0).lastFailureBy(age);
    if (error == 0 || error >= UNDETERMINED || !(lastFailure < age)) {
      return found;
    }
    double high =
        withLimits(found.estimate(), lastFailure, ratioError.applyAsDouble(lastFailure)).high();
    return new Estimate(found.estimate(), found.low(), Math.min(found.high(), high));
  }

  /**
   * Returns whether the band lies wholly above, or wholly below, a rectangle of ages and
   * probabilities of survival. Only the limits of the two arguments count.
   */
  boolean excludes(Estimate ages, Estimate probabilities) {
    return holdsAt(ages.high(), band -> band.low() > probabilities.high())
        || holdsAt(ages.low(), band -> band.high() < probabilities.low());
  }

  /**
   * Returns the mean, which is the area under the curve. Its limits are the areas under the
   * pointwise limits, which errs on the safe side within the data. If the curve has reached 0, no
   * unit is taken to outlive the last failure, as no finite upper limit could otherwise be given.
   */
  @Override
  public Estimate mean(double until, Bound wanted) {
    ProductLimit curve = estimate.get();
    double end = Math.min(until, lastKnownAge());
    double area = curve.area(survived, end, hazardRatio);
    double[] drops = curve.dropEnds();
    int dropsBefore = Search.first(drops.length, j -> drops[j] > end);
    double[] inner =
        IntStream.range(0, dropsBefore == 0 ? 0 : BAND_PIECES)
            .mapToDouble(k -> drops[(int) ((long) k * dropsBefore / BAND_PIECES)])
            .toArray();
    double[] edges = Vectors.distinct(new double[] {survived, end}, inner);
    // The error of Cox's weights is costly, and changes little with age. The middle one is used.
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
    // The units that outlive the data may fail at once, or work until the given age.
    double tail = Lifetimes.later(until, end) ? survivalEstimate(end) : 0;
    if (!(tail < NO_TAIL)) {
      high += withLimits(tail, end, error).high() * (until - end);
    }
    return new Estimate(
        tail <= LARGEST_TAIL && error < UNDETERMINED ? survived + area : Double.NaN,
        survived + Math.max(0, low),
        Math.min(until, survived + high));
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

  /**
   * Adds its limits to a probability of survival. At the age survived it is 1, unless that age is 0
   * and some units failed at 0.
   */
  private Estimate withLimits(double probability, double age, double error) {
    if (age <= survived && (survived > 0 || probability == 1)) {
      return Estimate.exactly(1);
    }
    return including(
        probability,
        interval(
            band -> Math.exp(-hazardRatio * band.upperLimitOfHazard(age, z, error)),
            band -> Math.exp(-hazardRatio * band.lowerLimitOfHazard(age, z, error)),
            band -> band.survival(age)));
  }

  /**
   * Returns whether the interval for survival to an age meets a condition. The condition must fail
   * for an interval if it fails for a narrower one.
   */
  private boolean holdsAt(double age, Predicate<Estimate> condition) {
    // The first interval is the narrower, and spares computing the error of the weights.
    return Double.isFinite(age)
        && condition.test(withLimits(Double.NaN, age, 0))
        && condition.test(withLimits(Double.NaN, age, ratioError.applyAsDouble(age)));
  }

  /** Returns limits that span those under every assumption, without an estimate. */
  private Estimate interval(
      ToDoubleFunction<BetaProduct> low,
      ToDoubleFunction<BetaProduct> high,
      Function<CurrentStatusBand, Estimate> ifInspectedOnce) {
    Estimate second = inspectedOnce.map(ifInspectedOnce).orElse(Estimate.UNKNOWN);
    double least = Math.max(second.low(), bands.stream().mapToDouble(low).min().orElseThrow());
    double most = Math.min(second.high(), bands.stream().mapToDouble(high).max().orElseThrow());
    // A lower limit rests on older units than an upper one. If by chance they cross, both are kept.
    return new Estimate(Double.NaN, Math.min(least, most), Math.max(least, most));
  }

  /** Returns an estimate, which may be NaN, with some limits widened to contain it. */
  private static Estimate including(double value, Estimate limits) {
    return new Estimate(
        value,
        value < limits.low() ? value : limits.low(),
        value > limits.high() ? value : limits.high());
  }
}
