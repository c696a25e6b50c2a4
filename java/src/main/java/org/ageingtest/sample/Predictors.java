package org.ageingtest.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Covariates in the form that a fit needs: centred within strata and orthonormal, without those
 * that repeat others. So neither their origin, their unit nor their coding reaches the fit.
 *
 * @param columns each column's value in each pattern
 * @param lengths each column's product with its own covariate
 * @param starts the first pattern of each stratum, and last the number of patterns
 * @param strata the number of strata that have failures
 * @param live 1 for each pattern that counts, and else 0
 * @param livePatternCounts the number of patterns that count in each stratum
 * @param kept the covariates that have a column
 */
public record Predictors(
    double[][] columns,
    double[] lengths,
    int[] starts,
    int strata,
    double[] live,
    int[] livePatternCounts,
    BitSet kept) {
  /** A column that the others explain to this share of its spread is collinear, as in R. */
  private static final double COLLINEAR = 1e-7;

  /** The share of a column's size, before centring, that may be rounding error. */
  private static final double NOISE = 1e-14;

  /** Only patterns with units, in strata with failures, count. The rest get zeros. */
  public static Predictors of(Lifetimes data) {
    return of(data, pattern -> true);
  }

  /** Returns the predictors of only those patterns that meet a condition. */
  public static Predictors of(Lifetimes data, IntPredicate canFail) {
    Covariates covariates = data.covariates();
    int[] starts = covariates.starts();
    BitSet live = new BitSet();
    BitSet fails = new BitSet();
    for (int i = 0; i < data.rows(); i++) {
      live.set(data.pattern(i), canFail.test(data.pattern(i)));
      if (data.failed(i) && live.get(data.pattern(i))) {
        fails.set(data.pattern(i));
      }
    }
    int strata = 0;
    for (int s = 0; s < covariates.strata(); s++) {
      if (fails.get(starts[s], starts[s + 1]).isEmpty()) {
        live.clear(starts[s], starts[s + 1]);
      } else {
        strata++;
      }
    }
    int failing = strata;
    return covariates
        .bases()
        .computeIfAbsent(List.of(live, strata), key -> of(covariates, live, failing));
  }

  private static Predictors of(Covariates covariates, BitSet counted, int strata) {
    int[] starts = covariates.starts();
    double[] live = new double[covariates.patterns()];
    Arrays.setAll(live, c -> counted.get(c) ? 1 : 0);
    List<double[]> basis = new ArrayList<>();
    double[] lengths = new double[covariates.columns().length];
    BitSet kept = new BitSet();
    for (int j = 0; j < covariates.columns().length; j++) {
      double[] raw = covariates.columns()[j];
      Interrupts.check();
      double largest = Math.max(StatUtils.max(raw), -StatUtils.min(raw));
      double[] x = raw.clone();
      Vectors.scale(x, 0, x.length, Vectors.scaleFor(largest));
      Vectors.multiply(x, live, x, x.length);
      double noise = NOISE * norm(x);
      centre(x, live, starts);
      double spread = norm(x);
      double left = spread;
      // Twice is enough (Kahan), and so is once if that leaves most of the column.
      for (int pass = 0; pass < 2 && (pass == 0 || left < 0.7 * spread); pass++) {
        centre(x, live, starts);
        basis.forEach(earlier -> Vectors.add(x, -Vectors.dot(x, earlier), earlier));
        left = norm(x);
      }
      if (left > Math.max(noise, COLLINEAR * spread)) {
        Vectors.scale(x, 0, x.length, 1 / left);
        lengths[basis.size()] = Vectors.dot(x, raw);
        basis.add(x);
        kept.set(j);
      }
    }
    int[] counts = new int[covariates.strata()];
    Arrays.setAll(counts, s -> (int) Vectors.sum(live, starts[s], starts[s + 1]));
    double[][] columns = basis.toArray(double[][]::new);
    return new Predictors(columns, lengths, starts, strata, live, counts, kept);
  }

  public int patterns() {
    return starts[starts.length - 1];
  }

  /** Subtracts from each stratum its weighted mean. Patterns without weight get 0. */
  private static void centre(double[] x, double[] weights, int[] starts) {
    Vectors.centre(x, weights, starts);
    Vectors.multiply(x, weights, x, x.length);
  }

  private static double norm(double[] x) {
    return Math.sqrt(Vectors.dot(x, x));
  }

  public int parameters() {
    return columns.length + strata;
  }

  /** Returns the stratum to which a pattern belongs. */
  public int stratumOf(int pattern) {
    int found = Arrays.binarySearch(starts, pattern);
    return found >= 0 ? found : ~found - 1;
  }

  /** Returns whether the fit uses a pattern. */
  public boolean isLive(int pattern) {
    return live[pattern] > 0;
  }

  /** Returns the number of a stratum's patterns that the fit uses. */
  public int livePatterns(int stratum) {
    return livePatternCounts[stratum];
  }
}
