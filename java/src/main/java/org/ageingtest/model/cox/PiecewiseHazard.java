package org.ageingtest.model.cox;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.numeric.CumulativeHazard.WorkingTotals;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * The maximum-likelihood baseline hazard that is constant on each piece of an {@link AgePartition},
 * for units with given relative hazards. Each piece's cumulative hazard is its failures divided by
 * its mean weight at risk. For exact times this is Breslow's estimate, and on a schedule of
 * inspections it is the life table's.
 *
 * <p>Interval-censored failures need iteration. Each iteration replaces them by their {@link
 * WorkingTotals} at the present hazards. One object serves one thread.
 */
public final class PiecewiseHazard {
  private static final IterationLimit LIMIT = new IterationLimit("Turnbull's estimate", 2000);

  /** A large sample gets fewer iterations, down to a tenth, so as to visit about this many rows. */
  private static final int MOST_ROW_VISITS = 20_000_000;

  /**
   * Some hazards creep for ever towards 0 or infinity, while the likelihood stays level. So at the
   * limit, a fit still counts as converged if its last step gained less than half of this.
   */
  private static final double CREEPING = 0.01;

  /** The failures of the prior that a {@link NoSurvivorRule} gives each inspection interval. */
  private static final double PRIOR_FAILURES = 0.5;

  final AgePartition pieces;
  final double[] weights;

  /** The place up to which each row is at risk, and the exact failures that it counts for. */
  double[] exits = new double[0];

  double[] workingFailures = new double[0];

  /** Each piece's failures, its mean weight at risk, and their ratio: its cumulative hazard. */
  double[] failures = new double[0];

  double[] risk = new double[0];
  double[] hazard = new double[0];

  private final IntToDoubleFunction constantRates;
  private final NoSurvivorRule rule;

  /** Each piece's cumulative hazard with the prior, at which the working totals are computed. */
  private double[] hazardWithPrior = new double[0];

  /** For each interval, the sum over its failures of 1 / its hazard, were that the constant one. */
  private double[] inverseConstantHazards = new double[0];

  /** Room for sums over the pieces, which is reused by each calculation that needs them. */
  private PieceSums sums = new PieceSums(0);

  private double[] straddlingPerHazard = new double[0];

  /** About twice what the last iteration added to the log likelihood. */
  private double lastGain;

  private RiskTable table = new RiskTable(0);

  /**
   * The failures whose intervals straddle several pieces, for each unit of hazard that they span.
   */
  private RiskTable straddling = new RiskTable(0);

  /**
   * Prepares a fit.
   *
   * @param weights each pattern's relative hazard. The array is shared, so its owner may change it
   * @param constantRates each pattern's rate under a constant hazard
   */
  PiecewiseHazard(
      AgePartition pieces,
      double[] weights,
      IntToDoubleFunction constantRates,
      NoSurvivorRule rule) {
    this.pieces = pieces;
    this.weights = weights;
    this.constantRates = constantRates;
    this.rule = rule;
  }

  /**
   * Fits the hazard between given edges, with no prior. A piece that none survive gets a vast one.
   */
  public static PiecewiseHazard between(double[] edges, Lifetimes data, double[] weights) {
    AgePartition pieces = new AgePartition(data, edges);
    return new PiecewiseHazard(pieces, weights, c -> 1, NoSurvivorRule.CONSTANT_HAZARD).fitted();
  }

  /** Returns the cumulative hazard, with its prior, of each interval in the data's schedule. */
  public static double[] ofInspectionIntervals(
      Lifetimes data, ExponentialRegression constant, double[] weights, NoSurvivorRule rule) {
    double scale = constant.data().scale();
    AgePartition pieces =
        new AgePartition(Schedule.of(data).orElseThrow().times(scale), data.rows());
    pieces.addAll(data, scale);
    pieces.locate();
    PiecewiseHazard fit = new PiecewiseHazard(pieces, weights, constant::rate, rule).fitted();
    return IntStream.range(0, pieces.size)
        .filter(j -> pieces.isInterval[j])
        .mapToDouble(j -> fit.hazardWithPrior[j])
        .toArray();
  }

  /**
   * Returns how many survivors of a whole interval are equivalent to one that was censored after a
   * fraction f of it. That is the ratio of their odds of failing, (exp(f H) - 1) / (exp(H) - 1),
   * where H is the interval's cumulative hazard.
   */
  public static double equivalentSurvivors(double fraction, double hazard) {
    if (hazard < 1e-9) {
      return fraction;
    }
    return Math.exp(hazard * (fraction - 1))
        * CumulativeHazard.failureProbability(hazard * fraction)
        / CumulativeHazard.failureProbability(hazard);
  }

