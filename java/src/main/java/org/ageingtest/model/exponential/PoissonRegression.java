package org.ageingtest.model.exponential;

import java.util.Arrays;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;

/**
 * Maximum likelihood for log-linear rates. A covariate pattern with d failures, time at risk T,
 * predictors x and stratum s adds d log(λ) - λ T to the log likelihood, where log λ = x'β + α[s].
 *
 * <p>Newton's method moves the coefficients β. Given those, each intercept α has a closed form, so
 * thousands of strata cost no more than one. If the covariates separate some patterns that have no
 * failures from the rest, the rates of those go to 0. One object serves one thread.
 */
public final class PoissonRegression {
  private static final IterationLimit LIMIT = new IterationLimit("The Poisson regression", 200);

  /** After this many halvings a step no longer changes a double. */
  private static final int MOST_HALVINGS = 60;

  /** A replicate's fit ends with a step of at most a thirtieth of a standard error. */
  private static final Precision REPLICATE = new Precision(1e-3, 0.1);

  /** The data's own fit ends when a step gains this much for each failure: rounding error. */
  private static final double TOLERANCE_PER_FAILURE = 1e-14;

  /**
   * A pattern without failures is taken to be separated if it expects fewer failures than this, and
   * its rate is below the square root of this times the overall rate. The second condition spares a
   * pattern that only has little time at risk.
   */
  private static final double SEPARATED = 1e-6;

  private final Predictors predictors;
  private final double[] failures;
  private final double[] exposure;

  /** x'β for each pattern, up to a constant in each stratum, and exp(α) for each stratum. */
  private final double[] logRelativeRates;

  private final double[] stratumRates;
  private final double[] rates;
  private final double[] expected;
  private final PoissonInformation information;
  private final double[] patternScratch;
  private final double[] score;
  private final double[] step;

  /**
   * Whether the information has been computed, at rates that are probably near the present ones.
   */
  private boolean hasInformation;

  private double overallRate;

  /**
   * When to stop, and when to compute the information again, which is the costly part of a step.
   *
   * @param tolerance the fit ends with a step that expects to gain less than half of this
   * @param slowProgress the information is renewed if a gain exceeds this fraction of the last one
   */
  private record Precision(double tolerance, double slowProgress) {}

  /** Begins with no failures and no time at risk. */
  public PoissonRegression(Predictors predictors) {
    this.predictors = predictors;
    int patterns = predictors.patterns();
    failures = new double[patterns];
    exposure = new double[patterns];
    logRelativeRates = new double[patterns];
    stratumRates = new double[predictors.starts().length - 1];
    rates = new double[patterns];
    expected = new double[patterns];
    information = new PoissonInformation(predictors, expected);
    patternScratch = new double[patterns];
    score = new double[predictors.columns().length];
    step = new double[score.length];
  }

  /** Forgets the totals. The next fit starts from the present rates. */
  public void clear() {
    Arrays.fill(failures, 0);
    Arrays.fill(exposure, 0);
  }

  /** Adds some units to a pattern's totals, each with these failures and this time at risk. */
  public void add(int pattern, double units, double failuresEach, double exposureEach) {
    failures[pattern] += units * failuresEach;
    exposure[pattern] += units * exposureEach;
  }

  /** Returns each pattern's fitted rate. The next fit overwrites the array. */
  public double[] rates() {
    return rates;
  }

  /** Returns β and then α, as a {@link ParameterLayout} without shared parameters orders them. */
  public double[] parameters() {
    double[] parameters = new double[score.length + stratumRates.length];
    // The columns are orthonormal, and centred within strata, so projecting on them gives β.
    Vectors.addDots(parameters, logRelativeRates, predictors.columns(), score.length, rates.length);
    int[] starts = predictors.starts();
    for (int s = 0; s < stratumRates.length; s++) {
      if (stratumRates[s] > 0) {
        double sum = Vectors.dot(logRelativeRates, predictors.live(), starts[s], starts[s + 1]);
        parameters[score.length + s] = sum / predictors.livePatterns(s) + Math.log(stratumRates[s]);
      }
    }
    return parameters;
  }

  /** Returns each pattern's expected failures, λ T. The next fit overwrites the array. */
  double[] expected() {
    return expected;
  }

  PoissonInformation information() {
    return information;
  }

