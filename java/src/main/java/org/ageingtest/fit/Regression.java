package org.ageingtest.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;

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

  /** A pattern without failures that expects fewer than this has been separated from the rest. */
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
    return failures[pattern] > 0 || expected[pattern] > SEPARATED;
  }

  /** Another on the same covariates. */
  Regression blank() {
    return new Regression(x);
  }

  /** Forgets the last fit. */
  void reset() {
    Arrays.fill(logRates, 0);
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
    return IntStream.range(0, rates.length)
        .mapToDouble(c -> (failures[c] > 0 ? failures[c] * Math.log(rates[c]) : 0) - expected[c])
        .sum();
  }

  /** Fits the totals precisely, from the last fit's rates, and tells whether there is a maximum. */
  boolean fit() {
    double total = Vectors.sum(failures, 0, failures.length);
    if (!climb(FINE * total, true)) {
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
    climb(ROUGH, false);
  }

  /** Takes the information at the present rates, for the steps that follow. */
  void renewInformation() {
    profile();
    measureInformation();
  }

  /** Takes one step uphill from the present rates. */
  void step() {
    climb(Double.POSITIVE_INFINITY, false);
  }

  /**
   * The change in each pattern's log rate that a change in its failures would bring, to first
   * order. The next call overwrites it.
   */
  double[] response(Regression fitted, double[] surplus) {
    System.arraycopy(fitted.expected, 0, expected, 0, expected.length);
    int[] starts = x.starts();
    for (int s = 0; s + 1 < starts.length; s++) {
      double total = Vectors.sum(expected, starts[s], starts[s + 1]);
      double own = total > 0 ? Vectors.sum(surplus, starts[s], starts[s + 1]) / total : 0;
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        failures[c] = expected[c] * (1 - own) + surplus[c];
        logRates[c] = own;
      }
    }
    measureScore();
    fitted.information.solve(score, step);
    spreadStep();
    Vectors.add(change, 1, logRates);
    return change;
  }

  private boolean climb(double tolerance, boolean precise) {
    double likelihood = profile();
    double lastGain = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MOST_STEPS && Double.isFinite(likelihood); steps++) {
      measureScore();
      double gain = information.solve(score, step);
      // Old information serves for as long as each step gains a tenth of the last, or less.
      if (precise || gain > lastGain / 10) {
        measureInformation();
        gain = information.solve(score, step);
      }
      if (gain == 0) {
        return true;
      }
      spreadStep();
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
      for (int k = 0; k <= j; k++) {
        information.set(j, k, k == j ? diagonal : Vectors.dot(change, x.columns()[k]));
      }
    }
    information.factor();
  }

  private void measureScore() {
    System.arraycopy(failures, 0, change, 0, change.length);
    Vectors.add(change, -1, expected);
    for (int j = 0; j < score.length; j++) {
      score[j] = Vectors.dot(change, x.columns()[j]);
    }
  }

  /**
   * Turns the step into a change of log rates, centred so that their exponentials stay in range.
   */
  private void spreadStep() {
    Arrays.fill(change, 0);
    for (int j = 0; j < step.length; j++) {
      Vectors.add(change, step[j], x.columns()[j]);
    }
    Vectors.centre(change, expected, x.starts());
  }

  /** Sets the rates, each stratum's at its best level, and returns the log likelihood. */
  private double profile() {
    double likelihood = Vectors.dot(failures, logRates);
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
      likelihood += failed > 0 ? failed * (Math.log(level) - 1) : 0;
    }
    return likelihood == Double.POSITIVE_INFINITY ? Double.NaN : likelihood;
  }
}
