package org.ageingtest.rounding;

/**
 * What the user declares about when, within its interval, a unit with a rounded time was censored.
 */
public enum WithdrawalTiming {
  /** It was observed to the end, as in a life table. */
  END(1),
  /** It left at any time in the interval, and so halfway through on average. */
  WITHIN(0.5);

  final double observedFraction;

  WithdrawalTiming(double observedFraction) {
    this.observedFraction = observedFraction;
  }
}
