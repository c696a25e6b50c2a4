package org.ageingtest.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The score test that no log hazard ratio drifts with the rank of age, after Grambsch and Therneau
 * (1994), "Proportional hazards tests and diagnostics based on weighted residuals".
 */
public record Proportionality(CoxInformation cox) {
  /** The normal score from which a term is named, which is a p-value of 0.005. */
  private static final double CLEAR = 2.8;

  /** The p-value against proportional hazards; 1 if there is nothing to compare. */
  public double pValue() {
    BandMatrix whole = new BandMatrix(cox.score.length, cox.score.length);
    whole.copy(cox.information);
    whole.factor();
    double[] step = new double[cox.score.length];
    double statistic = whole.whiten(cox.score, step) - cox.plain.whiten(cox.score, step);
    // The weights of small strata fit the early failures best, which makes a covariate seem to
    // drift.
    double root = Math.sqrt(Math.max(0, statistic)) - cox.constant.overfit();
    return root > 0 ? Gamma.regularizedGammaQ(cox.compared / 2.0, root * root / 2) : 1;
  }

  /**
   * The covariates, from 1, whose own ratio clearly drifts, or else the one that does most. 0
   * stands for the strata.
   */
  public List<Integer> drifting() {
    Predictors x = cox.constant.predictors;
    double[][] raw = cox.constant.data().covariates().columns();
    double[] scores = new double[raw.length + 1];
    for (int j = 0; j < raw.length + cox.compared - x.columns().length; j++) {
      double[] direction = new double[cox.compared];
      if (j >= raw.length) {
        direction[x.columns().length + j - raw.length] = 1;
      } else if (x.kept().get(j)) {
        Vectors.addDots(direction, raw[j], x.columns(), x.columns().length, x.patterns());
      }
      int owner = j < raw.length ? j + 1 : 0;
      scores[owner] = Math.max(scores[owner], drift(direction));
    }
    double bar = Math.min(CLEAR + cox.constant.overfit(), StatUtils.max(scores));
    return IntStream.range(0, scores.length).filter(j -> scores[j] >= bar).boxed().toList();
  }

  /** The size of the normal score of one combination's product with the rank, given the terms. */
  private double drift(double[] direction) {
    double[] whole = new double[cox.score.length];
    System.arraycopy(direction, 0, whole, cox.terms.length, direction.length);
    double[] shared = cox.information.times(whole);
    double[] step = new double[cox.terms.length];
    double variance = Vectors.dot(shared, whole) - cox.plain.solve(shared, step);
    return variance > 0
        ? Math.abs(Vectors.dot(cox.score, whole) - Vectors.dot(step, cox.score))
            / Math.sqrt(variance)
        : 0;
  }
}
