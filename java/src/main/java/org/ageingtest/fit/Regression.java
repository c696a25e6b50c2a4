package org.ageingtest.fit;

import java.util.Arrays;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;

/**
 * Maximum likelihood for log-linear rates, from each pattern's failures and time at risk.
 *
 * <p>Newton's method moves the coefficients. Each stratum's own rate has a closed form, so
 * thousands of strata cost no more than one. Where the covariates separate patterns that have no
 * failures, their rates go to 0, which is the right limit. One object serves one thread, and
 * allocates nothing.
 */
final class Regression {
  private static final int MOST_STEPS = 200;
  private static final int MOST_HALVINGS = 60;

  /** A replicate's fit ends with a step of at most a thirtieth of a standard error. */
  private static final double ROUGH = 1e-3;

  /** The data's own fit ends with a gain of this much for each failure. */
  private static final double FINE = 1e-14;

  /**
   * A pattern without failures has been separated from the rest if it expects fewer than this, and
   * not just for want of time at risk: its rate is also below the root of this share of the mean.
   */
  private static final double SEPARATED = 1e-6;

  final double[] failures;
  final double[] exposure;

  /** Each pattern's rate, and its expected failures. The next fit overwrites them. */
  final double[] rates;

  final double[] expected;
  private final Predictors x;

  /** About the coefficients, with the strata's rates profiled out, as a Cholesky factor. */
  private final BandMatrix information;

  private final double[] logRates;
  private final double[] change;
  private final double[] score;
  private final double[] step;

  /** Whether the information has been measured, at rates that are likely to be near. */
  private boolean informed;

  private double likelihood;
  private double meanRate;

  Regression(Predictors x) {
    this.x = x;
    information = new BandMatrix(x.columns().length, x.columns().length);
    failures = new double[x.patterns()];
    exposure = new double[x.patterns()];
    logRates = new double[x.patterns()];
    rates = new double[x.patterns()];
    expected = new double[x.patterns()];
    change = new double[x.patterns()];
    score = new double[x.columns().length];
    step = new double[x.columns().length];
  }

  boolean canFail(int pattern) {
    return failures[pattern] > 0
        || expected[pattern] > SEPARATED
        || rates[pattern] > Math.sqrt(SEPARATED) * meanRate;
  }

  /** Another on the same covariates. */
  Regression blank() {
    return new Regression(x);
  }

  /** Forgets the last fit. */
  void reset() {
    Arrays.fill(logRates, 0);
    informed = false;
  }

  void clear() {
    Arrays.fill(failures, 0);
    Arrays.fill(exposure, 0);
  }

  /** Adds so many units, each with these failures and this time at risk. */
  void add(int pattern, double units, double failed, double time) {
    failures[pattern] += units * failed;
    exposure[pattern] += units * time;
  }

  /** That of the totals, at the present rates. */
  double logLikelihood() {
    return likelihood;
  }

  /** Fits the totals precisely, from the last fit's rates, and tells whether there is a maximum. */
  boolean fit() {
    double total = Vectors.sum(failures, 0, failures.length);
    meanRate = total / Vectors.sum(exposure, 0, exposure.length);
    if (!climb(FINE * total, 0.01)) {
      return false;
    }
    // Failures with no time at risk make the likelihood rise for ever, along a flat direction.
    measureScore();
    return Vectors.dot(score, score) * x.patterns() < 1e-10 * total * total;
  }

  /** Fits the totals of a replicate, from the rates and information of a fit that is near. */
  void refit(Regression near) {
    System.arraycopy(near.logRates, 0, logRates, 0, logRates.length);
    information.copy(near.information);
    informed = true;
    climb(ROUGH, 0.1);
  }

  /** Takes the information at the present rates, for the steps that follow. */
  void renewInformation() {
    profile();
    measureInformation();
  }

  /** Takes one step uphill from the present rates. */
  void step() {
    climb(Double.POSITIVE_INFINITY, 1);
  }

