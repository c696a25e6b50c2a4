package org.ageingtest.fit;

import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.ageingtest.distribution.LifeDistribution;
import org.ageingtest.distribution.LifeDistribution.Weibull;

/**
 * Something to estimate: a smooth function of a fit's baseline, and of one unit's log rate on it.
 */
public record Quantity(Unit unit, ToDoubleBiFunction<LifeDistribution, Double> function) {
  /** A function of a unit's Weibull distribution. */
  public static Quantity of(Unit unit, ToDoubleFunction<Weibull> function) {
    return new Quantity(
        unit, (baseline, logRate) -> function.applyAsDouble((Weibull) baseline.times(logRate)));
  }

  /**
   * The logarithm of how many times as long one Weibull unit lasts as another, from their
   * difference.
   */
  public static Quantity logRatio(Unit difference) {
    return new Quantity(difference, (baseline, logRate) -> -logRate / baseline.shape());
  }
}
