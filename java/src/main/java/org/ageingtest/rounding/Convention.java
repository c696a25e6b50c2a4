package org.ageingtest.rounding;

/** A rule by which a recorded time t stands for an interval. On a regular grid, w is the step. */
public enum Convention {
  /** The true time is in (t - w, t], as when failures are found at inspections. */
  UP,
  /** The true time is in [t, t + w), as with completed months of service. */
  DOWN,
  /** The true time is within w / 2 of t. */
  NEAREST,
  /** The time is a difference of two dates, and units start at any hour of the day alike. */
  DATES,
  /** The time is the midpoint of its interval, and the first interval starts at 0. */
  MIDDLE,
  /**
   * There is no grid, and the true time is since the previous time at which a failure was found.
   */
  READ_OUT,
  /** There is no grid, and the true time is nearer to t than to any other recorded failure time. */
  HEAPED
}