  /**
   * Writes the change in each pattern's log rate that a change in its failures would bring, to
   * first order. The information must be that of the present rates. Any thread may ask.
   */
  double[] response(double[] surplus, double[] out) {
    int[] starts = x.starts();
    double[] levels = new double[starts.length - 1];
    for (int s = 0; s < levels.length; s++) {
      double total = Vectors.sum(expected, starts[s], starts[s + 1]);
      levels[s] = total > 0 ? Vectors.sum(surplus, starts[s], starts[s + 1]) / total : 0;
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        out[c] = surplus[c] - expected[c] * levels[s];
      }
    }
    double[] own = new double[score.length];
    Vectors.addDots(own, out, x.columns(), own.length, out.length);
    information.solve(own, own);
    spread(own, out);
    for (int s = 0; s < levels.length; s++) {
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        out[c] += levels[s];
      }
    }
    return out;
  }

  /** Old information serves for as long as each step gains at most a share of the last. */
  private boolean climb(double tolerance, double gaining) {
    likelihood = profile();
    double lastGain = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MOST_STEPS && Double.isFinite(likelihood); steps++) {
      measureScore();
      double gain = information.solve(score, step);
      if (!informed || gain > lastGain * gaining) {
        measureInformation();
        gain = information.solve(score, step);
      }
      if (gain == 0) {
        return true;
      }
      spread(step, change);
      Vectors.add(logRates, 1, change);
      double floor = likelihood - 1e-12 * (1 + Math.abs(likelihood));
      likelihood = profile();
      double share = 1;
      for (int halvings = 0; halvings < MOST_HALVINGS && !(likelihood >= floor); halvings++) {
        share /= 2;
        Vectors.add(logRates, -share, change);
        likelihood = profile();
      }
      if (gain < tolerance) {
        return true;
      }
      lastGain = share < 1 ? 0 : gain;
    }
    return false;
  }

  private void measureInformation() {
    for (int j = 0; j < step.length; j++) {
      Interrupts.check();
      System.arraycopy(x.columns()[j], 0, change, 0, change.length);
      Vectors.centre(change, expected, x.starts());
      double diagonal = 0;
      for (int c = 0; c < change.length; c++) {
        diagonal += expected[c] * change[c] * change[c];
        change[c] *= expected[c];
      }
      Arrays.fill(step, 0);
      Vectors.addDots(step, change, x.columns(), j, change.length);
      for (int k = 0; k <= j; k++) {
        information.set(j, k, k == j ? diagonal : step[k]);
      }
    }
    information.factor();
    informed = true;
  }

  private void measureScore() {
    System.arraycopy(failures, 0, change, 0, change.length);
    Vectors.add(change, -1, expected);
    Arrays.fill(score, 0);
    Vectors.addDots(score, change, x.columns(), score.length, change.length);
  }

  /** Turns a step into a change of log rates, centred so that their exponentials stay in range. */
  private void spread(double[] coefficients, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < coefficients.length; j++) {
      Vectors.add(out, coefficients[j], x.columns()[j]);
    }
    Vectors.centre(out, expected, x.starts());
  }

  /** Sets the rates, each stratum's at its best level, and returns the log likelihood. */
  private double profile() {
    double sum = Vectors.dot(failures, logRates);
    int[] starts = x.starts();
    for (int s = 0; s + 1 < starts.length; s++) {
      double failed = Vectors.sum(failures, starts[s], starts[s + 1]);
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        rates[c] = failed > 0 && exposure[c] + failures[c] > 0 ? Math.exp(logRates[c]) : 0;
      }
      double level =
          failed > 0 ? failed / Vectors.dot(rates, exposure, starts[s], starts[s + 1]) : 0;
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        rates[c] *= level;
        expected[c] = rates[c] * exposure[c];
      }
      sum += failed > 0 ? failed * (Math.log(level) - 1) : 0;
    }
    return sum == Double.POSITIVE_INFINITY ? Double.NaN : sum;
  }
}
