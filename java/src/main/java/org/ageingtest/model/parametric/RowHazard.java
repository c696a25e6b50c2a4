package org.ageingtest.model.parametric;

import org.ageingtest.model.family.AgeScale;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.model.family.HazardFunction;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.sample.Lifetimes;

/**
 * Computes the cumulative hazards and log hazards that a {@link RowLikelihood} needs, from a
 * family's {@link HazardFunction}. It adds three things:
 *
 * <ul>
 *   <li>ages are converted from the data's unit to the family's {@link AgeScale};
 *   <li>cumulative hazards are divided by N, the number of {@link ModelFrame#standIns stand-in}
 *       units, which is 1 for ordinary lifetimes;
 *   <li>a withdrawn unit's cumulative hazard has derivatives in the observed fraction c of the
 *       {@link WithdrawalModel}.
 * </ul>
 *
 * <p>One object serves one evaluation of the likelihood.
 */
sealed class RowHazard permits CachedRowHazard {
  /**
   * The step of the numerical derivative in age, as a fraction of the observed part of an interval.
   */
  private static final double AGE_STEP = 1e-5;

  private final Lifetimes data;
  private final HazardFunction hazard;
  private final AgeScale scale;
  private final double perStandIn;
  private final double observedFraction;

  /**
   * The position of log c among the variables (η, θ, log c), or -1 if the observed fraction c is
   * known.
   */
  private final int fractionVariable;

  private final Derivatives result;

  /**
   * Prepares the hazard.
   *
   * @param shapeCount the number of shape parameters, in which the hazard has derivatives
   * @param fractionIsVariable whether to give derivatives in log c too, as the last variable
   */
  RowHazard(
      ModelFrame frame,
      HazardFunction hazard,
      AgeScale scale,
      int shapeCount,
      double observedFraction,
      boolean fractionIsVariable) {
    data = frame.data();
    this.hazard = hazard;
    this.scale = scale;
    perStandIn = 1 / frame.standIns();
    this.observedFraction = observedFraction;
    fractionVariable = fractionIsVariable ? 1 + shapeCount : -1;
    result = new Derivatives(1 + shapeCount);
  }

  /** Writes the cumulative hazard between two ages, times a sign. */
  void between(double from, double to, double eta, double sign, Derivatives out) {
    hazard.cumulativeHazard(scale.apply(from), scale.apply(to), eta, result);
    out.set(sign * perStandIn, result);
  }

  /** Adds the log hazard of a real unit, per unit of the age scale. */
  void addLogHazard(double age, double eta, Derivatives out) {
    hazard.logHazard(scale.apply(age), eta, result);
    out.add(1, result);
  }

  /**
   * Writes the cumulative hazard, times a sign, from an age until a + w. Here (a, b] is the row's
   * interval, and w = c (b - a) is the part of it that a withdrawn unit was observed for. As dw /
   * d(log c) = w, the first derivative in log c is w h(a + w).
   */
  void untilWithdrawal(int row, double from, double eta, double sign, Derivatives out) {
    double width = observedFraction * (data.time(row) - data.lower(row));
    double exit = data.lower(row) + width;
    hazard.cumulativeHazard(scale.apply(from), scale.apply(exit), eta, result);
    out.set(sign * perStandIn, result);
    if (fractionVariable < 0) {
      return;
    }
    hazard.logHazard(scale.apply(exit - AGE_STEP * width), eta, result);
    double logHazardJustBefore = result.value();
    hazard.logHazard(scale.apply(exit), eta, result);
    double first = sign * perStandIn * width / scale.unit() * Math.exp(result.value());
    out.addToTerm(Derivatives.gradientIndex(fractionVariable), first);
    for (int other = 0; other < fractionVariable; other++) {
      out.addToTerm(
          Derivatives.hessianIndex(fractionVariable, other), first * result.gradient(other));
    }
    double elasticity = (result.value() - logHazardJustBefore) / AGE_STEP;
    out.addToTerm(
        Derivatives.hessianIndex(fractionVariable, fractionVariable), first * (1 + elasticity));
  }

  /** Returns F(c) / F for a row's interval, in the notation of {@link WithdrawalModel}. */
  double failureRatio(int row, double eta) {
    double lower = data.lower(row);
    double exit = lower + observedFraction * (data.time(row) - lower);
    return ratioOfProbabilities(
        valueBetween(lower, exit, eta), valueBetween(lower, data.time(row), eta));
  }

  /** Returns F(c) / F, given the two cumulative hazards. */
  static double ratioOfProbabilities(double partialHazard, double wholeHazard) {
    double whole = CumulativeHazard.failureProbability(wholeHazard);
    return whole > 0 ? CumulativeHazard.failureProbability(partialHazard) / whole : 1;
  }

  private double valueBetween(double from, double to, double eta) {
    hazard.cumulativeHazard(scale.apply(from), scale.apply(to), eta, result);
    return perStandIn * result.value();
  }
}
