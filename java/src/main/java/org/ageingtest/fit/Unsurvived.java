package org.ageingtest.fit;

/**
 * What stands in for the hazard of a step that nobody survives, which the data bound only from
 * below. Every step gets half a failure at that rate, which matters only where survivors are few.
 */
public enum Unsurvived {
  /** The constant hazard, so that the step fakes no change of one. */
  AT_MEAN_RATE,
  /** The hazard of the step before, so that the step never shows a fall. */
  AS_BEFORE
}
