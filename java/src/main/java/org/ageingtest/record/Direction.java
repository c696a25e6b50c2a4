package org.ageingtest.record;

/** Which way a hazard changes with age. */
public enum Direction {
  RISE,
  FALL
}
