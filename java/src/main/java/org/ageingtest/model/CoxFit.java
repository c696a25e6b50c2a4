package org.ageingtest.model;

import java.util.Arrays;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Interrupts;
import org.ageingtest.sample.Lifetimes;

/**
 * Cox's model, with strata as a factor. It fills a cohort whose spacings are those of the total
 * time on test at real ages, with each unit's time multiplied by its relative hazard.
 *
 * <p>It alternates Breslow's baseline hazard with one step of the {@link Regression}, so thousands
 * of strata cost no more than one. In a step of a record the baseline is constant, and failures
 * last their expected share of it, which is the EM algorithm. Every fit starts from equal weights,
 * so that the result depends on the order of the ages alone. One object serves one thread.
 */
public final class CoxFit implements Refit {
  private static final int MOST_ROUNDS = 100;

  /** A fit ends with a round that moves a parameter by about a hundredth of a standard error. */
  private static final double SETTLED = 1e-4;

  final Pieces pieces;

  /** Each cell's relative hazard. */
  final double[] weights;

  /** Where each row leaves, or is expected to. */
  double[] exits = new double[0];

  /** Each piece's failures, its weighted share of units at risk, and its cumulative hazard. */
  double[] failures = new double[0];

  double[] risk = new double[0];
  double[] hazard = new double[0];

  private final ConstantHazards constant;
  private final Regression regression;
  private final Cohort cohort;

  /** What is added to a step's risk, as a multiple of the weights of those who fail in it. */
  private double[] spare = new double[0];

  private double[] work = new double[0];

  /** A fit for replicates, whose ages are multiplied by the data's scale. */
  public CoxFit(ConstantHazards constant, Cohort cohort) {
    this(constant, constant.data(), cohort);
  }

  private CoxFit(ConstantHazards constant, Lifetimes data, Cohort cohort) {
    this.constant = constant;
    this.cohort = cohort;
    pieces = new Pieces(data, constant.data().scale());
    regression = constant.regression().blank();
    weights = new double[data.covariates().cells()];
  }

  /** The fit to some lifetimes of the same units, whose intervals must not overlap. */
  public static CoxFit of(ConstantHazards constant, Lifetimes data) {
    CoxFit fit = new CoxFit(constant, data, new Cohort(0));
    double scale = constant.data().scale();
    for (int i = 0; i < data.rows(); i++) {
      fit.pieces.add(
          data.cell(i), data.entry(i) * scale, data.time(i) * scale, data.failed(i), data.count(i));
    }
    fit.finish();
    return fit;
  }

  /** One system whose events lie at the weighted total times on test of the failures. */
  public Cohort onTest() {
    return cohort;
  }

  /** Each cell's hazard over that of a unit with the mean linear predictor; 0 if it cannot fail. */
  public double[] relativeHazards() {
    double typical = typicalWeight();
    return Arrays.stream(weights).map(weight -> weight / typical).toArray();
  }

  /** What each failure, in order, adds to that unit's cumulative hazard. */
  public double[] steps() {
    double typical = typicalWeight();
    double[] steps = new double[cohort.failureCount()];
    for (int j = 0, done = 0; j < pieces.size; done += (int) failures[j++]) {
      Arrays.fill(steps, done, done + (int) failures[j], typical / risk[j]);
    }
    return steps;
  }

  private double typicalWeight() {
    double[] factors = constant.factors();
    double sum = 0;
    double units = 0;
    for (int i = 0; i < pieces.rows; i++) {
      int cell = pieces.cells[i];
      if (factors[cell] > 0 && weights[cell] > 0) {
        sum += pieces.counts[i] * Math.log(weights[cell]);
        units += pieces.counts[i];
      }
    }
    return Math.exp(sum / units);
  }

  @Override
  public void clear() {
    pieces.rows = 0;
  }

  @Override
  public void add(int cell, double entry, double time, int survivors) {
    pieces.add(cell, entry, time, survivors == 0, Math.max(1, survivors));
  }

