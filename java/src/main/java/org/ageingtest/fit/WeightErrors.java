package org.ageingtest.fit;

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
 * What fitting Cox's weights does to the spacings of the weighted total time on test. To first
 * order, an error d in the coefficients multiplies a spacing by exp(x'd), where x is the weighted
 * mean of the covariates at risk. That error is normal with Cox's variance, and independent of the
 * spacings.
 *
 * @param ends the share of the failures up to the end of each band of age
 * @param drifts the mean logarithm of each band's factor
 * @param loadings what each of some standard normal variables adds to that logarithm
 * @param steps the start and the end of each step that has failures, as shares of the time on test
 * @param roughness the order of what this leaves out, in standard deviations of a statistic
 */
public record WeightErrors(
    double[] ends, double[] drifts, double[][] loadings, double[] steps, double roughness) {
  /**
   * Steps hide a share of the information in the weights. That widens a statistic by about the same
   * share, at any size, and a widening of 3% moves a level as much as a roughness of a half does.
   */
  private static final double COARSE = 15;

  public static WeightErrors of(CoxInformation cox) {
    int[] used =
        IntStream.range(0, CoxInformation.BANDS).filter(b -> cox.failures[b] > 0).toArray();
    double all = StatUtils.sum(cox.failures);
    int terms = cox.terms.length;
    double[] mean = new double[terms];
    Arrays.stream(used).forEach(b -> Vectors.add(mean, 1 / all, cox.totals[b]));
    double[] ends = new double[used.length];
    double[][] loadings = new double[used.length][terms];
    double variance = 0;
    for (int k = 0; k < used.length; k++) {
      double failures = cox.failures[used[k]];
      ends[k] = (k > 0 ? ends[k - 1] : 0) + failures / all;
      double[] own = cox.totals[used[k]];
      double[] gap =
          IntStream.range(0, terms).mapToDouble(a -> own[a] / failures - mean[a]).toArray();
      variance += failures / all * cox.plain.whiten(gap, loadings[k]);
    }
    // Units that are never at risk together leave a ratio without information, and so any error.
    boolean known =
        terms == cox.constant.parameters() - 1
            && IntStream.range(0, terms).allMatch(a -> cox.plain.get(a, a) > 0);
    double lost = 1 - Vectors.sum(cox.fit.counted, 0, cox.fit.pieces.rows.rows()) / all;
    double roughness =
        known
            ? cox.constant.overfit() + Math.sqrt(all) * variance + COARSE * lost
            : Double.POSITIVE_INFINITY;
    double[] sums = overfitting(cox);
    double[] drifts =
        Arrays.stream(used).mapToDouble(b -> sums[b] / cox.failures[b] * terms / all).toArray();
    return new WeightErrors(ends, drifts, loadings, steps(cox.fit), roughness);
  }

  /**
   * The terms of second order that grow with the number of coefficients, summed over each band's
   * failures. A unit lowers its own weight by its leverage times the hazard that it has survived,
   * and all the log weights are too far apart by about half that leverage.
   */
  private static double[] overfitting(CoxInformation cox) {
    PiecewiseHazard fit = cox.fit;
    Rows rows = fit.pieces.rows;
    double[] sums = new double[CoxInformation.BANDS];
    IntToDoubleFunction survived = fit.passing(fit.hazard);
    for (int i = 0; i < rows.rows(); i++) {
      if (rows.failed(i)) {
        double weight = fit.weights[rows.pattern(i)];
        sums[cox.bands[fit.pieces.last(i)]] +=
            rows.count(i) * (Math.log(weight) / 2 - weight * survived.applyAsDouble(i));
      }
    }
    return sums;
  }

  private static double[] steps(PiecewiseHazard fit) {
    DoubleStream.Builder edges = DoubleStream.builder();
    double total = 0;
    for (int j = 0; j < fit.pieces.size; j++) {
      double time = Math.max(0, fit.risk[j]) * fit.pieces.widths[j];
      if (fit.pieces.stepped[j]) {
        edges.add(total).add(total + time);
      }
      total += time;
    }
    double[] steps = edges.build().toArray();
    Vectors.scale(steps, 0, steps.length, 1 / total);
    return steps;
  }

  /**
   * Gives one thread's action, which turns the exponential spacings of a sample, from a place in an
   * array, into those that fitted weights would show.
   *
   * @param stretch the factor on the errors, which gives a smaller sample than the data their
   *     effect
   */
  public ObjIntConsumer<double[]> distorter(int n, double stretch, DoubleSupplier normal) {
    double[] error = new double[loadings[0].length];
    double level = StatUtils.mean(drifts);
    return (spacings, from) -> {
      Arrays.setAll(error, a -> normal.getAsDouble());
      int start = from;
      for (int k = 0; k < ends.length; k++) {
        int end = from + (int) (n * ends[k] + 0.5);
        double log = drifts[k] - level + Vectors.dot(loadings[k], error);
        Vectors.scale(spacings, start, end, Math.exp(stretch * log));
        start = end;
      }
      if (steps.length > 0) {
        spread(spacings, from, from + n - 1);
      }
    };
  }

  /** Places the failures that share a step evenly over it, as those of the data were. */
  private void spread(double[] u, int from, int last) {
    double scale = 1 / Vectors.sum(u, from, last + 1);
    for (int i = from; i <= last; i++) {
      u[i] = (i > from ? u[i - 1] : 0) + u[i] * scale;
    }
    for (int s = 0, i = from; s < steps.length && i < last; s += 2) {
      while (i < last && u[i] < steps[s]) {
        i++;
      }
      int first = i;
      while (i < last && u[i] < steps[s + 1]) {
        i++;
      }
      for (int k = first; k < i; k++) {
        u[k] = steps[s] + (steps[s + 1] - steps[s]) * (k - first + 0.5) / (i - first);
      }
    }
    for (int i = last; i > from; i--) {
      u[i] = Math.max(0, u[i] - u[i - 1]);
    }
  }
}
