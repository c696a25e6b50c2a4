package org.ageingtest.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Lifetimes;

/**
 * Covariates in the form that a fit needs: centred within strata and orthonormal, without those
 * that repeat others. So neither their origin, their unit nor their coding reaches the fit.
 *
 * @param columns each column's value in each pattern
 * @param starts the first pattern of each stratum, and last the number of patterns
 * @param strata the number of strata that have failures
 * @param live 1 for each pattern that counts, and else 0
 * @param kept the covariates that have a column
 */
record Predictors(double[][] columns, int[] starts, int strata, double[] live, BitSet kept) {
  /** A column that the others explain to this share of its spread is collinear, as in R. */
  private static final double COLLINEAR = 1e-7;

  /** The share of a column's size, before centring, that may be rounding error. */
  private static final double NOISE = 1e-14;

  /** Only patterns with units, in strata with failures, count. The rest get zeros. */
  static Predictors of(Lifetimes data) {
    return of(data, pattern -> true);
  }

  /** The same, of the patterns that can fail. */
  static Predictors of(Lifetimes data, IntPredicate canFail) {
    Covariates covariates = data.covariates();
    int[] starts = covariates.starts();
    double[] live = new double[covariates.patterns()];
    BitSet fails = new BitSet();
    for (int i = 0; i < data.rows(); i++) {
      live[data.pattern(i)] = canFail.test(data.pattern(i)) ? 1 : 0;
      if (data.failed(i)) {
        fails.set(data.pattern(i));
      }
    }
    int strata = 0;
    for (int s = 0; s < covariates.strata(); s++) {
      if (fails.get(starts[s], starts[s + 1]).isEmpty()) {
        Arrays.fill(live, starts[s], starts[s + 1], 0);
      } else {
        strata++;
      }
    }
    List<double[]> basis = new ArrayList<>();
    BitSet kept = new BitSet();
    for (int j = 0; j < covariates.columns().length; j++) {
      double[] raw = covariates.columns()[j];
      Interrupts.check();
      double largest = Arrays.stream(raw).map(Math::abs).max().orElseThrow();
      double[] x = new double[raw.length];
      Arrays.setAll(x, c -> Math.scalb(raw[c] * live[c], -Math.getExponent(largest)));
      double noise = NOISE * norm(x);
      centre(x, live, starts);
      double spread = norm(x);
      // Twice is enough (Kahan): the second pass removes what rounding left of the first.
      for (int pass = 0; pass < 2; pass++) {
        centre(x, live, starts);
        basis.forEach(earlier -> Vectors.add(x, -Vectors.dot(x, earlier), earlier));
      }
      double left = norm(x);
      if (left > Math.max(noise, COLLINEAR * spread)) {
        Arrays.setAll(x, c -> x[c] / left);
        basis.add(x);
        kept.set(j);
      }
    }
    return new Predictors(basis.toArray(double[][]::new), starts, strata, live, kept);
  }

  int patterns() {
    return starts[starts.length - 1];
  }

  int stratum(int pattern) {
    int found = Arrays.binarySearch(starts, pattern);
    return found >= 0 ? found : ~found - 1;
  }

  /** Writes a pattern's value in each column. */
  void read(int pattern, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = columns[j][pattern];
    }
  }

  /** Subtracts from each stratum its weighted mean. Patterns without weight get 0. */
  private static void centre(double[] x, double[] weights, int[] starts) {
    Vectors.centre(x, weights, starts);
    Arrays.setAll(x, c -> x[c] * weights[c]);
  }

  private static double norm(double[] x) {
    return Math.sqrt(Vectors.dot(x, x));
  }

  int parameters() {
    return columns.length + strata;
  }

  /**
   * A bound on how many standard errors too much ageing is found because rates were fitted. In a
   * complete sample each rate adds 1 to the score of the log shape, whose information is at least
   * the number of failures. Where few units fail, a rate hardly depends on when they do.
   */
  double overfit(Lifetimes data) {
    double failing = Math.min(1, 2.0 * data.failures() / data.units());
    return (parameters() - 1) * failing / Math.sqrt(data.failures());
  }
}