  @Override
  public void finish() {
    start();
    double gain = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && gain > SETTLED * constant.parameters(); round++) {
      Interrupts.check();
      gain = fitBaseline() + fitWeights(round);
    }
    fitBaseline();
    fillCohort();
  }

  /** Sums, for each piece, the units at risk: each with its cell's value, for its share of it. */
  void sumAtRisk(double[] values, double[] sums) {
    Arrays.fill(work, 0, pieces.size + 1, 0);
    Arrays.fill(sums, 0, pieces.size + 1, 0);
    for (int i = 0; i < pieces.rows; i++) {
      double value = values[pieces.cells[i]] * pieces.counts[i];
      int last = (int) exits[i];
      work[last] += value;
      sums[last] += value * (exits[i] - last);
      if (pieces.from[i] > 0) {
        int first = (int) pieces.from[i];
        work[first] -= value;
        sums[first] -= value * (pieces.from[i] - first);
      }
    }
    double through = 0;
    for (int j = pieces.size - 1; j >= 0; j--) {
      through += work[j + 1];
      sums[j] += through;
    }
  }

  /** Sums, for each cell, what its units pass through of an amount that each piece has. */
  void sumPassed(double[] amounts, double[] sums) {
    work[0] = 0;
    for (int j = 0; j < pieces.size; j++) {
      work[j + 1] = work[j] + amounts[j];
    }
    Arrays.fill(sums, 0);
    for (int i = 0; i < pieces.rows; i++) {
      int last = (int) exits[i];
      int first = (int) pieces.from[i];
      double parts = amounts[last] * (exits[i] - last) - amounts[first] * (pieces.from[i] - first);
      sums[pieces.cells[i]] += pieces.counts[i] * (work[last] - work[first] + parts);
    }
  }

  private void start() {
    pieces.locate();
    if (exits.length < pieces.rows) {
      exits = new double[pieces.to.length];
    }
    if (failures.length <= pieces.size) {
      failures = new double[pieces.widths.length + 1];
      risk = new double[failures.length];
      hazard = new double[failures.length];
      spare = new double[failures.length];
      work = new double[failures.length];
    }
    Arrays.fill(failures, 0);
    Arrays.fill(hazard, 0);
    regression.reset();
    regression.clear();
    for (int i = 0; i < pieces.rows; i++) {
      exits[i] = pieces.known(i);
      if (pieces.failed[i]) {
        failures[pieces.last(i)] += pieces.counts[i];
        regression.failures[pieces.cells[i]] += pieces.counts[i];
      }
    }
    int[] strata = constant.data().covariates().starts();
    for (int s = 0; s + 1 < strata.length; s++) {
      boolean fails = Vectors.sum(regression.failures, strata[s], strata[s + 1]) > 0;
      Arrays.fill(weights, strata[s], strata[s + 1], fails ? 1 : 0);
    }
    // A step that none is known to have survived gets half a survivor, or its hazard is infinite.
    sumAtRisk(weights, spare);
    for (int j = 0; j < pieces.size; j++) {
      boolean open = pieces.stepped[j] && failures[j] > 0;
      spare[j] = open ? Math.max(0, 0.5 - spare[j]) / failures[j] : 0;
    }
  }

  /** Returns how far the steps' hazards moved, as a chi-squared. */
  private double fitBaseline() {
    for (int i = 0; pieces.steps() && i < pieces.rows; i++) {
      if (pieces.failed[i]) {
        double known = pieces.known(i);
        double left = pieces.to[i] - known;
        double z = weights[pieces.cells[i]] * hazard[pieces.last(i)] * left;
        exits[i] = known + left * Pieces.meanShare(z);
      }
    }
    sumAtRisk(weights, risk);
    for (int i = 0; pieces.steps() && i < pieces.rows; i++) {
      if (pieces.failed[i]) {
        risk[pieces.last(i)] += spare[pieces.last(i)] * weights[pieces.cells[i]] * pieces.counts[i];
      }
    }
    double gain = 0;
    for (int j = 0; j < pieces.size; j++) {
      if (pieces.stepped[j] && failures[j] > 0) {
        double surplus = failures[j] - hazard[j] * risk[j];
        gain += surplus * surplus / failures[j];
      }
      hazard[j] = risk[j] > 0 ? failures[j] / risk[j] : 0;
    }
    return gain;
  }

  /** Returns how far the weights moved, as a chi-squared. */
  private double fitWeights(int round) {
    sumPassed(hazard, regression.exposure);
    // The information is dear and changes little, so it is renewed ever more rarely.
    if (Integer.bitCount(round) <= 1) {
      regression.renewInformation();
    }
    regression.step();
    double[] rates = regression.rates();
    // Without the half survivors, the failures would be as many as are expected.
    double level =
        Vectors.dot(weights, regression.exposure) / Vectors.dot(rates, regression.exposure);
    double gain = 0;
    for (int c = 0; c < weights.length; c++) {
      double change = rates[c] * level - weights[c];
      gain += weights[c] > 0 ? regression.exposure[c] * change * change / weights[c] : 0;
      weights[c] += change;
    }
    return gain;
  }

  /** Failures that share a step are placed evenly over its time at risk. */
  private void fillCohort() {
    cohort.clear();
    double total = 0;
    for (int j = 0; j < pieces.size; j++) {
      double time = Math.max(0, risk[j]) * pieces.widths[j];
      for (int k = 0; k < failures[j]; k++) {
        double at = total + (pieces.stepped[j] ? time * (k + 0.5) / failures[j] : time);
        // It enters as it fails, and so leaves the number at risk as it was.
        cohort.add(at, at, 0);
      }
      total += time;
    }
    cohort.add(0, total, 1);
  }
}
