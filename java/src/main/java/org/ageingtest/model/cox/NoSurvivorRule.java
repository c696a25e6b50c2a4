package org.ageingtest.model.cox;

/**
 * What to assume for an inspection interval that no unit survives, whose hazard the data bound only
 * from below. Every interval gets a prior of half a failure at the rate that this rule gives, which
 * matters only where survivors are few.
 */
public enum NoSurvivorRule {
  /**
   * The fitted constant hazard, so that the interval cannot make a constant hazard seem to change.
   */
  CONSTANT_HAZARD,
  /** The hazard of the previous interval, so that the interval cannot show a fall. */
  PREVIOUS_HAZARD
}
