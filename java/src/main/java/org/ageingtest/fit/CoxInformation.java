package org.ageingtest.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;

/**
 * The score and the information of Cox's model in its terms, and then in their products with the
 * rank of age. A term is a predictor, or a stratum set against the largest.
 */
public final class CoxInformation {
  /** The ranks are taken in so many bands. That, like a coarse record, errs on the safe side. */
  static final int BANDS = 200;

  /**
   * Only the largest strata get terms, and fewer of them products, for which they need failures.
   */
  private static final int MOST_STRATA = 100;

  private static final int MOST_COMPARED = 30;
  private static final int FEWEST_FAILURES = 20;

  final ExponentialRegression constant;
  final PiecewiseHazard fit;

  /** Each term's place among the predictors and the strata. The first so many have products. */
  final int[] terms;

  final int compared;

  /**
   * Each piece's band; each band's failures, and their sum of each term's mean among those at risk.
   */
  final int[] bands;

  final double[] failures = new double[BANDS];
  final double[][] totals;
  final double[] score;
  final BandMatrix information;

  /** The factor of the information in the terms themselves. */
  final BandMatrix plain;

  public CoxInformation(ExponentialRegression constant, CoxFit cox) {
    this.constant = constant;
    fit = cox.baseline;
    int p = constant.coefficients();
    int[] starts = constant.predictors.starts();
    double[][] seen = new double[2][fit.weights.length];
    bands = new int[fit.pieces.size + 1];
    count(seen);
    ToDoubleFunction<Integer> size = s -> Vectors.sum(seen[0], starts[s], starts[s + 1]);
    List<Integer> strata =
        IntStream.range(0, starts.length - 1)
            .boxed()
            .filter(s -> size.applyAsDouble(s) > 0)
            .sorted(Comparator.comparingDouble(size).reversed())
            .limit(constant.predictors.strata() > MOST_STRATA ? MOST_COMPARED : MOST_STRATA)
            .skip(1)
            .toList();
    terms = IntStream.concat(IntStream.range(0, p), strata.stream().mapToInt(s -> p + s)).toArray();
    compared =
        p
            + (int)
                strata.stream()
                    .limit(MOST_COMPARED - 1)
                    .filter(s -> size.applyAsDouble(s) >= FEWEST_FAILURES)
                    .count();
    score = new double[terms.length + compared];
    information = new BandMatrix(score.length, score.length);
    totals = new double[BANDS][terms.length];
    addSquares(seen);
    subtractMeans();
    plain = new BandMatrix(terms.length, terms.length);
    plain.copy(information);
    plain.factor();
  }

  private static double rank(int band) {
    return (band + 0.5) / BANDS - 0.5;
  }

  /** Makes the bands, and writes each pattern's failures and the sum of their ranks. */
  private void count(double[][] seen) {
    Pieces pieces = fit.pieces;
    double total = Vectors.sum(fit.failures, 0, pieces.size);
    double before = 0;
    for (int j = 0; j < pieces.size; j++) {
      bands[j] = (int) Math.min(BANDS - 1, BANDS * (before + fit.failures[j] / 2) / total);
      before += fit.failures[j];
      failures[bands[j]] += fit.failures[j];
    }
    for (int i = 0; i < pieces.rows.rows(); i++) {
      if (pieces.rows.failed(i)) {
        seen[0][pieces.rows.pattern(i)] += pieces.rows.count(i);
        seen[1][pieces.rows.pattern(i)] += pieces.rows.count(i) * rank(bands[pieces.last(i)]);
      }
    }
  }

  /** The score, and the uncentred part of the information, with the rank to each power. */
  private void addSquares(double[][] seen) {
    double[] amounts = Arrays.copyOf(fit.hazard, bands.length);
    double[] passed = new double[fit.weights.length];
    for (int power = 0; power < 3; power++) {
      fit.sumPassed(amounts, passed);
      Arrays.setAll(amounts, j -> amounts[j] * rank(bands[j]));
      Bordered squares = new Bordered(constant.predictors, 0);
      double[] surplus = squares.vector();
      for (Chunk chunk = new Chunk(constant.predictors, 2); chunk.next(); ) {
        for (int k = 0; k < chunk.size; k++) {
          chunk.values[0][k] = fit.weights[chunk.from + k] * passed[chunk.from + k];
          chunk.values[1][k] = seen[power % 2][chunk.from + k] - chunk.values[0][k];
        }
        squares.add(chunk, 0);
        squares.add(surplus, chunk, 1);
      }
      for (int a = 0; a < score.length; a++) {
        score[a] += power(a) == power ? surplus[terms[a % terms.length]] : 0;
        for (int b = 0; b <= a; b++) {
          double entry = squares.get(terms[a % terms.length], terms[b % terms.length]);
          information.add(a, b, power(a) + power(b) == power ? entry : 0);
        }
      }
    }
  }

  /** Centres each term, in each band, on its mean among those at risk. */
  private void subtractMeans() {
    Predictors x = constant.predictors;
    double[] values = new double[fit.weights.length];
    double[] sums = new double[bands.length];
    for (int a = 0; a < terms.length; a++) {
      Interrupts.check();
      int s = terms[a] - x.columns().length;
      if (s < 0) {
        Vectors.multiply(x.columns()[a], fit.weights, values, values.length);
      } else {
        Arrays.setAll(
            values, c -> x.starts()[s] <= c && c < x.starts()[s + 1] ? fit.weights[c] : 0);
      }
      fit.sumAtRisk(values, sums);
      for (int j = 0; j < fit.pieces.size; j++) {
        totals[bands[j]][a] += sums[j] * fit.hazard[j];
      }
    }
    double[] own = new double[score.length];
    for (int band = 0; band < BANDS; band++) {
      for (int a = 0; a < own.length && failures[band] > 0; a++) {
        own[a] = totals[band][a % terms.length] * (power(a) > 0 ? rank(band) : 1);
        for (int b = 0; b <= a; b++) {
          information.add(a, b, -own[a] * own[b] / failures[band]);
        }
      }
    }
  }

  private int power(int place) {
    return place / terms.length;
  }
}
