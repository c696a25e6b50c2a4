package org.ageingtest.statistic;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.sample.Batch;

/**
 * A unit-free measure D of ageing, evaluated on samples y of mean 1: 0 for the exponential
 * distribution and positive for ageing. If it has an {@link #age}, the samples are the residual
 * lives at that age.
 */
public abstract class TestStatistic implements Statistic {
  /**
   * Up to this size a counting test's null distribution is simulated exactly, as its steps matter.
   */
  static final int LARGEST_COUNTED = 50;

  private final double nullVariance;
  private final double work;
  private final List<Trait> traits;

  /** How a statistic differs from most. */
  public enum Trait {
    /** The order of a sample makes no difference. */
    UNORDERED,
    /** It takes logarithms, and so is NaN if a lifetime is 0. */
    LOGARITHMIC,
    /** D may be positive for a falling hazard, or negative for a rising one. */
    UNSAFE_SIGN,
    /** The normal limit is poor even for thousands of lifetimes. */
    FAR_FROM_NORMAL,
    /** The mean and variance of its normal limit are not known. */
    UNKNOWN_LIMIT,
    /** The null distribution at one size cannot be rescaled to a much larger one. */
    UNSCALABLE,
    /** It is a distance from the exponential. Only large values reject, whatever the direction. */
    OMNIBUS
  }

  /**
   * Takes what is known of it.
   *
   * @param nullVariance the limit of Var(D) over the squared {@link #spread}: mostly, of n Var(D)
   * @param work that of each lifetime, where a linear test has 1
   */
  TestStatistic(double nullVariance, double work, Trait... traits) {
    this.nullVariance = nullVariance;
    this.work = work;
    this.traits = List.of(traits);
  }

  /** A statistic that is all in its formula and its influence function. */
  static TestStatistic of(
      double nullVariance,
      double work,
      DoubleUnaryOperator influence,
      SampleWise formula,
      Trait... traits) {
    return new TestStatistic(nullVariance, work, traits) {
      @Override
      public void evaluate(Batch batch, Scratch scratch, double[] out) {
        formula.evaluate(batch, scratch, out);
      }

      @Override
      public double influence(double x) {
        return influence.applyAsDouble(x);
      }
    };
  }

  /**
   * The influence function at the standard exponential distribution: near that distribution, D
   * moves as the mean of this function does. It gives the efficiency.
   */
  public abstract double influence(double x);

  @Override
  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public double nullVariance() {
    return nullVariance;
  }

  /** This statistic, or a cheaper one that is close to it on any sample of size n. */
  public Statistic rough(int n) {
    return this;
  }

  @Override
  public double cost(int n) {
    return work * n;
  }

  @Override
  public double nullSd(int n) {
    return Math.sqrt(nullVariance) * spread(n);
  }

  @Override
  public boolean nearlyNormal() {
    return !is(Trait.FAR_FROM_NORMAL) && !is(Trait.OMNIBUS);
  }

  @Override
  public Statistic simulated(int n) {
    return n > LARGEST_COUNTED ? rough(n) : this;
  }

  @Override
  public double tolerance() {
    return 1e-10 * Math.sqrt(nullVariance);
  }
}
