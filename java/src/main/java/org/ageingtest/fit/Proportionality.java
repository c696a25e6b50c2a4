package org.ageingtest.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The score test that no log hazard ratio drifts with the rank of age, after Grambsch and Therneau
 * (1994), "Proportional hazards tests and diagnostics based on weighted residuals".
 */
public final class Proportionality {
  /** The ranks are taken in so many bands. That, like a coarse record, errs on the safe side. */
  private static final int BANDS = 200;

  /** Of the strata, the largest are compared, if each has enough failures for a chi-squared. */
  private static final int MOST_STRATA = 30;

  private static final int FEWEST_FAILURES = 20;

  /** The normal score from which a term is named, which is a p-value of 0.005. */
  private static final double CLEAR = 2.8;

  private final PiecewiseHazard fit;
  private final Pieces pieces;
  private final List<IntToDoubleFunction> terms;
  private final int[] bands;

  /** The score and the information of the terms, and then of their products with the rank. */
  private final double[] score;

  private final BandMatrix information;

  private Proportionality(PiecewiseHazard fit, List<IntToDoubleFunction> terms) {
    this.fit = fit;
    this.terms = terms;
    pieces = fit.pieces;
    score = new double[2 * terms.size()];
    information = new BandMatrix(score.length, score.length);
    bands = new int[pieces.size + 1];
    double total = Vectors.sum(fit.failures, 0, pieces.size);
    double before = 0;
    for (int j = 0; j < pieces.size; j++) {
      bands[j] = (int) Math.min(BANDS - 1, BANDS * (before + fit.failures[j] / 2) / total);
      before += fit.failures[j];
    }
    addSquares();
    subtractMeans();
  }

  /** The p-value against proportional hazards; 1 if there is nothing to compare. */
  public static double pValue(ExponentialRegression constant, CoxFit fit) {
    List<IntToDoubleFunction> terms = terms(constant);
    if (terms.isEmpty()) {
      return 1;
    }
    Proportionality test = new Proportionality(fit.baseline, terms);
    double statistic = test.chiSquared();
    // The weights of small strata fit the early failures best, which makes a covariate seem to
    // drift.
    double root = Math.sqrt(statistic) - constant.overfit();
    return root > 0 ? Gamma.regularizedGammaQ(terms.size() / 2.0, root * root / 2) : 1;
  }

  /**
   * The covariates, from 1, whose own ratio clearly drifts, or else the one that does most. 0
   * stands for the strata.
   */
  public static List<Integer> drifting(ExponentialRegression constant, CoxFit fit) {
    List<IntToDoubleFunction> terms = terms(constant);
    Proportionality test = new Proportionality(fit.baseline, terms);
    BandMatrix plain = test.plain();
    double[][] basis = constant.predictors.columns();
    double[][] raw = constant.data().covariates().columns();
    double[] scores = new double[raw.length + 1];
    for (int j = 0; j < raw.length + terms.size() - basis.length; j++) {
      double[] direction = new double[terms.size()];
      if (j >= raw.length) {
        direction[basis.length + j - raw.length] = 1;
      }
      for (int k = 0;
          j < raw.length && constant.predictors.kept().get(j) && k < basis.length;
          k++) {
        direction[k] = Vectors.dot(basis[k], raw[j]);
      }
      int owner = j < raw.length ? j + 1 : 0;
      scores[owner] = Math.max(scores[owner], test.drift(direction, plain));
    }
    double bar = Math.min(CLEAR + constant.overfit(), StatUtils.max(scores));
    return IntStream.range(0, scores.length).filter(j -> scores[j] >= bar).boxed().toList();
  }

  /** The size of the normal score of one combination's product with the rank, given the terms. */
  private double drift(double[] direction, BandMatrix plain) {
    int p = direction.length;
    double[] whole = new double[2 * p];
    System.arraycopy(direction, 0, whole, p, p);
    double[] shared = information.times(whole);
    double[] step = new double[p];
    double variance = Vectors.dot(shared, whole) - plain.solve(shared, step);
    return variance > 0
        ? Math.abs(Vectors.dot(score, whole) - Vectors.dot(step, score)) / Math.sqrt(variance)
        : 0;
  }

  /** The factor of the information in the terms themselves. */
  private BandMatrix plain() {
    BandMatrix plain = new BandMatrix(terms.size(), terms.size());
    plain.copy(information);
    plain.factor();
    return plain;
  }

