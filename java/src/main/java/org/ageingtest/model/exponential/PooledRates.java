package org.ageingtest.model.exponential;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.numeric.CumulativeHazard.WorkingTotals;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.special.Gamma;

/**
 * Empirical Bayes rates of the strata. The rates are taken as draws from one gamma distribution,
 * with shape a and mean m, which is fitted by the EM algorithm. A stratum with d failures and time
 * at risk T then has the posterior mean (a + d) / (a / m + T).
 *
 * <p>A small stratum whose units happen to fail early gets too high a maximum-likelihood rate.
 * Imputing at that rate moves its failures earlier still, which over hundreds of strata looks like
 * a falling hazard. The posterior has no such bias, and in a large stratum it is the usual
 * estimate.
 */
public final class PooledRates {
  private static final IterationLimit LIMIT =
      new IterationLimit("The EM algorithm for the strata's rates", 2000);

  /**
   * EM ends when no rate changes by more than this fraction, far less than its posterior spread.
   */
  private static final double TOLERANCE = 1e-3;

  private final Lifetimes data;
  private final int[] stratumOfPattern;

  /** Each pattern's rate, divided by the mean of those in its stratum. */
  private final double[] relativeRates;

  /** Each stratum's posterior mean rate, and the inverse of the posterior variance of its log. */
  private final double[] posteriorMeans;

  private final double[] precisions;
  private final double[] failures;
  private final double[] exposure;

  /** Takes the maximum-likelihood rates, whose ratios within each stratum are kept. */
  PooledRates(Lifetimes data, double[] rates) {
    this.data = data;
    int[] starts = data.covariates().starts();
    int strata = starts.length - 1;
    relativeRates = new double[rates.length];
    stratumOfPattern = new int[rates.length];
    for (int s = 0; s < strata; s++) {
      double mean = Vectors.mean(rates, starts[s], starts[s + 1]);
      for (int c = starts[s]; c < starts[s + 1]; c++) {
        relativeRates[c] = mean > 0 ? rates[c] / mean : 1;
        stratumOfPattern[c] = s;
      }
    }
    posteriorMeans = new double[strata];
    precisions = new double[strata];
    failures = new double[strata];
    exposure = new double[strata];
    fit();
  }

  public int stratumOf(int pattern) {
    return stratumOfPattern[pattern];
  }

  /**
   * Returns a pattern's rate when its stratum's rate lies at a given standard normal score of its
   * posterior, which is approximated by a lognormal distribution with the same mean.
   */
  public double rate(int pattern, double normalScore) {
    double variance = 1 / precisions[stratumOf(pattern)];
    return relativeRates[pattern]
        * posteriorMeans[stratumOf(pattern)]
        * Math.exp(normalScore * Math.sqrt(variance) - variance / 2);
  }

  /** Runs EM, in which both the rates and the failure times within intervals are missing data. */
  private void fit() {
    computeTotals();
    int[] used = IntStream.range(0, exposure.length).filter(s -> exposure[s] > 0).toArray();
    double shape = 1;
    double mean = data.failures() / Vectors.sum(exposure, 0, exposure.length);
    double change = 1;
    for (int i = 0; i < LIMIT.count() && change > TOLERANCE; i++) {
      Interrupts.check();
      double sumOfRates = 0;
      double sumOfLogRates = 0;
      change = 0;
      for (int s : used) {
        double posteriorMean = (shape + failures[s]) / (shape / mean + exposure[s]);
        change = Math.max(change, Math.abs(1 - posteriorMeans[s] / posteriorMean));
        posteriorMeans[s] = posteriorMean;
        sumOfRates += posteriorMean;
        sumOfLogRates += Gamma.digamma(shape + failures[s]) - Math.log(shape / mean + exposure[s]);
      }
      mean = sumOfRates / used.length;
      // The shape acts as a number of prior failures, which may not exceed the number of strata.
      shape = Math.min(used.length, gammaShape(Math.log(mean) - sumOfLogRates / used.length));
      if (data.intervalCensored()) {
        computeTotals();
      }
    }
    if (change > TOLERANCE) {
      LIMIT.warn("Its last iterate was used.");
    }
    for (int s = 0; s < precisions.length; s++) {
      precisions[s] += shape;
    }
  }

  /**
   * Approximates the maximum-likelihood shape of a gamma distribution from the logarithm of the
   * mean less the mean of the logarithms (Minka 2002, "Estimating a Gamma distribution").
   */
  private static double gammaShape(double gap) {
    return (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
  }

  /** Computes each stratum's failures, their information, and its expected time at risk. */
  private void computeTotals() {
    Arrays.fill(failures, 0);
    Arrays.fill(exposure, 0);
    Arrays.fill(precisions, 0);
    for (int i = 0; i < data.rows(); i++) {
      int s = stratumOf(data.pattern(i));
      double factor = relativeRates[data.pattern(i)] * data.scale();
      double width = (data.time(i) - data.lower(i)) * factor;
      double hazard = posteriorMeans[s] * width;
      double known = (data.lower(i) - data.entry(i)) * factor;
      exposure[s] += data.count(i) * (known + width * CumulativeHazard.meanFailureFraction(hazard));
      if (data.failed(i)) {
        failures[s] += data.count(i);
        precisions[s] += data.count(i) * WorkingTotals.at(hazard).failures();
      }
    }
  }
}
