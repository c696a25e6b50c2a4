package org.ageingtest.reliability;

/**
 * Units with the same covariates that will be at risk from one age to another.
 *
 * @param pattern the number of their combination of covariates and stratum, or {@link #NEW}
 */
record Spell(double units, int pattern, double from, double to) {
  /** Stands for the pattern of units that are yet to start, which are typical ones. */
  static final int NEW = -1;

  /** Returns the part of this spell that lies between two ages. */
  Spell within(double first, double last) {
    double start = Math.max(from, first);
    return new Spell(units, pattern, start, Math.max(start, Math.min(to, last)));
  }
}
