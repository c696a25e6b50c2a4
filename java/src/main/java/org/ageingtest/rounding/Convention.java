package org.ageingtest.rounding;

/** How a time that was written down stands to the true one. */
public enum Convention {
  UP,
  DOWN,
  NEAREST,
  /** It is a difference of two dates, from a start at any hour alike. */
  DATES,
  /** It is the middle of its step, on a grid that misses 0. */
  MIDDLE,
  /** There is no grid, and the failure came since the previous time at which any was found. */
  READ_OUT,
  /** There is no grid, and the failure was nearer to this time than to any other. */
  HEAPED
}
