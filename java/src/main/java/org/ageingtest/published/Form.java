package org.ageingtest.published;

/** Which statistic a test computes. */
public enum Form {
  /** The measure that is free of the unit of time. */
  INVARIANT,
  /** The paper's own statistic, in the data's unit. */
  PUBLISHED
}
