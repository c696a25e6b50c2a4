package org.ageingtest.fit;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Chance;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * The baseline hazard that is constant on each of some {@link Pieces}, by maximum likelihood, for
 * units with given relative hazards. On a schedule of inspections it is the life table's. Hazards
 * are cumulative over their piece. One object serves one thread.
 */
public final class PiecewiseHazard {
  private static final int MOST_ROUNDS = 2000;
  private static final int WORK = 20_000_000;
  private static final double PRIOR = 0.5;

  final Pieces pieces;
  final double[] weights;

  /** Where each row leaves, and the failures that it counts for: expected, or working ones. */
  double[] exits = new double[0];

  double[] counted = new double[0];

  /** Each piece's failures, its weighted mean number at risk, and their ratio. */
  double[] failures = new double[0];

  double[] risk = new double[0];
  double[] hazard = new double[0];

  /** Each pattern's constant hazard, towards which a step's prior leans. */
  private final IntToDoubleFunction rates;

  private final Unsurvived unsurvived;

  /** The hazard that decides how long a piece's failures lasted, which includes the prior. */
  private double[] pace = new double[0];

  private double[] prior = new double[0];
  private double[] passed = new double[0];
  private RiskTable table = new RiskTable(0);
  private RiskTable straddling = new RiskTable(0);

  PiecewiseHazard(
      Pieces pieces, double[] weights, IntToDoubleFunction rates, Unsurvived unsurvived) {
    this.pieces = pieces;
    this.weights = weights;
    this.rates = rates;
    this.unsurvived = unsurvived;
  }

  /**
   * The hazard between given edges, with no prior. A piece that nobody survives gets a vast one.
   */
  public static PiecewiseHazard between(double[] edges, Lifetimes data, double[] weights) {
    Pieces pieces = new Pieces(data, edges);
    return new PiecewiseHazard(pieces, weights, pattern -> 1, Unsurvived.AT_MEAN_RATE).fitted();
  }

  /** The cumulative hazard of each step of the schedule of some lifetimes of the same units. */
  public static double[] ofSteps(
      Lifetimes data, ExponentialRegression constant, double[] weights, Unsurvived unsurvived) {
    Pieces pieces =
        new Pieces(Schedule.of(data).orElseThrow().times(constant.data().scale()), data.rows());
    PiecewiseHazard fit = new PiecewiseHazard(pieces, weights, constant::rate, unsurvived);
    fit.take(data, constant.data().scale());
    pieces.locate();
    double[] paces = fit.fitted().pace;
    return IntStream.range(0, pieces.size)
        .filter(j -> pieces.stepped[j])
        .mapToDouble(j -> paces[j])
        .toArray();
  }

  /**
   * A unit that is to leave after a share of a step has the odds exp(z share) - 1 of failing first,
   * where one that is watched throughout has exp(z) - 1. Their ratio is what it counts for.
   */
  public static double worth(double share, double z) {
    return z < 1e-9 ? share : Math.exp(z * (share - 1)) * Chance.of(z * share) / Chance.of(z);
  }

  public double hazard(int piece) {
    return hazard[piece];
  }

