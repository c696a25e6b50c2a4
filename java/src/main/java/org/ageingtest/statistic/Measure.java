package org.ageingtest.statistic;

/**
 * A unit-free measure D of ageing, evaluated on samples y of mean 1: 0 for the exponential
 * distribution and positive for ageing. If it has an {@link #age}, the samples are the residual
 * lives at that age.
 */
public interface Measure extends Statistic {
  /**
   * Up to this size the null distribution of a counting test is simulated exactly, as its steps
   * matter.
   */
  int LARGEST_COUNTED = 50;

  /** The limit under the null of Var(D) over the squared {@link #spread}: mostly, of n Var(D). */
  double nullVariance();

  @Override
  default double nullSd(int n) {
    return Math.sqrt(nullVariance()) * spread(n);
  }

  @Override
  default boolean nearlyNormal() {
    return true;
  }

  /** Whether it takes logarithms, and so is NaN if a lifetime is 0. */
  default boolean needsPositive() {
    return false;
  }

  /**
   * The influence function at the standard exponential distribution: near that distribution, D
   * moves as the mean of this function does. It gives the efficiency.
   */
  double influence(double x);

  /** Whether D is never positive for a falling hazard, nor negative for a rising one. */
  default boolean safeSign() {
    return true;
  }

  /** This measure, or a cheaper one that is close to it on any sample of size n. */
  default Statistic rough(int n) {
    return this;
  }

  @Override
  default Statistic simulated(int n) {
    return n > LARGEST_COUNTED ? rough(n) : this;
  }

  @Override
  default double tolerance() {
    return 1e-10 * Math.sqrt(nullVariance());
  }
}
