package org.ageingtest.life;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.KnownShape;
import org.ageingtest.fit.ParametricFit;
import org.ageingtest.fit.Quantity;
import org.ageingtest.fit.Unit;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.rounding.AcrossReadings;

/**
 * The life of a unit under a Weibull model.
 *
 * @param life the estimate; empty if the data say nothing of this unit
 * @param limits those of any functions of the distribution, in the same order
 */
record WeibullLaw(
    Optional<Weibull> life,
    Function<List<ToDoubleFunction<Weibull>>, List<Estimate>> limits,
    double survived)
    implements LifeLaw {
  private static final Estimate UNKNOWN =
      new Estimate(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** With the shape fitted. The factor turns a hazard of the record's into that of one unit. */
  static WeibullLaw fitted(
      AcrossReadings<ParametricFit> fits, Unit unit, double factor, double survived, double level) {
    double log = Math.log(factor);
    Function<List<ToDoubleFunction<Weibull>>, List<Estimate>> limits =
        functions -> {
          List<Quantity> asked =
              functions.stream()
                  .map(f -> Quantity.of(unit, life -> f.applyAsDouble(life.times(log))))
                  .toList();
          AcrossReadings<List<Optional<Estimate>>> each = fits.map(fit -> fit.limits(asked, level));
          return IntStream.range(0, asked.size())
              .mapToObj(k -> each.spanning(all -> all.get(k).orElse(UNKNOWN)))
              .toList();
        };
    return new WeibullLaw(
        fits.first().distribution(unit).map(life -> (Weibull) life.times(log)), limits, survived);
  }

  /** With the shape given. Every function of the life is then monotone in its rate. */
  static WeibullLaw known(
      AcrossReadings<KnownShape> fits, Unit unit, double factor, double survived, double level) {
    AcrossReadings<Optional<Estimate>> rates = fits.map(fit -> fit.rate(unit, level));
    BiFunction<KnownShape, Double, Weibull> at =
        (fit, rate) -> (Weibull) fit.baseline().times(Math.log(rate * factor));
    Function<ToDoubleFunction<Weibull>, Estimate> limits =
        f ->
            fits.spanning(
                fit ->
                    fit.rate(unit, level)
                        .map(rate -> rate.map(one -> f.applyAsDouble(at.apply(fit, one))))
                        .orElse(UNKNOWN));
    return new WeibullLaw(
        rates.first().map(rate -> at.apply(fits.first(), rate.estimate())),
        functions -> functions.stream().map(limits).toList(),
        survived);
  }

  @Override
  public List<Estimate> ages(double[] shares) {
    return ages(Arrays.stream(shares).mapToObj(this::logAge).toList());
  }

  @Override
  public List<Estimate> survivals(double[] ages) {
    List<ToDoubleFunction<Weibull>> logs = new ArrayList<>();
    for (double age : ages) {
      if (age > survived) {
        logs.add(one -> Math.log(one.cumulativeHazard(survived, age)));
      }
    }
    Iterator<Estimate> found = limits.apply(logs).iterator();
    return Arrays.stream(ages)
        .mapToObj(
            age ->
                age > survived
                    ? found.next().map(log -> Math.exp(-Math.exp(log)))
                    : new Estimate(1, 1, 1))
        .toList();
  }

  @Override
  public Estimate mean() {
    return ages(List.of(one -> one.logMean(survived))).get(0);
  }

  @Override
  public double[] hazards(double[] ages) {
    return Arrays.stream(ages)
        .map(
            age ->
                life.map(one -> one.cumulativeHazard(survived, Math.max(survived, age)))
                    .orElse(Double.NaN))
        .toArray();
  }

  @Override
  public double[] knots() {
    Weibull one = life.orElseThrow();
    DoubleStream ages =
        IntStream.range(-2500, 2000)
            .mapToDouble(k -> one.logAge(one.cumulativeHazard(survived) + Math.exp(k / 100.0)))
            .map(Math::exp)
            .filter(age -> age > survived && Double.isFinite(age));
    return Vectors.distinct(new double[] {survived}, ages.toArray());
  }

  /** The scale, which is of new units. */
  Estimate scale() {
    return limits.apply(List.of(Weibull::logScale)).get(0).map(Math::exp);
  }

  private ToDoubleFunction<Weibull> logAge(double share) {
    return one -> one.logAge(one.cumulativeHazard(survived) - Math.log1p(-share));
  }

  private List<Estimate> ages(List<ToDoubleFunction<Weibull>> logs) {
    return limits.apply(logs).stream()
        .map(log -> log.map(value -> Math.max(survived, Math.exp(value))))
        .map(
            age ->
                Double.isFinite(age.estimate())
                    ? age
                    : new Estimate(Double.NaN, age.low(), age.high()))
        .toList();
  }
}
