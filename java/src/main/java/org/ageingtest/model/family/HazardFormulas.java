package org.ageingtest.model.family;

/**
 * A hazard that is given by two formulas in log age, which {@link Derivatives} differentiates. This
 * is the simplest way to write a family, and takes about ten times as long as derivatives that are
 * written out. The family must keep the default {@link AgeScale}, whose origin is age 0.
 */
abstract class HazardFormulas implements HazardFunction {
  /** Returns H(t) = -log S(t) at an age above 0. */
  abstract Derivatives cumulativeHazardAt(double logAge, Derivatives eta);

  /** Returns log(t h(t)) = log t + log h(t), which is the log hazard of log T and not of T. */
  abstract Derivatives logHazardOfLogAge(double logAge, Derivatives eta);

  @Override
  public final void cumulativeHazard(double from, double to, double eta, Derivatives out) {
    Derivatives variable = Derivatives.variable(Derivatives.ETA, eta);
    out.setConstant(0);
    if (to > 0) {
      out.add(1, cumulativeHazardAt(Math.log(to), variable));
    }
    if (from > 0) {
      out.add(-1, cumulativeHazardAt(Math.log(from), variable));
    }
  }

  @Override
  public final void logHazard(double age, double eta, Derivatives out) {
    double logAge = Math.log(age);
    out.setConstant(-logAge);
    out.add(1, logHazardOfLogAge(logAge, Derivatives.variable(Derivatives.ETA, eta)));
  }
}
