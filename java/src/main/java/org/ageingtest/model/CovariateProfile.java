package org.ageingtest.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/**
 * The covariates and the stratum of a unit, which need not be among those that were observed.
 *
 * <p>The linear predictor is linear in both fields. So a profile can also be an average of several
 * units, or the difference of two, whose linear predictor is the difference of theirs.
 *
 * @param covariates the value of each covariate
 * @param strata the weight of each stratum: for a real unit, 1 for its own and 0 for the others
 */
public record CovariateProfile(double[] covariates, double[] strata) {
  /**
   * A covariate that is collinear with others in the data must have the value that they imply, to
   * this fraction of its largest value. The slack allows for rounding error.
   */
  private static final double COLLINEARITY_SLACK = 1e-6;

  /** Returns the mean profile of the units whose covariate patterns are included. */
  public static CovariateProfile typical(Lifetimes data, IntPredicate included) {
    return average(patternProportions(data, included), data.covariates());
  }

  /** Returns the weighted sum of the covariate patterns. */
  public static CovariateProfile average(double[] patternWeights, Covariates all) {
    return new CovariateProfile(
        Arrays.stream(all.columns()).mapToDouble(x -> Vectors.dot(patternWeights, x)).toArray(),
        IntStream.range(0, all.strata())
            .mapToDouble(s -> Vectors.sum(patternWeights, all.starts()[s], all.starts()[s + 1]))
            .toArray());
  }

  /** Returns the difference that an increase of 1 in a covariate makes. */
  public static CovariateProfile unitIncrease(int covariate, Covariates all) {
    double[] difference = new double[all.columns().length];
    difference[covariate] = 1;
    return new CovariateProfile(difference, new double[all.strata()]);
  }

  /** Returns the proportion of the included units that have each covariate pattern. */
  public static double[] patternProportions(Lifetimes data, IntPredicate included) {
    double[] units = new double[data.covariates().patterns()];
    for (int i = 0; i < data.rows(); i++) {
      units[data.pattern(i)] += included.test(data.pattern(i)) ? data.count(i) : 0;
    }
    Vectors.scale(units, 0, units.length, 1 / Vectors.sum(units, 0, units.length));
    return units;
  }

  /** Returns the weighted sum of the logarithms of the patterns' rates. */
  public static double logRate(double[] patternWeights, double[] rates) {
    double sum = 0;
    for (int c = 0; c < patternWeights.length; c++) {
      sum += patternWeights[c] != 0 ? patternWeights[c] * Math.log(rates[c]) : 0;
    }
    return sum;
  }

  /**
   * Writes this profile as a weighted sum of the patterns that a fit uses. Its linear predictor is
   * then the same sum of theirs. Weights may be negative.
   *
   * @return the weights; empty if the linear predictor is not estimable, as for a factor level in
   *     which nothing failed
   */
  public Optional<double[]> patternWeights(Predictors predictors, Covariates all) {
    // Begin with the centre of each stratum.
    double[] weights = predictors.live().clone();
    int[] starts = predictors.starts();
    for (int s = 0; s < strata.length; s++) {
      int patterns = predictors.livePatterns(s);
      if (patterns == 0 && strata[s] != 0) {
        return Optional.empty();
      }
      Vectors.scale(weights, starts[s], starts[s + 1], strata[s] / Math.max(1, patterns));
    }
    // Then match each covariate in turn. Its orthonormal column does not move the earlier ones.
    int column = 0;
    for (int j = 0; j < covariates.length; j++) {
      double[] values = all.columns()[j];
      double shortfall = covariates[j] - Vectors.dot(weights, values);
      if (predictors.kept().get(j)) {
        Vectors.add(
            weights, shortfall / predictors.lengths()[column], predictors.columns()[column]);
        column++;
      } else if (Math.abs(shortfall) > COLLINEARITY_SLACK * Vectors.largestMagnitude(values)) {
        return Optional.empty();
      }
    }
    return Optional.of(weights);
  }
}
