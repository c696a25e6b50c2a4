package org.ageingtest.model.cox;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.ArrowheadMatrix;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.model.PatternBlock;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;
import org.ageingtest.sample.Rows;

/**
 * The score and the information of Cox's model, extended by interactions with age. They serve the
 * {@link ProportionalHazardsTest} and the {@link CoxWeightErrors}.
 *
 * <p>A <i>term</i> is a predictor, or the indicator of a stratum other than the largest. The
 * vectors list all the terms, and then the products of the first few with g, the rank of age among
 * the failures, centred and scaled to lie in (-1/2, 1/2). For two entries a and b,
 *
 * <pre>
 *   score[a] = Σ (a - mean of a),    information[a, b] = Σ covariance of a and b,
 * </pre>
 *
 * <p>where the sums are over the failures, and the moments are among those at risk, by their
 * weights.
 */
public final class CoxInformation {
  /** Ranks and means are taken in this many bands of age. Such grouping errs on the safe side. */
  static final int BANDS = 200;

  /** With up to this many strata, each gets a term. The matrix is dense, so more would be slow. */
  private static final int MOST_STRATA = 100;

  /** Only the largest so many strata get an interaction, and only if they have so many failures. */
  private static final int MOST_TESTED_STRATA = 30;

  private static final int FEWEST_FAILURES = 20;

  final ExponentialRegression constant;
  final PiecewiseHazard baseline;

  /** Each term's position among the predictors and then the strata. */
  final int[] terms;

  /** The number of terms, from the first, that also have an interaction with age. */
  final int interactions;

  final int[] bandOfPiece;
  final double[] bandFailures = new double[BANDS];

  /** For each band and term, the sum over its failures of the term's mean among those at risk. */
  final double[][] bandTotals;

  final double[] score;
  final BandMatrix information;

  /** The Cholesky factor of the information in the terms alone. */
  final BandMatrix termsFactor;

  /** Each pattern's failures, and the sum of their ranks g. */
  private record PatternFailures(double[] count, double[] rankSum) {}

  /** Takes the exponential fit and the fit of Cox's model to the same data. */
  public CoxInformation(ExponentialRegression constant, CoxFit cox) {
    this.constant = constant;
    baseline = cox.baseline;
    bandOfPiece = new int[baseline.pieces.size + 1];
    assignBands();
    PatternFailures failures = countFailures();

    int coefficients = constant.coefficients();
    int[] starts = constant.predictors().starts();
    ToDoubleFunction<Integer> size = s -> Vectors.sum(failures.count, starts[s], starts[s + 1]);
    List<Integer> strata =
        IntStream.range(0, starts.length - 1)
            .boxed()
            .filter(s -> size.applyAsDouble(s) > 0)
            .sorted(Comparator.comparingDouble(size).reversed())
            .limit(constant.predictors().strata() > MOST_STRATA ? MOST_TESTED_STRATA : MOST_STRATA)
            .skip(1)
            .toList();
    terms =
        IntStream.concat(
                IntStream.range(0, coefficients), strata.stream().mapToInt(s -> coefficients + s))
            .toArray();
    long testedStrata =
        strata.stream()
            .limit(MOST_TESTED_STRATA - 1)
            .filter(s -> size.applyAsDouble(s) >= FEWEST_FAILURES)
            .count();
    interactions = coefficients + (int) testedStrata;

    score = new double[terms.length + interactions];
    information = new BandMatrix(score.length, score.length);
    bandTotals = new double[BANDS][terms.length];
    addUncentredMoments(failures);
    subtractProductsOfMeans();
    termsFactor = new BandMatrix(terms.length, terms.length);
    termsFactor.copy(information);
    termsFactor.factor();
  }

  /** Returns g in a band. */
  private static double rank(int band) {
    return (band + 0.5) / BANDS - 0.5;
  }

  private void assignBands() {
    double total = Vectors.sum(baseline.failures, 0, baseline.pieces.size);
    double before = 0;
    for (int j = 0; j < baseline.pieces.size; j++) {
      double failures = baseline.failures[j];
      bandOfPiece[j] = (int) Math.min(BANDS - 1, BANDS * (before + failures / 2) / total);
      bandFailures[bandOfPiece[j]] += failures;
      before += failures;
    }
  }

