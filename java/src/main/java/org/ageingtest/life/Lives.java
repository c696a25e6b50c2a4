package org.ageingtest.life;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.ParametricFit;
import org.ageingtest.numeric.Chance;
import org.ageingtest.rounding.AcrossReadings;

/**
 * What the Weibull model says of the lives of units with the mean linear predictor.
 *
 * @param b10 the age by which a tenth have failed
 * @param line the quantiles that a probability plot draws
 */
public record Lives(Estimate scale, Estimate b10, Estimate mean, Line line) {
  /** The line runs between these logarithms of the cumulative hazard. */
  private static final double LOWEST = -16;

  private static final double HIGHEST = 3;
  private static final double STEP = 0.25;

  /** The age by which each share has failed, with its limits. */
  public record Line(double[] share, double[] age, double[] low, double[] high) {}

  /** Takes the Weibull fits, of which the first must be curved. */
  static Lives of(AcrossReadings<ParametricFit> fits, double level) {
    AcrossReadings<ParametricFit> curved = fits.filter(ParametricFit::curved);
    Function<ToDoubleFunction<Weibull>, Estimate> age =
        log ->
            curved
                .spanning(fit -> fit.limits(life -> log.applyAsDouble((Weibull) life), level))
                .map(Math::exp);
    double[] hazards =
        DoubleStream.iterate(LOWEST, y -> y <= HIGHEST, y -> y + STEP).map(Math::exp).toArray();
    List<Estimate> ages =
        Arrays.stream(hazards).mapToObj(h -> age.apply(life -> life.logAge(h))).toList();
    return new Lives(
        age.apply(Weibull::logScale),
        age.apply(life -> life.logAge(-Math.log(0.9))),
        age.apply(Weibull::logMean),
        new Line(
            Arrays.stream(hazards).map(Chance::of).toArray(),
            ages.stream().mapToDouble(Estimate::estimate).toArray(),
            ages.stream().mapToDouble(Estimate::low).toArray(),
            ages.stream().mapToDouble(Estimate::high).toArray()));
  }
}
