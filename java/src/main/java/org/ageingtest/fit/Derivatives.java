package org.ageingtest.fit;

import java.util.Arrays;
import org.ageingtest.numeric.Chance;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/**
 * The {@link Likelihood} near its maximum, at one watched share, as a function of the slope, the
 * coefficients and the strata's log rates. These last two are measured from where it began.
 */
final class Derivatives {
  final AgeTerm age;
  final Predictors x;
  private final Lifetimes data;
  private final Withdrawals withdrawals;
  private final double share;
  private final double[] logRates;
  private final int[] order;

  /** Each row's score in the slope and in its log rate, at the last point that was marked. */
  private final float[][] marked;

  /**
   * One unit's log likelihood, its two scores, and its information: twice, once and not in the
   * slope.
   */
  private final double[] unit = new double[6];

  private final double[] hazard = new double[4];

  /**
   * The likelihood at one point.
   *
   * @param pending twice what the chances of withdrawal gain from the step that they then took
   * @param products the sums over units of the marked score times this one
   * @param weighted those of the marked score times this log likelihood
   */
  record Point(
      double[] place,
      double value,
      double pending,
      double[] score,
      Bordered information,
      Bordered products,
      double[] weighted) {}

  /** Whether an evaluation keeps its scores, for later ones to be compared with. */
  enum Marking {
    MARK,
    COMPARE
  }

  /** Begins at the last fit of a likelihood, which was on a baseline of this term. */
  Derivatives(Lifetimes data, Likelihood fitted, AgeTerm age, Predictors x) {
    this.data = data;
    this.age = age;
    this.x = x;
    withdrawals = fitted.withdrawals;
    share = fitted.share;
    logRates = new double[x.patterns()];
    Arrays.setAll(logRates, c -> x.live()[c] > 0 ? Math.log(fitted.regression.rates[c]) : 0);
    order = data.byPattern();
    marked = new float[2][data.rows()];
  }

  /** Where it began, with this slope. */
  double[] start(double k) {
    double[] place = new Bordered(x, 1).vector();
    place[0] = k;
    return place;
  }

  /**
   * The log rate of a mixture of patterns where it began, and then its gradient after the slope.
   */
  double[] logRate(double[] shares) {
    double[] linear = start(Vectors.dot(shares, logRates));
    int p = x.columns().length;
    for (int j = 1; j < linear.length; j++) {
      linear[j] =
          j <= p
              ? Vectors.dot(shares, x.columns()[j - 1])
              : Vectors.sum(shares, x.starts()[j - p - 1], x.starts()[j - p]);
    }
    return linear;
  }

  Point at(double[] place, Marking scores) {
    Bordered information = new Bordered(x, 1);
    Bordered products = new Bordered(x, 1);
    double[] score = information.vector();
    double[] weighted = information.vector();
    double[] level = age.level(place[0]);
    Chunk chunk = new Chunk(x, 13);
    double[] logs = new double[chunk.work.length];
    double[] sums = new double[12];
    double value = 0;
    for (int next = 0; chunk.next(); ) {
      System.arraycopy(logRates, chunk.from, logs, 0, chunk.size);
      for (int j = 0; j < chunk.columns.length; j++) {
        Vectors.add(logs, place[1 + j], chunk.columns[j]);
      }
      for (int k = 0; k < chunk.size; k++) {
        double log = logs[k] + place[1 + chunk.columns.length + chunk.stratum];
        next = total(next, chunk.from + k, place[0], log, level, scores, sums);
        for (int v = 0; v < chunk.values.length; v++) {
          // The information's two mixed entries are one.
          chunk.values[v][k] = sums[v > 4 ? v - 1 : v];
        }
      }
      value += chunk.sum(chunk.values[0]);
      information.add(score, chunk, 1);
      information.add(chunk, 3);
      products.add(chunk, 7);
      products.add(weighted, chunk, 11);
    }
    value += withdrawals.logLikelihood() + Likelihood.PRIOR * Math.log(share);
    return new Point(place, value, withdrawals.step(), score, information, products, weighted);
  }

  /** Writes the sums over a pattern's rows, from a place in their order, and returns the next. */
  private int total(
      int from,
      int pattern,
      double k,
      double logRate,
      double[] level,
      Marking scores,
      double[] sums) {
    Arrays.fill(sums, 0);
    double rate = Math.exp(logRate);
    int next = from;
    for (; next < data.rows() && data.pattern(row(next)) == pattern; next++) {
      if (x.live()[pattern] > 0) {
        measure(row(next), k, rate, logRate, level);
        total(row(next), scores, sums);
      }
    }
    return next;
  }

  private int row(int position) {
    return order.length == 0 ? position : order[position];
  }

  private void total(int row, Marking scores, double[] sums) {
    if (scores == Marking.MARK) {
      marked[0][row] = (float) unit[1];
      marked[1][row] = (float) unit[2];
    }
    double count = data.count(row);
    for (int k = 0; k < 6; k++) {
      sums[k] += count * unit[k];
    }
    double slope = count * marked[0][row];
    double rate = count * marked[1][row];
    sums[6] += slope * unit[1];
    sums[7] += slope * unit[2];
    sums[8] += rate * unit[1];
    sums[9] += rate * unit[2];
    sums[10] += slope * unit[0];
    sums[11] += rate * unit[0];
  }

  private void measure(int row, double k, double rate, double logRate, double[] level) {
    double lower = data.lower(row);
    double exit = lower + share * (data.time(row) - lower);
    age.accumulate(k, data.entry(row), data.failed(row) ? lower : exit, hazard);
    unit[5] = rate * hazard[0];
    unit[4] = rate * hazard[1];
    unit[3] = rate * hazard[2];
    unit[2] = -unit[5];
    unit[1] = -unit[4];
    unit[0] = -unit[5];
    if (data.intervalCensored(row)) {
      failWithin(row, k, rate, exit);
    } else if (data.failed(row)) {
      unit[0] += logRate + level[0] + k * hazard[3];
      unit[1] += level[1] + hazard[3];
      unit[2] += 1;
      unit[3] -= level[2];
    }
  }

  /** A unit had its whole interval to fail in, unless it was due to be withdrawn. */
  private void failWithin(int row, double k, double rate, double exit) {
    double due = withdrawals.due(row);
    double[] chance = new double[6];
    age.accumulate(k, data.lower(row), data.time(row), hazard);
    double whole = mix(1 - due, rate, chance);
    if (due > 0) {
      age.accumulate(k, data.lower(row), exit, hazard);
      double early = mix(due, rate, chance);
      withdrawals.note(row, chance[0] > 0 ? (early - whole) / chance[0] : 0);
    }
    double slope = chance[1] / chance[0];
    double level = chance[2] / chance[0];
    unit[0] += Math.log(chance[0]);
    unit[1] += slope;
    unit[2] += level;
    unit[3] += slope * slope - chance[3] / chance[0];
    unit[4] += slope * level - chance[4] / chance[0];
    unit[5] += level * level - chance[5] / chance[0];
  }

  /** Adds a portion of the chance of failing, and of its derivatives, and returns that chance. */
  private double mix(double portion, double rate, double[] sums) {
    double z = rate * hazard[0];
    double chance = Chance.of(z);
    sums[0] += portion * chance;
    if (chance < 1) {
      double left = portion * (1 - chance);
      double slope = rate * hazard[1];
      sums[1] += left * slope;
      sums[2] += left * z;
      sums[3] += left * (rate * hazard[2] - slope * slope);
      sums[4] += left * slope * (1 - z);
      sums[5] += left * z * (1 - z);
    }
    return chance;
  }
}
