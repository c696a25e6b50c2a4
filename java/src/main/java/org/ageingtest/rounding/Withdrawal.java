package org.ageingtest.rounding;

/** What the user says of when, within its step, a unit left whose censored time was rounded. */
public enum Withdrawal {
  /** It was watched to the end, as in a life table. */
  END(1),
  /** It left at any time in the step, and so halfway on average. */
  WITHIN(0.5);

  final double share;

  Withdrawal(double share) {
    this.share = share;
  }
}
