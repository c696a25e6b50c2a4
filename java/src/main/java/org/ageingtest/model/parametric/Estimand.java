package org.ageingtest.model.parametric;

import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.SurvivalIntegral;

/**
 * A quantity to estimate: a smooth function of one unit's lifetime distribution. It should be on a
 * scale that has no bounds, such as that of a logarithm. A shape parameter is the exception, as the
 * search for its limits stops at the bounds of the {@link ParameterSpace}.
 */
public interface Estimand {
  /** Returns the quantity. It may be infinite, as for a quantile that is never reached. */
  double value(LifeDistribution life);

  /**
   * Returns a smooth function of the distribution that is 0 where the quantity has a given value,
   * and positive where it is larger.
   */
  default double excessOver(double value, LifeDistribution life) {
    return value(life) - value;
  }

  /** Returns log H between two ages. The probability of surviving between them is exp(-H). */
  static Estimand logCumulativeHazard(double from, double to) {
    return life -> Math.log(life.cumulativeHazard(from, to));
  }

  /** Returns the logarithm of the mean time that a unit of one age works before a later one. */
  static Estimand logMeanResidualLife(double from, double to) {
    return life -> Math.log(SurvivalIntegral.between(life, from, to));
  }

  /**
   * Returns the logarithm of a quantile of the remaining life, for a unit that has survived to some
   * age.
   *
   * @param probability the proportion of such units that fail within that time
   */
  static Estimand logRemainingLife(double survived, double probability) {
    double hazard = -Math.log1p(-probability);
    return new Estimand() {
      @Override
      public double value(LifeDistribution life) {
        return life.logTimeToAccumulate(survived, hazard);
      }

      /** Compares cumulative hazards, which stay smooth where the quantile becomes infinite. */
      @Override
      public double excessOver(double logTime, LifeDistribution life) {
        return Math.log(hazard / life.cumulativeHazard(survived, survived + Math.exp(logTime)));
      }
    };
  }
}
