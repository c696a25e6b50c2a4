package org.ageingtest.statistic;

import org.ageingtest.sample.Lifetimes;

/**
 * A unit-free measure D of ageing, evaluated on samples y of mean 1: 0 for the exponential law and
 * positive for ageing. If it has an {@link #age}, the samples are the residual lives at that age.
 */
public interface Measure extends Statistic {
  /** The limit of n Var(D) under the null. */
  double nullVariance();

  /**
   * The influence function at the standard exponential law: near that law, D moves as the mean of
   * this function does. It gives the efficiency and the effect of rounding.
   */
  double influence(double x);

  /** The largest sample that can be evaluated in reasonable time. */
  default int largestSize() {
    return Lifetimes.MOST_ROWS;
  }

  /** What a simulation computes at size n: this measure, or a cheaper one with the same law. */
  default Statistic simulated(int n) {
    return this;
  }

  /**
   * Roughly how far rounding can move D in exponential samples of size n.
   *
   * @param grid the step of the grid over the mean lifetime
   */
  default double roundingBias(int n, double grid) {
    // Rounding up or down adds or removes half a step near age 0; the rest is of second order,
    // with a coefficient that is the largest measured among these tests.
    return Math.abs(influence(0)) * grid / 2 + 0.65 * Math.sqrt(nullVariance()) * grid * grid;
  }

  @Override
  default double tolerance() {
    return 1e-10 * Math.sqrt(nullVariance());
  }
}