  /** Returns false for a pattern whose rate goes to 0 because of separation. */
  public boolean canFail(int pattern) {
    return failures[pattern] > 0
        || expected[pattern] > SEPARATED
        || rates[pattern] > Math.sqrt(SEPARATED) * overallRate;
  }

  /** Fits the totals to full precision, and returns whether a maximum was found. */
  public boolean fit() {
    double total = Vectors.sum(failures, 0, failures.length);
    overallRate = total / Vectors.sum(exposure, 0, exposure.length);
    if (!maximise(new Precision(TOLERANCE_PER_FAILURE * total, 0.01))) {
      return false;
    }
    // Failures with no time at risk make the likelihood rise for ever in a direction that has no
    // information. Newton's method then takes no step, but the score is not 0.
    computeScore();
    return Vectors.dot(score, score) * predictors.patterns() < 1e-10 * total * total;
  }

  /** Fits the totals of a bootstrap replicate, starting from the fit to the data. */
  public void refit(ExponentialRegression dataFit) {
    PoissonRegression start = dataFit.poisson();
    System.arraycopy(start.logRelativeRates, 0, logRelativeRates, 0, logRelativeRates.length);
    information.copyFactor(start.information);
    hasInformation = true;
    if (!maximise(REPLICATE)) {
      LIMIT.warn("That was in a simulated study, whose last iterate was used.");
    }
  }

  /** Computes the information at the present rates. */
  void updateInformation() {
    information.update(patternScratch);
    hasInformation = true;
  }

  /** Runs Newton's method with step halving, and returns whether it converged. */
  private boolean maximise(Precision precision) {
    double logLikelihood = profileIntercepts();
    double lastGain = Double.POSITIVE_INFINITY;
    for (int i = 0; i < LIMIT.count() && Double.isFinite(logLikelihood); i++) {
      computeScore();
      double gain = information.solveCoefficients(score, step);
      if (!hasInformation || gain > lastGain * precision.slowProgress) {
        updateInformation();
        gain = information.solveCoefficients(score, step);
      }
      if (gain == 0) {
        return true;
      }
      information.toLogRates(step, patternScratch);
      Vectors.add(logRelativeRates, 1, patternScratch);
      double leastAccepted = logLikelihood - 1e-12 * (1 + Math.abs(logLikelihood));
      logLikelihood = profileIntercepts();
      double stepLength = 1;
      for (int h = 0; h < MOST_HALVINGS && !(logLikelihood >= leastAccepted); h++) {
        stepLength /= 2;
        Vectors.add(logRelativeRates, -stepLength, patternScratch);
        logLikelihood = profileIntercepts();
      }
      if (gain < precision.tolerance) {
        return true;
      }
      // A step that had to be halved shows that the information is out of date.
      lastGain = stepLength < 1 ? 0 : gain;
    }
    return false;
  }

  /** Computes X'(d - λ T). */
  private void computeScore() {
    System.arraycopy(failures, 0, patternScratch, 0, patternScratch.length);
    Vectors.add(patternScratch, -1, expected);
    Arrays.fill(score, 0);
    Vectors.addDots(score, patternScratch, predictors.columns(), score.length, failures.length);
  }

  /**
   * Sets each intercept to its best value, exp(α) = Σ d / Σ T exp(x'β), and with it the rates.
   * Returns the log likelihood, or NaN if that is unbounded.
   */
  private double profileIntercepts() {
    double sum = Vectors.dot(failures, logRelativeRates);
    int[] starts = predictors.starts();
    for (int s = 0; s < stratumRates.length; s++) {
      double failed = Vectors.sum(failures, starts[s], starts[s + 1]);
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        rates[c] = failed > 0 && exposure[c] + failures[c] > 0 ? Math.exp(logRelativeRates[c]) : 0;
      }
      double stratumRate =
          failed > 0 ? failed / Vectors.dot(rates, exposure, starts[s], starts[s + 1]) : 0;
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        rates[c] *= stratumRate;
        expected[c] = rates[c] * exposure[c];
      }
      stratumRates[s] = stratumRate;
      sum += failed > 0 ? failed * (Math.log(stratumRate) - 1) : 0;
    }
    return sum == Double.POSITIVE_INFINITY ? Double.NaN : sum;
  }
}
