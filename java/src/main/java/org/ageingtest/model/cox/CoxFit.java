package org.ageingtest.model.cox;

import java.util.Arrays;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.FollowUpSink;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Schedule;

/**
 * Cox's proportional hazards model, with strata as a factor. Besides each pattern's relative
 * hazard, it gives the weighted total time on test, in which each unit's time at risk is multiplied
 * by its relative hazard.
 *
 * <p>For exact times, it maximises the {@link PartialLikelihood}. Failures that were found at
 * shared inspections follow the grouped form of the model (Prentice and Gloeckler 1978, "Regression
 * analysis of grouped survival data"). Each iteration then first replaces them by the equivalent
 * exact ones, as {@link PiecewiseHazard} describes.
 *
 * <p>Every fit starts from the rates of the exponential regression. One object serves one thread,
 * and can be refilled for each replicate of a bootstrap.
 */
public final class CoxFit implements FollowUpSink {
  /**
   * Even very strong effects need under 15 steps. More are taken only if the likelihood has no
   * maximum, and then they would make the weights overflow.
   */
  private static final IterationLimit LIMIT = new IterationLimit("Cox's model", 40);

  /** A fit ends with a step that moves each parameter by about a hundredth of a standard error. */
  private static final double TOLERANCE_PER_PARAMETER = 1e-4;

  /** Where units enter late, a smaller weight at risk than this may be rounding error. */
  private static final double EMPTY_RISK_SET = 1e-12;

  /** The starting weight of a pattern that cannot fail under the exponential regression. */
  private static final double SMALL_WEIGHT = 1e-6;

  final PiecewiseHazard baseline;
  private final AgePartition pieces;

  /** Each pattern's relative hazard, up to a common factor. */
  private final double[] weights;

  private final double[] startingWeights;
  private final ExponentialRegression constant;
  private final PartialLikelihood likelihood;
  private final Cohort timeOnTest;

  /**
   * Makes an empty fit for replicates of some lifetimes. Add their units, with ages multiplied by
   * the {@link Lifetimes#scale scale} of the data, and then call {@link #fit}.
   *
   * @param constant the exponential fit to the data
   * @param data gives the schedule of inspections by which replicates are grouped
   * @param timeOnTest is filled by each fit, as {@link #onTest} describes
   */
  public CoxFit(
      ExponentialRegression constant, Lifetimes data, NoSurvivorRule rule, Cohort timeOnTest) {
    this.constant = constant;
    this.timeOnTest = timeOnTest;
    Schedule inspections = Schedule.of(data).orElseThrow().times(constant.data().scale());
    pieces = new AgePartition(inspections, data.rows());
    startingWeights = constant.relativeRates();
    Arrays.setAll(startingWeights, c -> startingWeights[c] > 0 ? startingWeights[c] : SMALL_WEIGHT);
    weights = data.covariates().ones();
    baseline = new PiecewiseHazard(pieces, weights, constant::rate, rule);
    likelihood = new PartialLikelihood(constant.predictors(), baseline);
  }

  /** Fits some lifetimes whose intervals do not overlap, and warns if that does not converge. */
  public static CoxFit of(ExponentialRegression constant, Lifetimes data, NoSurvivorRule rule) {
    data.requireRoom((data.intervalCensored() ? 500 : 320) + (data.entersLate() ? 150 : 0));
    CoxFit cox = new CoxFit(constant, data, rule, new Cohort());
    cox.pieces.addAll(data, constant.data().scale());
    if (!cox.fit()) {
      LIMIT.warn(
          "Its likelihood has no maximum if `adjust` puts the failures exactly in order. Results"
              + " that assume no model of age then say little. Adjust for fewer terms.");
    }
    cox.pieces.releaseScratch();
    return cox;
  }

  /** Forgets the units. */
  public void clear() {
    pieces.rows.clear();
  }

  @Override
  public void add(int pattern, double entry, double time, int survivors) {
    pieces.add(pattern, entry, time, survivors == 0, Math.max(1, survivors));
  }

