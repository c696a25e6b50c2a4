package org.ageingtest.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/**
 * A kind of unit, which need not be among those that were watched. The difference of two is one
 * too, whose log rate is the logarithm of their hazard ratio.
 *
 * @param covariates its value of each
 * @param strata its share in each
 */
public record Unit(double[] covariates, double[] strata) {
  /** Covariates that the others fix may be off by this share of their size. */
  private static final double SLACK = 1e-6;

  /** The mean of the units that can fail, which has their mean linear predictor. */
  public static Unit typical(Lifetimes data, IntPredicate canFail) {
    return of(shares(data, canFail), data.covariates());
  }

  /** A mixture of the patterns. */
  public static Unit of(double[] shares, Covariates all) {
    return new Unit(
        Arrays.stream(all.columns()).mapToDouble(column -> Vectors.dot(shares, column)).toArray(),
        IntStream.range(0, all.strata())
            .mapToDouble(s -> Vectors.sum(shares, all.starts()[s], all.starts()[s + 1]))
            .toArray());
  }

  /** Each pattern's share of those units. */
  public static double[] shares(Lifetimes data, IntPredicate canFail) {
    double[] shares = new double[data.covariates().patterns()];
    for (int i = 0; i < data.rows(); i++) {
      shares[data.pattern(i)] += canFail.test(data.pattern(i)) ? data.count(i) : 0;
    }
    Vectors.scale(shares, 0, shares.length, 1 / Vectors.sum(shares, 0, shares.length));
    return shares;
  }

  /** The log rate of a mixture of patterns. */
  public static double logRate(double[] shares, double[] rates) {
    double sum = 0;
    for (int c = 0; c < shares.length; c++) {
      sum += shares[c] != 0 ? shares[c] * Math.log(rates[c]) : 0;
    }
    return sum;
  }

  /**
   * Shares of the patterns, perhaps negative, whose mixture has this unit's linear predictor. Empty
   * if there are none, as for a level in which nothing failed.
   */
  public Optional<double[]> among(Lifetimes data, IntPredicate canFail) {
    return among(Predictors.of(data, canFail), data.covariates());
  }

  Optional<double[]> among(Predictors x, Covariates all) {
    double[] shares = x.live().clone();
    int[] starts = x.starts();
    for (int s = 0; s < strata.length; s++) {
      double patterns = Vectors.sum(shares, starts[s], starts[s + 1]);
      if (patterns == 0 && strata[s] != 0) {
        return Optional.empty();
      }
      Vectors.scale(shares, starts[s], starts[s + 1], strata[s] / Math.max(1, patterns));
    }
    // A column of the basis is orthogonal to the covariates before its own, so it leaves them be.
    int used = 0;
    for (int j = 0; j < covariates.length; j++) {
      double[] raw = all.columns()[j];
      double gap = covariates[j] - Vectors.dot(shares, raw);
      if (x.kept().get(j)) {
        Vectors.add(shares, gap / x.lengths()[used], x.columns()[used++]);
      } else if (Math.abs(gap) > SLACK * Arrays.stream(raw).map(Math::abs).max().orElseThrow()) {
        return Optional.empty();
      }
    }
    return Optional.of(shares);
  }
}
