package org.ageingtest.model;

import java.util.Arrays;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;

/**
 * The order of a regression model's parameters in a vector: the coefficients β, then the shared
 * parameters, and last the intercept α of each stratum.
 *
 * <p>A unit with predictors x in stratum s has the linear predictor η = x'β + α[s]. Its likelihood
 * depends on the parameters only through a few <i>local variables</i>: η, which is number 0, and
 * the shared parameters, which follow it. A shared parameter, such as a Weibull shape, is the same
 * for all units.
 *
 * @param sharedCount the number of shared parameters
 */
public record ParameterLayout(Predictors predictors, int sharedCount) {
  /** Returns the number of coefficients. */
  public int coefficients() {
    return predictors.columns().length;
  }

  /** Returns the number of strata, including any that the fit leaves out. */
  public int strata() {
    return predictors.starts().length - 1;
  }

  /** Returns the number of parameters that come before the intercepts. */
  public int denseSize() {
    return coefficients() + sharedCount;
  }

  /** Returns the length of a parameter vector. */
  public int size() {
    return denseSize() + strata();
  }

  /** Returns the position of shared parameter j, from 0. */
  public int shared(int j) {
    return coefficients() + j;
  }

  /** Returns the position of a stratum's intercept. */
  public int intercept(int stratum) {
    return denseSize() + stratum;
  }

  /** Returns the linear predictor of one covariate pattern. */
  public double linearPredictor(double[] parameters, int pattern) {
    double eta = parameters[intercept(predictors.stratumOf(pattern))];
    for (int j = 0; j < coefficients(); j++) {
      eta += parameters[j] * predictors.columns()[j][pattern];
    }
    return eta;
  }

  /** Returns the linear predictor of every covariate pattern. */
  public double[] linearPredictors(double[] parameters) {
    double[] eta = new double[predictors.patterns()];
    for (int s = 0; s < strata(); s++) {
      Arrays.fill(
          eta, predictors.starts()[s], predictors.starts()[s + 1], parameters[intercept(s)]);
    }
    for (int j = 0; j < coefficients(); j++) {
      Vectors.add(eta, parameters[j], predictors.columns()[j]);
    }
    return eta;
  }

  /** Writes the linear predictor of each pattern in a block. */
  public void linearPredictors(double[] parameters, PatternBlock block, double[] eta) {
    Arrays.fill(eta, 0, block.size(), parameters[intercept(block.stratum())]);
    for (int j = 0; j < coefficients(); j++) {
      double[] x = block.columns()[j];
      double coefficient = parameters[j];
      for (int k = 0; k < block.size(); k++) {
        eta[k] += coefficient * x[k];
      }
    }
  }

  /**
   * Returns the vector whose product with the parameters is the linear predictor of a weighted sum
   * of patterns. It is 0 at the shared parameters.
   */
  public double[] designRow(double[] patternWeights) {
    double[] row = new double[size()];
    Vectors.addDots(
        row, patternWeights, predictors.columns(), coefficients(), patternWeights.length);
    int[] starts = predictors.starts();
    for (int s = 0; s < strata(); s++) {
      row[intercept(s)] = Vectors.sum(patternWeights, starts[s], starts[s + 1]);
    }
    return row;
  }

  /** Copies the parameters that two layouts have in common from another layout to this one. */
  public double[] convert(double[] vector, ParameterLayout from) {
    double[] converted = new double[size()];
    System.arraycopy(vector, 0, converted, 0, Math.min(denseSize(), from.denseSize()));
    System.arraycopy(vector, from.denseSize(), converted, denseSize(), strata());
    return converted;
  }

  /**
   * Adds a block's first derivatives to a gradient in the parameters, by the chain rule.
   *
   * @param derivatives for each local variable, the derivative in it of each pattern's term
   */
  public void addToGradient(double[] gradient, PatternBlock block, double[][] derivatives) {
    block.addProducts(gradient, derivatives[0]);
    gradient[intercept(block.stratum())] += block.sum(derivatives[0]);
    for (int j = 0; j < sharedCount; j++) {
      gradient[shared(j)] += block.sum(derivatives[1 + j]);
    }
  }
}
