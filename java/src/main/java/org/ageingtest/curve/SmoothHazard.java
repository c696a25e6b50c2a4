package org.ageingtest.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.RiskTable;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/**
 * A penalised cubic spline for the log hazard, fitted to the failures and time at risk in narrow
 * bins (Eilers and Marx 1996, "Flexible smoothing with B-splines and penalties").
 *
 * <p>No one scale of age suits every hazard: a Weibull's is straight in log age, and a bathtub
 * needs both ends stretched. So it is fitted on several scales at several smoothnesses, and the
 * fits are averaged by their marginal likelihoods. The band then allows for the doubt about both.
 */
final class SmoothHazard {
  private static final int BINS = 40;

  /** The weight of age, beside that of its logarithm, in each scale. */
  private static final double[] BLENDS = {0, 0.5, 0.8, 1};

  private static final double STIFFEST = 1e5;
  private static final double LOOSEST = 0.02;

  private final double last;
  private final double start;
  private final double offset;
  private final double[] middles;
  private final double[] failures;
  private final double[] exposure;

  /** A fit on one scale, and the logarithm of its weight. */
  private record Candidate(double blend, PoissonSpline.Fit fit, double evidence) {}

  /** Inside, ages are shares of the follow-up. */
  SmoothHazard(Baseline baseline) {
    Cohort cohort = baseline.ages();
    last = cohort.last();
    start = cohort.start() / last;
    int count = cohort.failureCount();
    double first = cohort.failure(Math.min(count - 1, count - cohort.failuresAbove(0))) / last;
    offset = Math.max(1e-9, Math.min(first, 0.01));
    DoubleStream.Builder ages = DoubleStream.builder();
    for (int i = 0; i <= BINS; i++) {
      double s = (double) i / BINS;
      ages.add(start + s * (1 - start)).add(cohort.failure((int) (s * (count - 1))) / last);
      ages.add((start + offset) * Math.pow((1 + offset) / (start + offset), s) - offset);
    }
    double[] edges =
        Vectors.distinct(ages.build().map(t -> Math.max(start, Math.min(1, t))).toArray());
    middles =
        IntStream.range(1, edges.length).mapToDouble(b -> (edges[b - 1] + edges[b]) / 2).toArray();
    failures = new double[middles.length];
    for (int j = 0; j < count; j++) {
      failures[RiskTable.stretch(RiskTable.place(edges, cohort.failure(j) / last))]++;
    }
    exposure = baseline.atRisk(Arrays.stream(edges).map(share -> share * last).toArray());
    Arrays.setAll(exposure, b -> Math.max(0, exposure[b] * (edges[b + 1] - edges[b])));
  }

  /** The curve at the middle of each stretch. */
  List<Estimate> band(double[] edges, double level) {
    List<Candidate> candidates = candidates();
    double best = candidates.stream().mapToDouble(Candidate::evidence).max().orElseThrow();
    candidates.removeIf(candidate -> candidate.evidence < best - 10);
    double[] weights =
        candidates.stream().mapToDouble(candidate -> Math.exp(candidate.evidence - best)).toArray();
    double total = StatUtils.sum(weights);
    double z = StandardNormal.quantile((1 + level) / 2);
    List<Estimate> band = new ArrayList<>();
    for (int i = 0; i < edges.length - 1; i++) {
      double mean = 0;
      double square = 0;
      double age = edges[i] / last / 2 + edges[i + 1] / last / 2;
      double logarithmic = logarithmic(age);
      PoissonSpline.Point x = null;
      for (int c = 0; c < weights.length; c++) {
        Candidate candidate = candidates.get(c);
        if (c == 0 || candidate.blend != candidates.get(c - 1).blend) {
          x = PoissonSpline.Point.at(place(age, logarithmic, candidate.blend));
        }
        double weight = weights[c] / total;
        double value = x.value(candidate.fit.coefficients());
        mean += weight * value;
        square += weight * (value * value + x.variance(candidate.fit.covariance()));
      }
      double reach = z * Math.sqrt(Math.max(0, square - mean * mean));
      band.add(new Estimate(mean, mean - reach, mean + reach).map(log -> Math.exp(log) / last));
    }
    return band;
  }

  private List<Candidate> candidates() {
    List<Candidate> all = new ArrayList<>();
    for (double blend : BLENDS) {
      double[] x = Arrays.stream(middles).map(t -> place(t, logarithmic(t), blend)).toArray();
      PoissonSpline spline = new PoissonSpline(x, failures, exposure);
      // The prior on the slope is flat per spread of the failures, so that the scales compare.
      double spread = Math.log(new Variance(false).evaluate(x, failures) + 1e-4) / 2;
      for (double stiffness = STIFFEST; stiffness > LOOSEST; stiffness /= 4) {
        PoissonSpline.Fit fit = spline.fit(stiffness);
        all.add(new Candidate(blend, fit, fit.evidence() + spread));
      }
    }
    return all;
  }

  /** An age's place, from 0 to 1, on one of the scales. */
  private double place(double age, double logarithmic, double blend) {
    return (1 - blend) * logarithmic + blend * (age - start) / (1 - start);
  }

  private double logarithmic(double age) {
    return Math.log((age + offset) / (start + offset)) / Math.log((1 + offset) / (start + offset));
  }
}
