package org.ageingtest.shape;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.ageingtest.model.WeibullLife;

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

  /** Takes each reading's fit, the likeliest first, and the standard errors to either side. */
  static Lives of(List<WeibullLife> fits, double z) {
    Function<Function<WeibullLife, WeibullLife.LogAge>, Estimate> estimate =
        figure ->
            Estimate.spanning(
                fits.stream()
                    .map(figure)
                    .map(
                        log ->
                            new Estimate(
                                Math.exp(log.value()),
                                Math.exp(log.value() - z * log.error()),
                                Math.exp(log.value() + z * log.error()))));
    double[] hazards =
        DoubleStream.iterate(LOWEST, y -> y <= HIGHEST, y -> y + STEP).map(Math::exp).toArray();
    List<Estimate> ages =
        Arrays.stream(hazards).mapToObj(h -> estimate.apply(fit -> fit.reaching(h))).toList();
    return new Lives(
        estimate.apply(fit -> fit.reaching(1)),
        estimate.apply(fit -> fit.reaching(-Math.log(0.9))),
        estimate.apply(WeibullLife::mean),
        new Line(
            Arrays.stream(hazards).map(h -> -Math.expm1(-h)).toArray(),
            ages.stream().mapToDouble(Estimate::estimate).toArray(),
            ages.stream().mapToDouble(Estimate::low).toArray(),
            ages.stream().mapToDouble(Estimate::high).toArray()));
  }
}