  private PatternFailures countFailures() {
    Rows rows = baseline.pieces.rows;
    double[] count = new double[baseline.weights.length];
    double[] rankSum = new double[count.length];
    for (int i = 0; i < rows.rows(); i++) {
      if (rows.failed(i)) {
        count[rows.pattern(i)] += rows.count(i);
        rankSum[rows.pattern(i)] += rows.count(i) * rank(bandOfPiece[baseline.pieces.lastPiece(i)]);
      }
    }
    return new PatternFailures(count, rankSum);
  }

  /** Computes the score, and the part of the information that is Σ mean of a b. */
  private void addUncentredMoments(PatternFailures failures) {
    ParameterLayout layout = new ParameterLayout(constant.predictors(), 0);
    double[] hazardTimesRank = Arrays.copyOf(baseline.hazard, bandOfPiece.length);
    double[] passed = new double[baseline.weights.length];
    // An entry of the score has g to the power 0 or 1, and one of the information 0, 1 or 2.
    for (int power = 0; power <= 2; power++) {
      baseline.sumPassed(hazardTimesRank, passed);
      Arrays.setAll(hazardTimesRank, j -> hazardTimesRank[j] * rank(bandOfPiece[j]));
      double[] observed = power == 0 ? failures.count : failures.rankSum;
      ArrowheadMatrix products = new ArrowheadMatrix(layout);
      double[] residualSums = new double[layout.size()];
      PatternBlock block = new PatternBlock(constant.predictors());
      double[][] expected = block.newValues(1);
      double[][] residuals = block.newValues(1);
      while (block.next()) {
        for (int k = 0; k < block.size(); k++) {
          int pattern = block.first() + k;
          expected[0][k] = baseline.weights[pattern] * passed[pattern];
          residuals[0][k] = observed[pattern] - expected[0][k];
        }
        products.addBlock(block, new double[][][] {expected});
        layout.addToGradient(residualSums, block, residuals);
      }
      for (int a = 0; a < score.length; a++) {
        score[a] += powerOfRank(a) == power ? residualSums[term(a)] : 0;
        for (int b = 0; b <= a; b++) {
          boolean matches = powerOfRank(a) + powerOfRank(b) == power;
          information.add(a, b, matches ? products.get(term(a), term(b)) : 0);
        }
      }
    }
  }

  /** Subtracts Σ (mean of a) (mean of b), with the means taken over each band. */
  private void subtractProductsOfMeans() {
    double[] weightedTerm = new double[baseline.weights.length];
    double[] sums = new double[bandOfPiece.length];
    for (int a = 0; a < terms.length; a++) {
      Interrupts.check();
      writeWeightedTerm(terms[a], weightedTerm);
      baseline.sumAtRisk(weightedTerm, sums);
      for (int j = 0; j < baseline.pieces.size; j++) {
        bandTotals[bandOfPiece[j]][a] += sums[j] * baseline.hazard[j];
      }
    }
    double[] totals = new double[score.length];
    for (int band = 0; band < BANDS; band++) {
      for (int a = 0; a < totals.length && bandFailures[band] > 0; a++) {
        totals[a] = bandTotals[band][a % terms.length] * (powerOfRank(a) > 0 ? rank(band) : 1);
        for (int b = 0; b <= a; b++) {
          information.add(a, b, -totals[a] * totals[b] / bandFailures[band]);
        }
      }
    }
  }

  /** Writes each pattern's weight times its value of a predictor, or of a stratum's indicator. */
  private void writeWeightedTerm(int position, double[] out) {
    Predictors predictors = constant.predictors();
    int stratum = position - predictors.columns().length;
    if (stratum < 0) {
      Vectors.multiply(predictors.columns()[position], baseline.weights, out, out.length);
    } else {
      int first = predictors.starts()[stratum];
      Arrays.fill(out, 0);
      System.arraycopy(
          baseline.weights, first, out, first, predictors.starts()[stratum + 1] - first);
    }
  }

  private int term(int entry) {
    return terms[entry % terms.length];
  }

  private int powerOfRank(int entry) {
    return entry / terms.length;
  }
}
