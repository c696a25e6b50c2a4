package org.ageingtest.statistic;

import org.ageingtest.sample.InputException;

/**
 * A distance between the sample's distribution and the exponential. Only large values reject,
 * whatever the direction of the departure, and the null distribution is far from normal at any
 * size.
 */
public interface Omnibus extends Measure {
  @Override
  default double influence(double x) {
    throw new InputException(
        InputException.Kind.UNSUPPORTED,
        "`test` names an omnibus test, which has no Pitman efficiency. Compare tests with ageing_power().");
  }

  @Override
  default boolean safeSign() {
    return false;
  }

  @Override
  default boolean nearlyNormal() {
    return false;
  }

  /** The sums of squares already grow with the sample. */
  @Override
  default double spread(int n) {
    return 1;
  }
}
