package org.ageingtest.reliability;

/** Whether an answer rests on a model at ages about which the data say little or nothing. */
public enum Extrapolation {
  /** It lies among the observed failures. */
  NONE,
  /** It lies before the first failure, where a failure mode that is rare could not have shown. */
  BEFORE_FIRST_FAILURE,
  /** It lies outside the ages at which any unit was observed. */
  BEYOND_DATA
}
