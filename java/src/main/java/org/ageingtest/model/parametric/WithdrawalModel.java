package org.ageingtest.model.parametric;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.family.ShapeParameter;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * The model for survivors whose censoring times were rounded, so that each was {@link
 * Lifetimes#withdrawn withdrawn} somewhere in an interval (a, b]. It is our own, and docs/models.md
 * derives it.
 *
 * <p>All such units are taken to have been observed for the same unknown fraction c of their last
 * interval, and so until the age a + c (b - a). A unit that reaches an interval is due to be
 * withdrawn in it with probability π. Let F be the probability of failing in the whole interval,
 * and F(c) that of failing in its first fraction c. The three outcomes have the probabilities
 *
 * <pre>
 *   withdrawn:  π (1 - F(c))
 *   continues:  (1 - π) (1 - F)
 *   fails:      π F(c) + (1 - π) F
 * </pre>
 *
 * <p>Each <i>cell</i> has a π of its own. A cell is one interval, for one grade of risk, and either
 * for the units that enter within the interval or for the rest. The grades are up to eight quantile
 * groups of the distinct fitted rates. They allow for withdrawn units that are frailer than the
 * others, as when a later shipment is of another design.
 */
public final class WithdrawalModel {
  /** The range of log c. At the lower bound, the last interval adds nothing to the time at risk. */
  static final ShapeParameter LOG_FRACTION = ShapeParameter.closed(Math.log(1e-6), 0);

  /**
   * The log likelihood gets this times log c, as if half a failure more had been seen in the last
   * interval. This weak prior moves c towards 1 where the data say little about it.
   */
  static final double PRIOR_FAILURES = 0.5;

  /** More grades would follow the risk more closely, but leave fewer units to estimate each π. */
  private static final int GRADES = 8;

  private static final IterationLimit LIMIT =
      new IterationLimit("The fit of a withdrawal probability", 200);

  private final Lifetimes data;

  /** Each row's cell, or -1. The array is empty if no unit was withdrawn. */
  private final int[] cellOfRow;

  /** The number of survivors in each cell that were withdrawn, and that continued. */
  private final double[] withdrawn;

  private final double[] continued;

  /** For each cell in which some were withdrawn, the rows that failed in it. */
  private final int[][] failedRows;

  /** Takes each covariate pattern's approximate hazard, by which patterns are graded. */
  WithdrawalModel(Lifetimes data, double[] roughRates) {
    this.data = data;
    Schedule intervals = Schedule.of(data, data::withdrawn).orElseThrow();
    int count = intervals.size();
    int[] grades = count > 0 ? grades(roughRates) : new int[0];
    // Interval j has the cell 2 count grade + j for the units that were at risk from its start, and
    // that number plus count for the units that entered within it.
    int cells = 2 * count * (1 + Arrays.stream(grades).max().orElse(0));
    cellOfRow = new int[count > 0 ? data.rows() : 0];
    withdrawn = new double[cells];
    // This counts, for each cell, the units that survived to the end of its interval.
    RiskTable passing = new RiskTable(cells);
    for (int i = 0; i < cellOfRow.length; i++) {
      // With monthly intervals, take a unit that enters at 1.5 and fails in (4, 5]. It enters in
      // interval 1, is observed for the whole of intervals 2 and 3, and leaves in interval 4.
      int wholeCells = 2 * count * grades[data.pattern(i)];
      int entryCells = wholeCells + count;
      int first = intervals.ended(data.entry(i));
      boolean entersWithin = first < count && intervals.step(data.entry(i)) == first;
      int firstWhole = entersWithin ? first + 1 : first;
      int firstNotSurvived = intervals.ended(data.lower(i));
      boolean leavesAsItEnters = firstNotSurvived < firstWhole;
      if (!leavesAsItEnters) {
        passing.add(entryCells + first, entryCells + firstWhole, data.count(i));
        passing.add(wholeCells + firstWhole, wholeCells + firstNotSurvived, data.count(i));
      }
      int last = data.lower(i) < data.time(i) ? intervals.step(data.time(i)) : -1;
      cellOfRow[i] = last < 0 ? -1 : (leavesAsItEnters ? entryCells : wholeCells) + last;
      if (data.withdrawn(i)) {
        withdrawn[cellOfRow[i]] += data.count(i);
      }
    }
    continued = passing.drain(new double[cells], cells);
    failedRows = groupFailedRows();
  }

  /** Returns whether any unit was withdrawn. If none was, the model has no parameters. */
  boolean applies() {
    return withdrawn.length > 0;
  }

  int cells() {
    return withdrawn.length;
  }

  /** Returns the cell of the interval in which a row's units failed or were withdrawn, or -1. */
  int cell(int row) {
    return applies() ? cellOfRow[row] : -1;
  }

  /** Returns the parameters under which every survivor was observed to the end of its interval. */
  WithdrawalParameters observedToTheEnd() {
    return new WithdrawalParameters(1, new double[cells()]);
  }

  /**
   * Returns the π of each cell that maximise the likelihood, given all the other parameters.
   *
   * @param failureRatio gives F(c) / F for a row that failed
   */
  double[] bestProbabilities(IntToDoubleFunction failureRatio) {
    double[] probabilities = new double[cells()];
    for (int cell = 0; cell < cells(); cell++) {
      if (withdrawn[cell] > 0) {
        double[] ratios = new double[failedRows[cell].length];
        for (int k = 0; k < ratios.length; k++) {
          ratios[k] = failureRatio.applyAsDouble(failedRows[cell][k]);
        }
        probabilities[cell] = bestProbability(cell, ratios);
      }
    }
    return probabilities;
  }

  /**
   * Returns the terms of the log likelihood that no row includes: the prior, and the survivors'
   * factors π and 1 - π. The maximum of the latter is subtracted, so that at c = 1 the whole is the
   * usual log likelihood of interval-censored data.
   */
  double logLikelihood(WithdrawalParameters at) {
    double sum = PRIOR_FAILURES * Math.log(at.observedFraction());
    for (int cell = 0; cell < cells(); cell++) {
      double survivors = withdrawn[cell] + continued[cell];
      double pi = at.probabilities()[cell];
      if (withdrawn[cell] > 0) {
        sum += withdrawn[cell] * Math.log(pi * survivors / withdrawn[cell]);
      }
      if (continued[cell] > 0) {
        sum += continued[cell] * Math.log((1 - pi) * survivors / continued[cell]);
      }
    }
    return sum;
  }

  /** Returns the information about a cell's π in its survivors, for π strictly between 0 and 1. */
  double survivorsInformation(int cell, double pi) {
    return withdrawn[cell] / (pi * pi) + continued[cell] / ((1 - pi) * (1 - pi));
  }

  /**
   * Solves the score equation of one cell. In the odds o = π / (1 - π), and with ρ = F(c) / F for
   * each failure, it is
   *
   * <pre>
   *   withdrawn = o continued + Σ o (1 - ρ) / (1 + o ρ).
   * </pre>
   *
   * <p>The right side is concave and increasing, so Newton's method climbs to the root from 0. If
   * no unit continued there may be no root, and π is then 1.
   */
  private double bestProbability(int cell, double[] ratios) {
    double odds = 0;
    for (int i = 0; i < LIMIT.count(); i++) {
      double rightSide = odds * continued[cell];
      double slope = continued[cell];
      for (int k = 0; k < ratios.length; k++) {
        double inverse = 1 / (1 + odds * ratios[k]);
        double term = data.count(failedRows[cell][k]) * (1 - ratios[k]) * inverse;
        rightSide += odds * term;
        slope += term * inverse;
      }
      double step = (withdrawn[cell] - rightSide) / slope;
      odds += step;
      // Such odds make π equal to 1 in double precision. Convergence is quadratic, so after a
      // relative step of 1e-7, the error is rounding error.
      if (odds > 1e16) {
        return 1;
      }
      if (!(step > 1e-7 * odds)) {
        return odds / (1 + odds);
      }
    }
    throw LIMIT.exceeded();
  }

  private int[][] groupFailedRows() {
    IntPredicate counts = i -> data.failed(i) && cellOfRow[i] >= 0 && withdrawn[cellOfRow[i]] > 0;
    int[] rows = IntStream.range(0, cellOfRow.length).filter(counts).toArray();
    int[] sizes = new int[cells()];
    Arrays.stream(rows).forEach(i -> sizes[cellOfRow[i]]++);
    int[][] grouped = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    Arrays.stream(rows).forEach(i -> grouped[cellOfRow[i]][--sizes[cellOfRow[i]]] = i);
    return grouped;
  }

  /**
   * Puts equal numbers of the distinct rates in each grade. The rates are rounded to single
   * precision, so that two which differ by rounding error share a grade.
   */
  private static int[] grades(double[] rates) {
    double[] keys = Arrays.stream(rates).map(rate -> (float) rate).toArray();
    double[] distinct = Vectors.distinct(keys);
    double gradesPerRate = Math.min(1, GRADES / (double) distinct.length);
    return Arrays.stream(keys)
        .mapToInt(key -> (int) (Arrays.binarySearch(distinct, key) * gradesPerRate))
        .toArray();
  }
}
