package org.ageingtest.model.family;

/**
 * A hazard that is given by two formulas in log age, which {@link Derivatives} differentiates. This
 * is the simplest way to write a family, and takes about ten times as long as derivatives that are
 * written out.
 */
abstract class HazardFormulas implements HazardFunction {
  /** Returns H(t) = -log S(t) at an age above 0. */
  abstract Derivatives cumulativeHazardAt(double logAge, Derivatives eta);

  /** Returns log(t h(t)), which is the log hazard of log T. */
  abstract Derivatives logHazardAt(double logAge, Derivatives eta);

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
    out.add(1, logHazardAt(logAge, Derivatives.variable(Derivatives.ETA, eta)));
  }
}
