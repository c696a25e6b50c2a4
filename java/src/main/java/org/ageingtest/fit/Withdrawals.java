package org.ageingtest.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Schedule;

/**
 * The steps in which some survivors were watched for only a share of the step. A unit that failed
 * in one may have been due to stop there too, and then had only that share to fail in. Each step's
 * chance of being due is a parameter, which this fits.
 *
 * <p>Units that stop may be frailer than the rest, as when a later shipment is of another design.
 * So patterns are graded by their risk, and in each step each grade has a chance of its own, as
 * have those of it who enter within the step. Each of these is a slot.
 */
final class Withdrawals {
  static final double LEAST_SHARE = 1e-6;
  private static final int GRADES = 8;

  private final Lifetimes data;

  /** Each row's slot, or -1. */
  private final int[] slots;

  /** Each slot's survivors that stop, and that go on. */
  private final double[] stopping;

  private final double[] staying;
  private final double[] due;

  /** What the failures add to each chance's score and information. */
  private final double[] score;

  private final double[] information;

  Withdrawals(Lifetimes data, Predictors predictors) {
    this.data = data;
    Schedule steps = Schedule.of(data, data::withdrawn).orElseThrow();
    int[] grades = steps.size() > 0 ? grades(roughRates(data, predictors)) : new int[0];
    int size = steps.size();
    slots = new int[size > 0 ? data.rows() : 0];
    stopping = new double[2 * size * (1 + Arrays.stream(grades).max().orElse(0))];
    RiskTable passing = new RiskTable(stopping.length);
    for (int i = 0; i < slots.length; i++) {
      int first = 2 * size * grades[data.pattern(i)];
      int entered = steps.ended(data.entry(i));
      int left = steps.ended(data.lower(i));
      int whole = entered < size && steps.step(data.entry(i)) == entered ? entered + 1 : entered;
      if (left >= whole) {
        passing.add(first + whole, first + left, data.count(i));
        passing.add(first + size + entered, first + size + whole, data.count(i));
      }
      boolean within = data.lower(i) < data.time(i) && steps.step(data.time(i)) >= 0;
      slots[i] = within ? first + (left < whole ? size : 0) + steps.step(data.time(i)) : -1;
      if (data.withdrawn(i)) {
        stopping[slots[i]] += data.count(i);
      }
    }
    staying = passing.drain(new double[stopping.length], stopping.length);
    due = new double[staying.length];
    Arrays.setAll(due, k -> ratio(stopping[k], stopping[k] + staying[k]));
    score = new double[due.length];
    information = new double[due.length];
  }

  boolean any() {
    return staying.length > 0;
  }

  /** How closely a parameter can be found. A search for the share leaves a little noise. */
  double accuracy() {
    return any() ? 1e-5 : 1e-7;
  }

  /** A watched share, and the part of a normal score that it leaves for other parameters. */
  record Share(double watched, double left) {}

  /**
   * The best share, and some others within the limits of their likelihood. Limits must span those
   * at each: the share may be at its bound, or the likelihood level in it, so no variance would
   * serve.
   *
   * @param profile the log likelihood at each share
   */
  List<Share> shares(DoubleUnaryOperator profile, double best, double z) {
    List<Share> all = new ArrayList<>(List.of(new Share(best, z)));
    DoubleUnaryOperator room =
        c -> z * z - 2 * (profile.applyAsDouble(best) - profile.applyAsDouble(c));
    for (int side = -1; side <= 1 && any(); side += 2) {
      double sign = side;
      double end = Search.root(c -> sign * room.applyAsDouble(c), best, 0.05, LEAST_SHARE, 1, 1e-4);
      for (int k = 1; k <= 4 && Math.abs(end - best) > 1e-4; k++) {
        double c = best + (end - best) * Math.sin(k * Math.PI / 8);
        if (Double.isFinite(room.applyAsDouble(c))) {
          all.add(new Share(c, Math.sqrt(Math.max(0, room.applyAsDouble(c)))));
        }
      }
    }
    return all;
  }

  /** The chance that a row's units were due to stop, before it is known that they failed. */
  double due(int row) {
    return any() && slots[row] >= 0 ? due[slots[row]] : 0;
  }

  /** A copy of the chances, to {@link #restore} after a search has moved them. */
  double[] chances() {
    return due.clone();
  }

  void restore(double[] chances) {
    System.arraycopy(chances, 0, due, 0, due.length);
  }

  /** Notes a failed row's slope of the log likelihood in that chance. */
  void note(int row, double slope) {
    score[slots[row]] += data.count(row) * slope;
    information[slots[row]] += data.count(row) * slope * slope;
  }

  /** Takes Newton's step for what was noted, and returns twice its gain in log likelihood. */
  double step() {
    double gain = 0;
    for (int k = 0; k < due.length; k++) {
      double stops = ratio(stopping[k], due[k]);
      double stays = ratio(staying[k], 1 - due[k]);
      double curvature = information[k] + ratio(stops, due[k]) + ratio(stays, 1 - due[k]);
      double next = due[k] + ratio(score[k] + stops - stays, curvature);
      next = Math.max(due[k] / 2, Math.min(staying[k] > 0 ? (1 + due[k]) / 2 : 1, next));
      gain += curvature * (next - due[k]) * (next - due[k]);
      due[k] = next;
    }
    Arrays.fill(score, 0);
    Arrays.fill(information, 0);
    return gain;
  }

  /** The log likelihood of which survivors stop, less its largest value. */
  double logLikelihood() {
    double sum = 0;
    for (int k = 0; k < due.length; k++) {
      double all = stopping[k] + staying[k];
      sum += stopping[k] > 0 ? stopping[k] * Math.log(due[k] * all / stopping[k]) : 0;
      sum += staying[k] > 0 ? staying[k] * Math.log((1 - due[k]) * all / staying[k]) : 0;
    }
    return sum;
  }

  private static double[] roughRates(Lifetimes data, Predictors predictors) {
    Regression rough = new Regression(predictors);
    for (int i = 0; i < data.rows(); i++) {
      double time = (data.lower(i) / 2 + data.time(i) / 2 - data.entry(i)) * data.scale();
      rough.add(data.pattern(i), data.count(i), data.failed(i) ? 1 : 0, time);
    }
    rough.fit();
    return rough.rates;
  }

  /** Equal shares of the distinct rates. As floats, so that rounding error does not part them. */
  private static int[] grades(double[] rates) {
    double[] keys = Arrays.stream(rates).map(rate -> (float) rate).toArray();
    double[] distinct = Vectors.distinct(keys);
    double share = Math.min(1, GRADES / (double) distinct.length);
    return Arrays.stream(keys)
        .mapToInt(key -> (int) (Arrays.binarySearch(distinct, key) * share))
        .toArray();
  }

  private static double ratio(double value, double divisor) {
    return value == 0 ? 0 : value / divisor;
  }
}
