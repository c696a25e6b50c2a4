package org.ageingtest.record;

/** What is known of when censored units left. */
public enum CensoredTimes {
  /** They left at the times given, as at an inspection. */
  EXACT,
  /** They left somewhere within a step of rounding, where leaving competes with failing. */
  ROUNDED
}
