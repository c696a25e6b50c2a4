package org.ageingtest.design;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ageingtest.distribution.Family;
import org.ageingtest.statistic.TestStatistic;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Pitman efficiency: the slope of D in theta at the exponential distribution, over its null
 * standard deviation. It is negative where a rise in theta moves D towards anti-ageing.
 *
 * @param bound the Cramér-Rao limit on its size when the scale is unknown
 */
public record Efficiency(double efficiency, double bound) {
  private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(12, 0, 1);

  public static Efficiency of(TestStatistic statistic, Family family) {
    double age = statistic.age().orElse(0);
    // Only the share exp(-age) of the lifetimes count. Past 1,500 the root of that is 0.
    double slope = expect(x -> statistic.influence(x) * family.score(x + Math.min(age, 1500)));
    double information = expect(x -> family.score(x) * family.score(x));
    double withScale = expect(x -> family.score(x) * (x - 1));
    return new Efficiency(
        slope * Math.exp(-age / 2) / Math.sqrt(statistic.nullVariance()),
        Math.sqrt(information - withScale * withScale));
  }

  /**
   * An expectation under the standard exponential distribution. Integrating over log x tames the
   * scores' logarithms, and resolves exp(-r x) whatever r is.
   */
  static double expect(DoubleUnaryOperator f) {
    DoubleUnaryOperator weighted = x -> f.applyAsDouble(x) * x * Math.exp(-x) / 2;
    return IntStream.range(-100, 10)
        .mapToDouble(
            panel -> PANEL.integrate(u -> weighted.applyAsDouble(Math.exp((panel + u) / 2))))
        .sum();
  }
}