  /** The variance of each hazard, from the observed information; 0 if it is 0, or unbounded. */
  public double[] variances(double[] survived) {
    int size = pieces.size;
    double[] free = new double[size];
    Arrays.setAll(free, j -> hazard[j] * survived[j] > 1e-3 ? hazard[j] : 0);
    BandMatrix information = new BandMatrix(size, size);
    // For the log hazards, with a faint prior in case two cannot be told apart.
    IntStream.range(0, size).forEach(j -> information.set(j, j, 1e-3));
    accumulate(hazard);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      double known = pieces.known[i];
      double to = pieces.to[i];
      int last = pieces.last(i);
      if (pieces.rows.failed(i) && known == to) {
        information.add(last, last, pieces.rows.count(i));
      }
      double z = weight(i) * (passed(hazard, to) - passed(hazard, known));
      double bend = pieces.rows.count(i) * Math.pow(weight(i) / 2 / Math.sinh(z / 2), 2);
      for (int a = (int) known; z > 0 && a <= last; a++) {
        double own = bend * free[a] * (Math.min(to, a + 1) - Math.max(known, a));
        for (int b = a; b <= last; b++) {
          information.add(a, b, own * free[b] * (Math.min(to, b + 1) - Math.max(known, b)));
        }
      }
    }
    information.factor();
    BandMatrix covariance = information.inverse();
    return IntStream.range(0, size)
        .mapToDouble(j -> covariance.get(j, j) * free[j] * free[j])
        .toArray();
  }

  /** Adds some lifetimes to the pieces, in the unit of the constant hazards. */
  void take(Lifetimes data, double scale) {
    for (int i = 0; i < data.rows(); i++) {
      double entry = data.entry(i) * scale;
      pieces.add(data.pattern(i), entry, data.time(i) * scale, data.failed(i), data.count(i));
    }
  }

  /** Begins a fit of the rows as they are located now. */
  void start() {
    if (exits.length < pieces.to.length) {
      exits = pieces.intervals ? new double[pieces.to.length] : pieces.to;
      counted = new double[pieces.to.length];
    }
    if (failures.length <= pieces.size) {
      int room = pieces.stepped.length + 1;
      failures = new double[room];
      risk = new double[room];
      hazard = new double[room];
      pace = new double[pieces.intervals ? room : 0];
      prior = new double[pace.length];
      passed = new double[room];
      table = new RiskTable(room);
      straddling = new RiskTable(pace.length);
    }
    Arrays.fill(pace, 1e-9);
    Arrays.fill(failures, 0);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      exits[i] = pieces.known[i];
      counted[i] = pieces.rows.failed(i) ? pieces.rows.count(i) : 0;
      failures[pieces.last(i)] += counted[i];
    }
  }

  /** Takes one of Newton's steps, and returns how far the hazards moved, as a chi-squared. */
  double round() {
    if (!pieces.intervals) {
      divide();
      return 0;
    }
    work();
    divide();
    double gain = 0;
    double before = Double.NaN;
    for (int j = 0; j < pieces.size; j++) {
      double next = hazard[j];
      if (pieces.stepped[j] && prior[j] > 0) {
        boolean carried = unsurvived == Unsurvived.AS_BEFORE && before > 0;
        double time = carried ? 1 / (before * pieces.widths[j]) : prior[j] / failures[j];
        next = (failures[j] + PRIOR) / (risk[j] + PRIOR * time);
        before = next / pieces.widths[j];
      }
      gain += next > 0 ? (failures[j] + PRIOR) * Math.pow(1 - pace[j] / next, 2) : 0;
      pace[j] = next;
    }
    return gain;
  }

  /** Ends a fit on steps, with the true failures and their expected time at risk. */
  void finish() {
    Arrays.fill(failures, 0, pieces.intervals ? pieces.size : 0, 0);
    for (int i = 0; pieces.intervals && i < pieces.rows.rows(); i++) {
      if (pieces.rows.failed(i)) {
        double left = pieces.to[i] - pieces.known[i];
        exits[i] =
            pieces.known[i] + left * Chance.meanShare(weight(i) * pace[pieces.last(i)] * left);
        failures[pieces.last(i)] += pieces.rows.count(i);
      }
    }
    divide();
  }

  /**
   * Sums, for each piece, the units at risk: each with its pattern's value, for its share of it.
   */
  void sumAtRisk(double[] values, double[] sums) {
    for (int i = 0; i < pieces.rows.rows(); i++) {
      table.add(pieces.from[i], exits[i], values[pieces.rows.pattern(i)] * pieces.rows.count(i));
    }
    table.drain(sums, pieces.size);
  }

  /** Sums, for each pattern, what its units pass through of an amount that each piece has. */
  void sumPassed(double[] amounts, double[] sums) {
    IntToDoubleFunction own = passing(amounts);
    Arrays.fill(sums, 0);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      sums[pieces.rows.pattern(i)] += pieces.rows.count(i) * own.applyAsDouble(i);
    }
  }

  /** What a unit of each row passes through of such an amount. It holds until the next sum. */
  IntToDoubleFunction passing(double[] amounts) {
    accumulate(amounts);
    return i -> passed(amounts, exits[i]) - passed(amounts, pieces.from[i]);
  }

  private PiecewiseHazard fitted() {
    start();
    // Where rounds are dear, they end at a thousandth of a standard error.
    double settled = Math.min(1e-6, 1e-15 * pieces.rows.rows() * pieces.rows.rows());
    // Intervals that straddle many pieces creep on, far within the estimate's error, for ever.
    int most = Math.max(MOST_ROUNDS / 10, Math.min(MOST_ROUNDS, WORK / (1 + pieces.rows.rows())));
    for (int round = 0; round < most && round() > settled; round++) {
      Interrupts.check();
    }
    return this;
  }

  /** Turns what is known only to an interval into {@link Chance.Working} totals. */
  private void work() {
    Arrays.fill(failures, 0);
    Arrays.fill(prior, 0);
    accumulate(pace);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      int last = pieces.last(i);
      int units = pieces.rows.count(i);
      double known = pieces.known[i];
      double left = pieces.to[i] - known;
      if (known < last) {
        double z = weight(i) * (passed(pace, pieces.to[i]) - passed(pace, known));
        Chance.Working working = Chance.Working.at(z);
        table.add(known, pieces.to[i], units * weight(i) * working.exposure());
        straddling.add(known, pieces.to[i], z > 0 ? units * weight(i) * working.failures() / z : 0);
      } else if (pieces.rows.failed(i)) {
        Chance.Working working = Chance.Working.at(weight(i) * pace[last] * left);
        exits[i] = known + left * working.exposure();
        counted[i] = units * working.failures();
        failures[last] += counted[i];
        if (pieces.stepped[last]) {
          prior[last] +=
              counted[i]
                  * weight(i)
                  / rates.applyAsDouble(pieces.rows.pattern(i))
                  / pieces.widths[last];
        }
      } else if (pieces.stepped[last] && known < last + 1) {
        double start = Math.max(last, pieces.from[i]);
        double length = last + 1 - start;
        exits[i] =
            start + length * worth((known - start) / length, weight(i) * pace[last] * length);
      }
    }
    straddling.drain(passed, pieces.size);
    for (int j = 0; j < pieces.size; j++) {
      failures[j] += Math.max(0, pace[j] * passed[j]);
    }
  }

  private void divide() {
    sumAtRisk(weights, risk);
    for (int j = 0; j < pieces.size; j++) {
      hazard[j] = risk[j] > 0 ? failures[j] / risk[j] : 0;
    }
  }

  private double weight(int row) {
    return weights[pieces.rows.pattern(row)];
  }

  private void accumulate(double[] amounts) {
    passed[0] = 0;
    for (int j = 0; j < pieces.size; j++) {
      passed[j + 1] = passed[j] + amounts[j];
    }
  }

  /** The amounts up to a place, once they have been accumulated. */
  private double passed(double[] amounts, double place) {
    int piece = (int) place;
    return passed[piece] + amounts[piece] * (place - piece);
  }
}
