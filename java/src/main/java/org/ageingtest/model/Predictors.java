package org.ageingtest.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Interrupts;
import org.ageingtest.sample.Lifetimes;

/**
 * Covariates in the form that a fit needs: centred within strata and orthonormal, without those
 * that repeat others. So neither their origin, their unit nor their coding reaches the fit.
 *
 * @param columns each column's value in each cell
 * @param starts the first cell of each stratum, and last the number of cells
 * @param strata the number of strata that have failures
 */
record Predictors(double[][] columns, int[] starts, int strata) {
  /** A column that the others explain to this share of its spread is collinear, as in R. */
  private static final double COLLINEAR = 1e-7;

  /** The share of a column's size, before centring, that may be rounding error. */
  private static final double NOISE = 1e-14;

  /** Only cells with units, in strata with failures, count. The rest get zeros. */
  static Predictors of(Lifetimes data) {
    Covariates covariates = data.covariates();
    int[] starts = covariates.starts();
    double[] live = new double[covariates.cells()];
    BitSet fails = new BitSet();
    for (int i = 0; i < data.rows(); i++) {
      live[data.cell(i)] = 1;
      if (data.failed(i)) {
        fails.set(data.cell(i));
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
    for (double[] raw : covariates.columns()) {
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
      }
    }
    return new Predictors(basis.toArray(double[][]::new), starts, strata);
  }

  int cells() {
    return starts[starts.length - 1];
  }

  /** Subtracts from each stratum its weighted mean. Cells without weight get 0. */
  private static void centre(double[] x, double[] weights, int[] starts) {
    Vectors.centre(x, weights, starts);
    Arrays.setAll(x, c -> x[c] * weights[c]);
  }

  private static double norm(double[] x) {
    return Math.sqrt(Vectors.dot(x, x));
  }
}
