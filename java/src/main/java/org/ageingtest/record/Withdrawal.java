package org.ageingtest.record;

/** When, within its step, a unit left whose censored time was rounded. */
public enum Withdrawal {
  /** It was watched to the end, as in a life table or a chart of warranty returns. */
  END,
  /** It left at a constant rate, which competes with failure. */
  WITHIN,
  /** It left as the step began, as when failures are rounded down and ends are whole steps. */
  START
}
