package org.ageingtest.model.cox;

import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.SpecialFunctions;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The score test that no log hazard ratio changes with the rank of age (Grambsch and Therneau 1994,
 * "Proportional hazards tests and diagnostics based on weighted residuals").
 */
public record ProportionalHazardsTest(CoxInformation cox) {
  /** The normal score from which a term is named, which is a two-sided p-value of 0.005. */
  private static final double CLEAR = 2.8;

  /** Returns the p-value against proportional hazards; 1 if there is nothing to test. */
  public double pValue() {
    BandMatrix factor = new BandMatrix(cox.score.length, cox.score.length);
    factor.copy(cox.information);
    factor.factor();
    double[] scratch = new double[cox.score.length];
    double statistic =
        factor.whiten(cox.score, scratch) - cox.termsFactor.whiten(cox.score, scratch);
    // The weights of small strata fit the early failures best, which mimics a changing ratio.
    double root = Math.sqrt(Math.max(0, statistic)) - bias();
    return root > 0 ? SpecialFunctions.chiSquaredUpperTail(cox.interactions, root * root) : 1;
  }

  /**
   * Returns the covariates, numbered from 1, whose own hazard ratio clearly changes with age. If
   * none does, it returns the one with the most evidence. The number 0 stands for the strata.
   */
  public List<Integer> drifting() {
    Predictors predictors = cox.constant.predictors();
    double[][] covariates = cox.constant.data().covariates().columns();
    int coefficients = predictors.columns().length;
    double[] scores = new double[covariates.length + 1];
    for (int j = predictors.kept().nextSetBit(0); j >= 0; j = predictors.kept().nextSetBit(j + 1)) {
      // The covariate, as a combination of the orthonormal predictors.
      double[] combination = new double[cox.interactions];
      Vectors.addDots(
          combination, covariates[j], predictors.columns(), coefficients, predictors.patterns());
      scores[j + 1] = normalScore(combination);
    }
    for (int stratumTerm = coefficients; stratumTerm < cox.interactions; stratumTerm++) {
      double[] combination = new double[cox.interactions];
      combination[stratumTerm] = 1;
      scores[0] = Math.max(scores[0], normalScore(combination));
    }
    double threshold = Math.min(CLEAR + bias(), StatUtils.max(scores));
    return IntStream.range(0, scores.length).filter(j -> scores[j] >= threshold).boxed().toList();
  }

  /** Returns the size of the efficient score of one combination of the interactions with age. */
  private double normalScore(double[] combination) {
    double[] direction = new double[cox.score.length];
    System.arraycopy(combination, 0, direction, cox.terms.length, combination.length);
    double[] covariances = cox.information.times(direction);
    double[] regression = new double[cox.terms.length];
    double variance =
        Vectors.dot(covariances, direction) - cox.termsFactor.solve(covariances, regression);
    double score = Vectors.dot(cox.score, direction) - Vectors.dot(regression, cox.score);
    return variance > 0 ? Math.abs(score) / Math.sqrt(variance) : 0;
  }

  private double bias() {
    return cox.constant.bias().standardErrors();
  }
}
