package org.ageingtest.model.parametric;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.model.ArrowheadSolver;
import org.ageingtest.model.exponential.PoissonRegression;
import org.ageingtest.model.family.Families;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/**
 * Finds the covariate patterns whose linear predictors have no finite estimate. That happens to a
 * factor level in which nothing fails, or in which every unit fails before its first inspection
 * (Albert and Anderson 1984, "On the existence of maximum likelihood estimates in logistic
 * regression models").
 *
 * <p>The likelihood of such patterns tends to 1, whatever the other parameters are. So the fits
 * leave them out, and give no estimate for them. They are the same in every family, and are found
 * from the exponential fit, in which their linear predictors have enormous standard errors.
 */
final class Separation {
  /**
   * A log hazard with a larger standard error than this is not determined. One failure gives a
   * standard error of 1, and a separated pattern has 1,000 or more when the fit below ends.
   */
  private static final double UNDETERMINED = 100;

  /** The smaller the decrement at which the fit ends, the larger those standard errors grow. */
  private static final double TOLERANCE = 1e-9;

  private Separation() {}

  /**
   * Returns the separated patterns.
   *
   * @param rough a Poisson regression of the same data, which rules out separation in most cases
   */
  static BitSet find(ModelFrame frame, PoissonRegression rough) {
    Lifetimes data = frame.data();
    Predictors predictors = frame.predictors();
    boolean mayNeverFail =
        IntStream.range(0, predictors.patterns())
            .anyMatch(c -> predictors.isLive(c) && !rough.canFail(c));
    int leftCensored = data.units(i -> data.intervalCensored(i) && data.lower(i) == data.entry(i));
    boolean someSurvive = data.units(i -> data.lower(i) > data.entry(i)) > 0;
    boolean mayAlwaysFail = leftCensored > 0 && (predictors.parameters() > 1 || !someSurvive);
    if (!mayNeverFail && !mayAlwaysFail) {
      return new BitSet();
    }
    CensoredLikelihood likelihood =
        new CensoredLikelihood(frame, Families.EXPONENTIAL)
            .holding(frame.withdrawals().observedToTheEnd());
    Evaluation start = likelihood.at(StartingValues.nearConstantHazard(likelihood, new double[0]));
    Maximum maximum =
        NewtonMaximiser.of(likelihood, likelihood.space())
            .maximise(start, Optional.empty(), point -> TOLERANCE);
    return maximum
        .step()
        .solver()
        .map(covariance -> undetermined(frame.predictors(), covariance))
        .orElseGet(BitSet::new);
  }

  private static BitSet undetermined(Predictors predictors, ArrowheadSolver covariance) {
    double[][] columns = predictors.columns();
    double[] x = new double[columns.length];
    double[] coefficientErrors = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      double[] unitVector = new double[columns.length + predictors.starts().length - 1];
      unitVector[j] = 1;
      coefficientErrors[j] = Math.sqrt(covariance.solve(unitVector)[j]);
    }
    BitSet found = new BitSet();
    for (int s = 0; s + 1 < predictors.starts().length; s++) {
      double interceptError = Math.sqrt(covariance.inverseQuadraticForm(new double[x.length], s));
      for (int c = predictors.starts()[s]; c < predictors.starts()[s + 1]; c++) {
        // The triangle inequality gives a bound that spares most patterns the exact calculation.
        double bound = interceptError;
        for (int j = 0; j < x.length; j++) {
          x[j] = columns[j][c];
          bound += Math.abs(x[j]) * coefficientErrors[j];
        }
        if (predictors.isLive(c) && bound > UNDETERMINED) {
          found.set(c, Math.sqrt(covariance.inverseQuadraticForm(x, s)) > UNDETERMINED);
        }
      }
    }
    return found;
  }
}
