package org.ageingtest.reliability;

/** The conclusion of the shape test, as far as the estimates must respect it. */
public enum HazardTrend {
  /** An earlier analysis, at another confidence level, reported a constant rate. */
  CONSTANT,
  /** No change was detected. */
  NO_CHANGE_DETECTED,
  /** The hazard rises, or it falls, or the test could not be made. */
  CHANGING,
  /** The hazard both rises and falls, which no Weibull hazard does. */
  TURNING
}