  /** Fits the units that were added, and returns whether that converged within the limit. */
  public boolean fit() {
    pieces.locate();
    baseline.start();
    double[] failures = likelihood.countFailures();
    int[] strata = constant.data().covariates().starts();
    for (int s = 0; s + 1 < strata.length; s++) {
      boolean fails = Vectors.sum(failures, strata[s], strata[s + 1]) > 0;
      for (int c = strata[s]; c < strata[s + 1]; c++) {
        weights[c] = fails ? startingWeights[c] : 0;
      }
    }
    baseline.updateHazards();
    boolean converged = false;
    for (int i = 0; i < LIMIT.count() && !converged; i++) {
      // The preconditioner changes less and less, so it is renewed at steps 0, 1, 2, 4, 8, ...
      double movement = iterate(Integer.bitCount(i) <= 1);
      converged = movement <= TOLERANCE_PER_PARAMETER * constant.parameters();
    }
    baseline.finish();
    fillTimeOnTest();
    return converged;
  }

  /**
   * Returns one repairable system whose events lie at the weighted total times on test of the
   * failures. The spacings of that cohort are those of the data.
   */
  public Cohort onTest() {
    return timeOnTest;
  }

  /**
   * Returns each pattern's hazard ratio against a unit with the mean linear predictor. It is 0 for
   * a pattern that cannot fail.
   */
  public double[] relativeHazards() {
    return constant.relativeToTypical(weights);
  }

  /**
   * Returns the variance that estimating the weights adds to the logarithm of a unit's cumulative
   * hazard between two ages. To first order, that is the variance of the unit's log weight less the
   * mean log weight of those at risk, averaged over the hazard. One more failure is counted at the
   * second age, as an upper confidence limit does.
   *
   * @param patternWeights the unit, as a weighted sum of patterns
   */
  public double variance(double[] patternWeights, double from, double to) {
    double[] hazardPerRisk = new double[pieces.size + 1];
    double scale = constant.data().scale();
    double totalHazard = 0;
    double edge = 0;
    int last = 0;
    for (int j = 0; j < pieces.size && edge <= to * scale; edge += pieces.widths[j++]) {
      boolean occupied = baseline.hazard[j] > 0 || baseline.risk[j] > EMPTY_RISK_SET;
      if (occupied && edge + pieces.widths[j] >= from * scale) {
        hazardPerRisk[j] = baseline.hazard[j] / baseline.risk[j];
        totalHazard += baseline.hazard[j];
        last = j;
      }
    }
    if (!(baseline.risk[last] > 0)) {
      return 0;
    }
    hazardPerRisk[last] += Math.pow(baseline.risk[last], -2);
    totalHazard += 1 / baseline.risk[last];
    double[] contrast = new double[weights.length];
    baseline.sumPassed(hazardPerRisk, contrast);
    for (int c = 0; c < contrast.length; c++) {
      contrast[c] = patternWeights[c] - weights[c] * contrast[c] / totalHazard;
    }
    return likelihood.variance(contrast) / baseline.informationKept();
  }

  /** Takes one step, and returns its squared length in standard errors. */
  private double iterate(boolean updatePreconditioner) {
    if (!pieces.hasIntervals) {
      return likelihood.step(updatePreconditioner);
    }
    double movement = baseline.iterate();
    likelihood.countFailures();
    movement += likelihood.step(updatePreconditioner);
    baseline.shrinkTowardsPrior();
    return movement;
  }

  /** Failures that share an inspection interval are placed evenly over its time at risk. */
  private void fillTimeOnTest() {
    timeOnTest.clear();
    double total = 0;
    for (int j = 0; j < pieces.size; j++) {
      double time = baseline.timeAtRisk(j);
      double failures = baseline.failures[j];
      for (int k = 0; k < failures; k++) {
        double at = total + (pieces.isInterval[j] ? time * (k + 0.5) / failures : time);
        // It enters as it fails, and so leaves the number at risk as it was.
        timeOnTest.add(0, at, at, 0);
      }
      total += time;
    }
    timeOnTest.add(0, 0, total, 1);
  }
}