  /** Returns a piece's cumulative hazard. */
  public double hazard(int piece) {
    return hazard[piece];
  }

  /**
   * Returns the variance of each piece's cumulative hazard, from the observed information. It is 0
   * for a hazard that is 0, or that has no finite estimate.
   *
   * @param survivors the weight that is known to have survived each piece
   */
  public double[] variances(double[] survivors) {
    return PiecewiseHazardVariance.of(this, survivors);
  }

  /** Begins a fit of the rows as they are located now. */
  void start() {
    if (exits.length < pieces.left.length) {
      exits = pieces.hasIntervals ? new double[pieces.left.length] : pieces.left;
      workingFailures = new double[pieces.left.length];
    }
    if (failures.length <= pieces.size) {
      int room = pieces.isInterval.length + 1;
      failures = new double[room];
      risk = new double[room];
      hazard = new double[room];
      hazardWithPrior = new double[pieces.hasIntervals ? room : 0];
      inverseConstantHazards = new double[hazardWithPrior.length];
      sums = new PieceSums(room);
      straddlingPerHazard = new double[hazardWithPrior.length];
      table = new RiskTable(room);
      straddling = new RiskTable(hazardWithPrior.length);
    }
    // At a hazard near 0, a failure in an interval counts as an exact one at its middle.
    Arrays.fill(hazardWithPrior, 1e-9);
    Arrays.fill(failures, 0);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      exits[i] = pieces.lastWorking[i];
      workingFailures[i] = pieces.rows.failed(i) ? pieces.rows.count(i) : 0;
      failures[pieces.lastPiece(i)] += workingFailures[i];
    }
  }

  /** Takes one iteration, and returns how far the hazards moved, in squared standard errors. */
  double iterate() {
    if (pieces.hasIntervals) {
      computeWorkingTotals();
    }
    updateHazards();
    return pieces.hasIntervals ? shrinkTowardsPrior() : 0;
  }

  /** Computes each piece's weight at risk and its hazard, from the present totals and weights. */
  void updateHazards() {
    sumAtRisk(weights, risk);
    for (int j = 0; j < pieces.size; j++) {
      hazard[j] = risk[j] > 0 ? failures[j] / risk[j] : 0;
    }
  }

  /** Adds the prior to the hazards, and returns how far they moved, in squared standard errors. */
  double shrinkTowardsPrior() {
    double movement = 0;
    double previousRate = Double.NaN;
    lastGain = 0;
    for (int j = 0; j < pieces.size; j++) {
      double next = hazard[j];
      if (pieces.isInterval[j] && inverseConstantHazards[j] > 0) {
        double inversePriorHazard =
            rule == NoSurvivorRule.PREVIOUS_HAZARD && previousRate > 0
                ? 1 / (previousRate * pieces.widths[j])
                : inverseConstantHazards[j] / failures[j];
        next = (failures[j] + PRIOR_FAILURES) / (risk[j] + PRIOR_FAILURES * inversePriorHazard);
        previousRate = next / pieces.widths[j];
      }
      double change = next > 0 ? 1 - hazardWithPrior[j] / next : 0;
      movement += (failures[j] + PRIOR_FAILURES) * change * change;
      lastGain += failures[j] * change * change;
      hazardWithPrior[j] = next;
    }
    return movement;
  }

  /**
   * Ends a fit. The working totals give way to the real failures and their expected time at risk.
   */
  void finish() {
    if (!pieces.hasIntervals) {
      return;
    }
    Arrays.fill(failures, 0, pieces.size, 0);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      if (pieces.rows.failed(i)) {
        double width = pieces.left[i] - pieces.lastWorking[i];
        double own = weight(i) * hazardWithPrior[pieces.lastPiece(i)] * width;
        exits[i] = pieces.lastWorking[i] + width * CumulativeHazard.meanFailureFraction(own);
        failures[pieces.lastPiece(i)] += pieces.rows.count(i);
      }
    }
    updateHazards();
  }

  /**
   * Returns the fraction of the information in exact times that a finished fit's intervals keep.
   */
  double informationKept() {
    return Vectors.sum(workingFailures, 0, pieces.rows.rows())
        / Vectors.sum(failures, 0, pieces.size);
  }

  /** Returns a piece's weighted time at risk. */
  double timeAtRisk(int piece) {
    return Math.max(0, risk[piece]) * pieces.widths[piece];
  }

  /**
   * Writes, for each piece, the mean over it of the sum of a pattern's value among those at risk.
   */
  void sumAtRisk(double[] patternValues, double[] totals) {
    for (int i = 0; i < pieces.rows.rows(); i++) {
      table.add(
          pieces.entered[i],
          exits[i],
          patternValues[pieces.rows.pattern(i)] * pieces.rows.count(i));
    }
    table.drain(totals, pieces.size);
  }

  /**
   * Writes, for each pattern, the sum over its units of the pieces' values while they are at risk.
   */
  void sumPassed(double[] pieceValues, double[] totals) {
    IntToDoubleFunction passed = passedByRow(pieceValues);
    Arrays.fill(totals, 0);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      totals[pieces.rows.pattern(i)] += pieces.rows.count(i) * passed.applyAsDouble(i);
    }
  }

  /** Gives the sum of the pieces' values while a row is at risk. It is valid until the next sum. */
  IntToDoubleFunction passedByRow(double[] pieceValues) {
    sums.accumulate(pieceValues, pieces.size);
    return i -> sums.between(pieces.entered[i], exits[i]);
  }

  private PiecewiseHazard fitted() {
    start();
    int rows = pieces.rows.rows();
    // Small samples are fitted almost exactly, and large ones to a thousandth of a standard error.
    double tolerance = Math.min(1e-6, 1e-15 * rows * rows);
    int most = Math.max(LIMIT.count() / 10, Math.min(LIMIT.count(), MOST_ROW_VISITS / (1 + rows)));
    double movement = Double.POSITIVE_INFINITY;
    for (int i = 0; i < most && movement > tolerance; i++) {
      Interrupts.check();
      movement = iterate();
    }
    if (movement > tolerance && lastGain > CREEPING) {
      new IterationLimit(LIMIT.algorithm(), most).warn("Its last iterate was used.");
    }
    return this;
  }

  private void computeWorkingTotals() {
    Arrays.fill(failures, 0);
    Arrays.fill(inverseConstantHazards, 0);
    sums.accumulate(hazardWithPrior, pieces.size);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      int last = pieces.lastPiece(i);
      if (pieces.lastWorking[i] < last) {
        addStraddlingFailures(i);
      } else if (pieces.rows.failed(i)) {
        addFailuresWithin(i, last);
      } else if (pieces.isInterval[last] && pieces.lastWorking[i] < last + 1) {
        // A survivor that was censored inside an interval counts as a part of one that survived it.
        double start = Math.max(last, pieces.entered[i]);
        double length = last + 1 - start;
        double fraction = (pieces.lastWorking[i] - start) / length;
        exits[i] =
            start
                + length
                    * equivalentSurvivors(fraction, weight(i) * hazardWithPrior[last] * length);
      }
    }
    straddling.drain(straddlingPerHazard, pieces.size);
    for (int j = 0; j < pieces.size; j++) {
      failures[j] += Math.max(0, hazardWithPrior[j] * straddlingPerHazard[j]);
    }
  }

  /** Shares a row's failures among the pieces of its interval, in proportion to their hazards. */
  private void addStraddlingFailures(int row) {
    double from = pieces.lastWorking[row];
    double to = pieces.left[row];
    double own = weight(row) * sums.between(from, to);
    WorkingTotals working = WorkingTotals.at(own);
    double totalWeight = pieces.rows.count(row) * weight(row);
    table.add(from, to, totalWeight * working.exposure());
    straddling.add(from, to, own > 0 ? totalWeight * working.failures() / own : 0);
  }

  private void addFailuresWithin(int row, int piece) {
    double width = pieces.left[row] - pieces.lastWorking[row];
    WorkingTotals working = WorkingTotals.at(weight(row) * hazardWithPrior[piece] * width);
    exits[row] = pieces.lastWorking[row] + width * working.exposure();
    workingFailures[row] = pieces.rows.count(row) * working.failures();
    failures[piece] += workingFailures[row];
    if (pieces.isInterval[piece]) {
      double constantRate = constantRates.applyAsDouble(pieces.rows.pattern(row));
      inverseConstantHazards[piece] +=
          workingFailures[row] * weight(row) / constantRate / pieces.widths[piece];
    }
  }

  /** Returns the relative hazard of a row's units. */
  double weight(int row) {
    return weights[pieces.rows.pattern(row)];
  }
}
