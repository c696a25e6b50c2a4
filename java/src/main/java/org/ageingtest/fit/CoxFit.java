package org.ageingtest.fit;

import java.util.Arrays;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Schedule;

/**
 * Cox's model, with strata as a factor. It fills a cohort whose spacings are those of the total
 * time on test at real ages, with each unit's time multiplied by its relative hazard.
 *
 * <p>It alternates a step of the {@link PiecewiseHazard}, which for exact times is Breslow's
 * baseline, with one of the {@link Regression}, so thousands of strata cost no more than one. Every
 * fit starts from equal weights, so that the result depends on the order of the ages alone. One
 * object serves one thread.
 */
public final class CoxFit implements Refit {
  private static final int MOST_ROUNDS = 100;

  /** A fit ends with a round that moves a parameter by about a hundredth of a standard error. */
  private static final double SETTLED = 1e-4;

  final PiecewiseHazard baseline;
  private final Pieces pieces;

  /** Each pattern's relative hazard. */
  private final double[] weights;

  private final ExponentialRegression constant;
  private final Regression regression;
  private final Cohort cohort;

  /** A fit for replicates of some lifetimes, whose ages are multiplied by the data's scale. */
  CoxFit(ExponentialRegression constant, Lifetimes data, Unsurvived unsurvived, Cohort cohort) {
    this.constant = constant;
    this.cohort = cohort;
    pieces =
        new Pieces(Schedule.of(data).orElseThrow().times(constant.data().scale()), data.rows());
    regression = constant.regression.blank();
    weights = data.covariates().ones();
    baseline = new PiecewiseHazard(pieces, weights, constant::rate, unsurvived);
  }

  /** The fit to some lifetimes of the same units, whose intervals must not overlap. */
  public static CoxFit of(ExponentialRegression constant, Lifetimes data, Unsurvived unsurvived) {
    data.requireRoom((data.intervalCensored() ? 500 : 320) + (data.entersLate() ? 150 : 0));
    CoxFit fit = new CoxFit(constant, data, unsurvived, new Cohort());
    fit.baseline.take(data, constant.data().scale());
    fit.finish();
    fit.pieces.release();
    return fit;
  }

  /** One system whose events lie at the weighted total times on test of the failures. */
  public Cohort onTest() {
    return cohort;
  }

  /**
   * Each pattern's hazard over that of a unit with the mean linear predictor; 0 if it cannot fail.
   */
  public double[] relativeHazards() {
    return constant.relative(weights);
  }

  /**
   * The variance that the fitted weights add to the log cumulative hazard of a mixture of patterns,
   * between two ages, with one more failure at the second.
   */
  public double variance(double[] mixture, double from, double to) {
    double[] amounts = new double[pieces.size + 1];
    double scale = constant.data().scale();
    double total = 0;
    double edge = 0;
    int last = 0;
    for (int j = 0; j < pieces.size && edge <= to * scale; edge += pieces.widths[j++]) {
      if (baseline.risk[j] > 1e-12 && edge + pieces.widths[j] >= from * scale) {
        amounts[j] = baseline.hazard[j] / baseline.risk[j];
        total += baseline.hazard[j];
        last = j;
      }
    }
    amounts[last] += Math.pow(baseline.risk[last], -2);
    total += 1 / baseline.risk[last];
    // The unit, less the mean of those at risk.
    double[] contrast = new double[weights.length];
    baseline.sumPassed(amounts, contrast);
    for (int c = 0; c < contrast.length; c++) {
      contrast[c] = mixture[c] - weights[c] * contrast[c] / total;
    }
    return variance(contrast);
  }

  /** That of a contrast of the log weights: a change in them moves the baseline, and that them. */
  private double variance(double[] contrast) {
    regression.renewInformation();
    double[] change = new double[contrast.length];
    double[] surplus = contrast.clone();
    double[] amounts = new double[pieces.size + 1];
    double variance = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      regression.response(surplus, change);
      double before = variance;
      variance = Vectors.dot(contrast, change);
      if (!(variance - before > SETTLED * variance)) {
        break;
      }
      Arrays.setAll(surplus, c -> weights[c] * change[c]);
      baseline.sumAtRisk(surplus, amounts);
      for (int j = 0; j < pieces.size; j++) {
        amounts[j] *= baseline.hazard[j] > 0 ? baseline.hazard[j] / baseline.risk[j] : 0;
      }
      baseline.sumPassed(amounts, surplus);
      Arrays.setAll(surplus, c -> contrast[c] + weights[c] * surplus[c]);
    }
    return variance >= 0 ? variance : 0;
  }

  @Override
  public void clear() {
    pieces.rows.clear();
  }

  @Override
  public void add(int pattern, double entry, double time, int survivors) {
    pieces.add(pattern, entry, time, survivors == 0, Math.max(1, survivors));
  }

  @Override
  public void finish() {
    pieces.locate();
    baseline.start();
    regression.reset();
    countFailures();
    int[] strata = constant.data().covariates().starts();
    for (int s = 0; s + 1 < strata.length; s++) {
      boolean fails = Vectors.sum(regression.failures, strata[s], strata[s + 1]) > 0;
      Arrays.fill(weights, strata[s], strata[s + 1], fails ? 1 : 0);
    }
    double gain = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && gain > SETTLED * constant.parameters(); round++) {
      Interrupts.check();
      gain = baseline.round() + fitWeights(round);
    }
    baseline.finish();
    fillCohort();
  }

  private void countFailures() {
    Arrays.fill(regression.failures, 0);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      regression.failures[pieces.rows.pattern(i)] += baseline.counted[i];
    }
  }

  /** Returns how far the weights moved, as a chi-squared. */
  private double fitWeights(int round) {
    if (pieces.intervals) {
      countFailures();
    }
    baseline.sumPassed(baseline.hazard, regression.exposure);
    for (int c = 0; c < weights.length; c++) {
      // A unit that fails as it enters is in no risk set, and would get an infinite weight.
      regression.failures[c] = regression.exposure[c] > 0 ? regression.failures[c] : 0;
    }
    // The information is dear and changes little, so it is renewed ever more rarely.
    if (Integer.bitCount(round) <= 1) {
      regression.renewInformation();
    }
    regression.step();
    double[] rates = regression.rates;
    double gain = 0;
    for (int c = 0; c < weights.length; c++) {
      double change = rates[c] - weights[c];
      gain += weights[c] > 0 ? regression.exposure[c] * change * change / weights[c] : 0;
      weights[c] = rates[c];
    }
    return gain;
  }

  /** Failures that share a step are placed evenly over its time at risk. */
  private void fillCohort() {
    cohort.clear();
    double total = 0;
    for (int j = 0; j < pieces.size; j++) {
      double time = Math.max(0, baseline.risk[j]) * pieces.widths[j];
      double failures = baseline.failures[j];
      for (int k = 0; k < failures; k++) {
        double at = total + (pieces.stepped[j] ? time * (k + 0.5) / failures : time);
        // It enters as it fails, and so leaves the number at risk as it was.
        cohort.add(0, at, at, 0);
      }
      total += time;
    }
    cohort.add(0, 0, total, 1);
  }
}
