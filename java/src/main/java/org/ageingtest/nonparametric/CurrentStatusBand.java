package org.ageingtest.nonparametric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.SpecialFunctions;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;

/**
 * Confidence limits for the proportion failed, F(t), if each unit was inspected just once (Kim, Fay
 * and Proschan 2021, "Valid and approximately valid confidence intervals for current status data").
 *
 * <p>A unit that was inspected at an age of t or more had failed with a probability of at least
 * F(t). So the upper binomial limit among the nearest such units is an upper limit for F(t). The
 * nearest units that were inspected at t or before give a lower limit in the same way. Of n units,
 * each such <i>window</i> takes n^(2/3), and any more that tie with the last of them. Near the ends
 * of the data a window has fewer. If the ages are many, only some of them start a window, and the
 * rest take the limit of the next on the safe side.
 *
 * <p>Chance can make these limits fall with age. They are widened until they do not.
 */
public final class CurrentStatusBand {
  /** Successive windows start at least this fraction of a window apart, which limits the work. */
  private static final double LEAST_SHIFT = 0.1;

  private final double tailProbability;

  /** The distinct ages of inspection, in ascending order, with the units and failures at each. */
  private final double[] ages;

  private final double[] units;
  private final double[] failures;

  /** The limits of F at each of those ages. */
  private final double[] lower;

  private final double[] upper;

  /**
   * Computes the limits.
   *
   * @param data identical units, each of which was found failed or working at its row's time
   * @param z the normal quantile of each limit
   */
  public CurrentStatusBand(Lifetimes data, double z) {
    tailProbability = StandardNormal.upperTail(z);
    ages = Vectors.distinct(IntStream.range(0, data.rows()).mapToDouble(data::time).toArray());
    units = new double[ages.length];
    failures = new double[ages.length];
    for (int i = 0, k = 0; i < data.rows(); i++) {
      k += data.time(i) > ages[k] ? 1 : 0;
      units[k] += data.count(i);
      failures[k] += data.failed(i) ? data.count(i) : 0;
    }
    double window = Math.ceil(Math.pow(data.units(), 2.0 / 3));
    upper = upperLimits(window, 1, k -> failures[k]);
    // A lower limit for F is an upper one for 1 - F, which grows towards younger ages.
    lower =
        Arrays.stream(upperLimits(window, -1, k -> units[k] - failures[k]))
            .map(s -> 1 - s)
            .toArray();
  }

  /** Returns the limits of the probability of surviving to an age, without an estimate. */
  public Estimate survival(double age) {
    int atOrAfter = Search.first(ages.length, k -> !Lifetimes.later(age, ages[k]));
    int atOrBefore = Search.first(ages.length, k -> Lifetimes.later(ages[k], age)) - 1;
    return new Estimate(
        Double.NaN,
        atOrAfter < ages.length ? 1 - upper[atOrAfter] : 0,
        atOrBefore >= 0 ? 1 - lower[atOrBefore] : 1);
  }

  /** Returns the limits of the age by which a proportion have failed, without an estimate. */
  public Estimate quantile(double probability) {
    int lastShort = Search.first(ages.length, k -> upper[k] > probability) - 1;
    int firstPast = Search.first(ages.length, k -> lower[k] > probability);
    return new Estimate(
        Double.NaN,
        lastShort >= 0 ? ages[lastShort] : 0,
        firstPast < ages.length ? ages[firstPast] : Double.POSITIVE_INFINITY);
  }

  /**
   * Returns, at each age, the upper limit of a probability that grows in one direction of age.
   *
   * @param direction 1 if it grows with age, and -1 if it falls
   * @param events gives the number of units with that outcome at the k-th age
   */
  private double[] upperLimits(double window, int direction, IntToDoubleFunction events) {
    double[] limits = new double[ages.length];
    Arrays.fill(limits, 1);
    double largestSoFar = 0;
    double unitsSinceLastWindow = 0;
    int unfilled = direction > 0 ? 0 : ages.length - 1;
    for (int start = unfilled; isAge(start); start += direction) {
      unitsSinceLastWindow += units[start];
      if (unitsSinceLastWindow >= LEAST_SHIFT * window) {
        double trials = 0;
        double successes = 0;
        for (int k = start; isAge(k) && trials < window; k += direction) {
          trials += units[k];
          successes += events.applyAsDouble(k);
        }
        largestSoFar = Math.max(largestSoFar, clopperPearson(successes, trials));
        // The limit also holds at the ages that were passed over.
        for (; unfilled != start + direction; unfilled += direction) {
          limits[unfilled] = largestSoFar;
        }
        unitsSinceLastWindow = 0;
      }
    }
    return limits;
  }

  private boolean isAge(int k) {
    return k >= 0 && k < ages.length;
  }

  /** Returns the upper limit of a binomial probability: a quantile of Beta(x + 1, n - x). */
  private double clopperPearson(double successes, double trials) {
    if (successes == trials) {
      return 1;
    }
    DoubleUnaryOperator excessTail =
        p ->
            1
                - SpecialFunctions.betaLowerTail(p, successes + 1, trials - successes)
                - tailProbability;
    return Search.root(excessTail, successes / trials, 1 / trials, 0, 1, 1e-12);
  }
}