  /** Each covariate, and each large stratum but the largest, as a function of the pattern. */
  private static List<IntToDoubleFunction> terms(ExponentialRegression constant) {
    Lifetimes data = constant.data();
    double[] failures = new double[data.covariates().patterns()];
    for (int i = 0; i < data.rows(); i++) {
      failures[data.pattern(i)] += data.failed(i) ? data.count(i) : 0;
    }
    int[] starts = data.covariates().starts();
    ToDoubleFunction<Integer> size =
        s -> Math.rint(Vectors.sum(failures, starts[s], starts[s + 1]));
    Stream<IntToDoubleFunction> strata =
        IntStream.range(0, starts.length - 1)
            .boxed()
            .filter(s -> size.applyAsDouble(s) >= FEWEST_FAILURES)
            .sorted(Comparator.comparingDouble(size).reversed())
            .limit(MOST_STRATA)
            .skip(1)
            .map(s -> pattern -> starts[s] <= pattern && pattern < starts[s + 1] ? 1 : 0);
    Stream<IntToDoubleFunction> covariates =
        Arrays.stream(constant.predictors.columns()).map(column -> pattern -> column[pattern]);
    return Stream.concat(covariates, strata).toList();
  }

  private static double rank(int band) {
    return (band + 0.5) / BANDS - 0.5;
  }

  /** The score, and the uncentred part of the information. */
  private void addSquares() {
    int patterns = fit.weights.length;
    double[][] passed = new double[3][patterns];
    double[] amounts = Arrays.copyOf(fit.hazard, bands.length);
    for (double[] sums : passed) {
      fit.sumPassed(amounts, sums);
      Arrays.setAll(amounts, j -> amounts[j] * rank(bands[j]));
    }
    double[][] seen = new double[2][patterns];
    for (int i = 0; i < pieces.rows.rows(); i++) {
      if (pieces.rows.failed(i)) {
        seen[0][pieces.rows.pattern(i)] += pieces.rows.count(i);
        seen[1][pieces.rows.pattern(i)] += pieces.rows.count(i) * rank(bands[pieces.last(i)]);
      }
    }
    double[] x = new double[terms.size()];
    for (int c = 0; c < patterns; c++) {
      Interrupts.check();
      double weight = fit.weights[c];
      for (int a = 0; a < x.length; a++) {
        x[a] = terms.get(a).applyAsDouble(c);
        score[a] += x[a] * (seen[0][c] - weight * passed[0][c]);
        score[x.length + a] += x[a] * (seen[1][c] - weight * passed[1][c]);
      }
      addOuter(x, weight * passed[0][c], weight * passed[1][c], weight * passed[2][c]);
    }
  }

  /** Centres each term, in each band, on its mean among those at risk. */
  private void subtractMeans() {
    double[] failures = new double[BANDS];
    for (int j = 0; j < pieces.size; j++) {
      failures[bands[j]] += fit.failures[j];
    }
    double[][] totals = new double[BANDS][terms.size()];
    double[] values = new double[fit.weights.length];
    double[] sums = new double[bands.length];
    for (int a = 0; a < terms.size(); a++) {
      IntToDoubleFunction term = terms.get(a);
      Arrays.setAll(values, c -> term.applyAsDouble(c) * fit.weights[c]);
      fit.sumAtRisk(values, sums);
      for (int j = 0; j < pieces.size; j++) {
        totals[bands[j]][a] += sums[j] * fit.hazard[j];
      }
    }
    for (int b = 0; b < BANDS; b++) {
      double factor = failures[b] > 0 ? -1 / failures[b] : 0;
      addOuter(totals[b], factor, factor * rank(b), factor * rank(b) * rank(b));
    }
  }

  /** Adds multiples of x x' to the blocks that hold the rank not at all, once and twice. */
  private void addOuter(double[] x, double plain, double once, double twice) {
    int p = x.length;
    for (int a = 0; a < p; a++) {
      for (int b = 0; x[a] != 0 && b < p; b++) {
        double product = x[a] * x[b];
        information.add(p + a, b, once * product);
        if (b <= a) {
          information.add(a, b, plain * product);
          information.add(p + a, p + b, twice * product);
        }
      }
    }
  }

  /** The score statistic of the products with the rank, given the terms themselves. */
  private double chiSquared() {
    BandMatrix plain = plain();
    information.factor();
    double[] step = new double[score.length];
    return Math.max(0, information.solve(score, step) - plain.solve(score, step));
  }
}
