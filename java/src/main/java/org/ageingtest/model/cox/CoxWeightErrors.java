package org.ageingtest.model.cox;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Rows;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What estimating Cox's weights does to the spacings of the weighted total time on test. With it,
 * the null distribution can be simulated without a refit for each replicate. The method is our own,
 * and docs/models.md derives it.
 *
 * <p>To first order, an error δ in the coefficients multiplies a spacing by exp(m'δ), where m is
 * the weighted mean of the covariates at risk. The error is normal with Cox's variance, and
 * independent of the spacings. The factor is taken to be constant on each band of age.
 *
 * @param bandEnds the proportion of the failures up to the end of each band
 * @param logMeans the mean logarithm of each band's factor, which is of second order
 * @param loadings what each of some independent standard normals adds to that logarithm
 * @param intervalEdges the start and the end of each inspection interval that has failures, as
 *     fractions of the total time on test
 * @param roughness the size of what this leaves out, in standard deviations of a statistic
 */
public record CoxWeightErrors(
    double[] bandEnds,
    double[] logMeans,
    double[][] loadings,
    double[] intervalEdges,
    double roughness) {
  /**
   * The roughness for each unit of the information about the weights that intervals hide. A loss of
   * 3% widens a statistic by about 3%, which moves a test's level as much as a roughness of 1/2.
   */
  private static final double ROUGHNESS_OF_LOST_INFORMATION = 15;

  public static CoxWeightErrors of(CoxInformation cox) {
    int[] bands =
        IntStream.range(0, CoxInformation.BANDS).filter(b -> cox.bandFailures[b] > 0).toArray();
    double allFailures = StatUtils.sum(cox.bandFailures);
    int terms = cox.terms.length;
    double[] overallMean = new double[terms];
    Arrays.stream(bands).forEach(b -> Vectors.add(overallMean, 1 / allFailures, cox.bandTotals[b]));
    double[] ends = new double[bands.length];
    double[][] loadings = new double[bands.length][terms];
    double logFactorVariance = 0;
    for (int k = 0; k < bands.length; k++) {
      double failures = cox.bandFailures[bands[k]];
      ends[k] = (k > 0 ? ends[k - 1] : 0) + failures / allFailures;
      double[] centredMean = new double[terms];
      double[] totals = cox.bandTotals[bands[k]];
      Arrays.setAll(centredMean, a -> totals[a] / failures - overallMean[a]);
      logFactorVariance +=
          failures / allFailures * cox.termsFactor.whiten(centredMean, loadings[k]);
    }
    // If some units are never at risk together, a ratio has no information, and so any error.
    boolean allEstimable =
        terms == cox.constant.parameters() - 1
            && IntStream.range(0, terms).allMatch(a -> cox.termsFactor.get(a, a) > 0);
    double roughness =
        allEstimable
            ? cox.constant.bias().standardErrors()
                + Math.sqrt(allFailures) * logFactorVariance
                + ROUGHNESS_OF_LOST_INFORMATION * (1 - cox.baseline.informationKept())
            : Double.POSITIVE_INFINITY;
    double[] sums = secondOrderSums(cox);
    double leverage = terms / allFailures;
    double[] logMeans =
        Arrays.stream(bands).mapToDouble(b -> sums[b] / cox.bandFailures[b] * leverage).toArray();
    return new CoxWeightErrors(ends, logMeans, loadings, intervalEdges(cox.baseline), roughness);
  }

  /**
   * Returns one thread's action on a sample of exponential spacings, which starts at a given index
   * of an array. The action turns them into the spacings that estimated weights would show.
   *
   * @param n the number of spacings
   * @param stretch the factor on the errors. It lets a smaller sample than the data show their
   *     effect
   */
  public ObjIntConsumer<double[]> distorter(int n, double stretch, DoubleSupplier normal) {
    double[] error = new double[loadings[0].length];
    double centre = StatUtils.mean(logMeans);
    return (spacings, from) -> {
      Arrays.setAll(error, a -> normal.getAsDouble());
      int start = from;
      for (int k = 0; k < bandEnds.length; k++) {
        int end = from + (int) (n * bandEnds[k] + 0.5);
        double logFactor = logMeans[k] - centre + Vectors.dot(loadings[k], error);
        Vectors.scale(spacings, start, end, Math.exp(stretch * logFactor));
        start = end;
      }
      if (intervalEdges.length > 0) {
        spreadWithinIntervals(spacings, from, from + n - 1);
      }
    };
  }

  /**
   * Sums log(w) / 2 - w H over each band's failures, where w is a unit's weight, and H the baseline
   * hazard that it survived. Times the mean leverage, these are the terms of second order that grow
   * with the number of coefficients.
   */
  private static double[] secondOrderSums(CoxInformation cox) {
    PiecewiseHazard baseline = cox.baseline;
    Rows rows = baseline.pieces.rows;
    double[] sums = new double[CoxInformation.BANDS];
    IntToDoubleFunction survived = baseline.passedByRow(baseline.hazard);
    for (int i = 0; i < rows.rows(); i++) {
      if (rows.failed(i)) {
        double weight = baseline.weights[rows.pattern(i)];
        sums[cox.bandOfPiece[baseline.pieces.lastPiece(i)]] +=
            rows.count(i) * (Math.log(weight) / 2 - weight * survived.applyAsDouble(i));
      }
    }
    return sums;
  }

  private static double[] intervalEdges(PiecewiseHazard baseline) {
    DoubleStream.Builder builder = DoubleStream.builder();
    double total = 0;
    for (int j = 0; j < baseline.pieces.size; j++) {
      if (baseline.pieces.isInterval[j]) {
        builder.add(total).add(total + baseline.timeAtRisk(j));
      }
      total += baseline.timeAtRisk(j);
    }
    double[] edges = builder.build().toArray();
    Vectors.scale(edges, 0, edges.length, 1 / total);
    return edges;
  }

  /** Places the failures that share an inspection interval evenly over it, as in the data. */
  private void spreadWithinIntervals(double[] values, int first, int last) {
    // The spacings become cumulative fractions of the time on test, and at the end spacings again.
    double scale = 1 / Vectors.sum(values, first, last + 1);
    for (int i = first; i <= last; i++) {
      values[i] = (i > first ? values[i - 1] : 0) + values[i] * scale;
    }
    for (int edge = 0, i = first; edge < intervalEdges.length && i < last; edge += 2) {
      double start = intervalEdges[edge];
      double end = intervalEdges[edge + 1];
      while (i < last && values[i] < start) {
        i++;
      }
      int firstInside = i;
      while (i < last && values[i] < end) {
        i++;
      }
      for (int k = firstInside; k < i; k++) {
        values[k] = start + (end - start) * (k - firstInside + 0.5) / (i - firstInside);
      }
    }
    for (int i = last; i > first; i--) {
      values[i] = Math.max(0, values[i] - values[i - 1]);
    }
  }
}
