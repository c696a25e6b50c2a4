package org.ageingtest.nonparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.RiskTable;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/**
 * A smooth estimate of the hazard: a {@link PoissonSpline} for its logarithm, fitted to the
 * failures and the time at risk in narrow bins.
 *
 * <p>The spline's penalty favours a straight line, and no one axis of age suits every hazard. A
 * Weibull's is straight in log age, a Gompertz's is straight in age, and a bathtub needs both. So
 * the spline is fitted on several axes and with several penalties. The fits are averaged, with
 * weights in proportion to their marginal likelihoods. The variance is that of this mixture, so the
 * band allows for both choices.
 *
 * <p>Within this class, ages are fractions of the age at the end of follow-up.
 */
final class SmoothHazard {
  /** There are this many bins of each kind: equal in age, in log age, and in failures. */
  private static final int BINS = 40;

  /** Each axis is a weighted mean of age and log age. These are the weights of age. */
  private static final double[] AGE_WEIGHTS = {0, 0.5, 0.8, 1};

  /** The penalties fall by factors of 4, from one that forces a line to one that barely smooths. */
  private static final double LARGEST_PENALTY = 1e5;

  private static final double SMALLEST_PENALTY = 0.02;

  /** A fit whose log weight is this far below the best has no visible effect, and is dropped. */
  private static final double NEGLIGIBLE_LOG_WEIGHT = 10;

  private final double end;
  private final double start;

  /** Is added to each age before its logarithm is taken. It is about the first failure's age. */
  private final double offset;

  private final double[] binMiddles;
  private final double[] failures;
  private final double[] exposure;

  /** A fit on the axis with a given weight of age, and the log of its weight in the average. */
  private record Candidate(double ageWeight, PoissonSpline.Fit fit, double logWeight) {}

  SmoothHazard(Baseline baseline) {
    Cohort cohort = baseline.ages();
    end = cohort.last();
    start = cohort.start() / end;
    int count = cohort.failureCount();
    double firstAboveZero = cohort.failure(Math.min(count - 1, count - cohort.failuresAbove(0)));
    offset = Math.max(1e-9, Math.min(firstAboveZero / end, 0.01));
    double[] edges = binEdges(cohort);
    binMiddles =
        IntStream.range(1, edges.length).mapToDouble(b -> (edges[b - 1] + edges[b]) / 2).toArray();
    failures = new double[binMiddles.length];
    for (int j = 0; j < count; j++) {
      failures[RiskTable.stretch(RiskTable.place(edges, cohort.failure(j) / end))]++;
    }
    exposure = baseline.atRisk(Arrays.stream(edges).map(fraction -> fraction * end).toArray());
    Arrays.setAll(exposure, b -> Math.max(0, exposure[b] * (edges[b + 1] - edges[b])));
  }

  /** Returns the hazard midway between each two edges, which are ages in the data's unit. */
  List<Estimate> band(double[] edges, double level) {
    List<Candidate> candidates = candidates();
    double best = candidates.stream().mapToDouble(Candidate::logWeight).max().orElseThrow();
    candidates.removeIf(one -> one.logWeight < best - NEGLIGIBLE_LOG_WEIGHT);
    double[] weights =
        candidates.stream().mapToDouble(one -> Math.exp(one.logWeight - best)).toArray();
    Vectors.scale(weights, 0, weights.length, 1 / StatUtils.sum(weights));
    double z = StandardNormal.quantile((1 + level) / 2);
    List<Estimate> band = new ArrayList<>();
    for (int i = 0; i < edges.length - 1; i++) {
      double age = edges[i] / end / 2 + edges[i + 1] / end / 2;
      band.add(logHazard(age, candidates, weights, z).map(log -> Math.exp(log) / end));
    }
    return band;
  }

  /**
   * Returns the mean of the mixture of the fits at one age, with z standard deviations about it.
   */
  private Estimate logHazard(double age, List<Candidate> candidates, double[] weights, double z) {
    double onLogAxis = positionOnLogAxis(age);
    double mean = 0;
    double meanSquare = 0;
    for (int c = 0; c < weights.length; c++) {
      Candidate candidate = candidates.get(c);
      PoissonSpline.Basis basis =
          PoissonSpline.Basis.at(position(age, onLogAxis, candidate.ageWeight));
      double value = basis.value(candidate.fit.coefficients());
      mean += weights[c] * value;
      meanSquare += weights[c] * (value * value + basis.variance(candidate.fit.covariance()));
    }
    double halfWidth = z * Math.sqrt(Math.max(0, meanSquare - mean * mean));
    return new Estimate(mean, mean - halfWidth, mean + halfWidth);
  }

  private double[] binEdges(Cohort cohort) {
    DoubleStream.Builder ages = DoubleStream.builder();
    for (int i = 0; i <= BINS; i++) {
      double fraction = (double) i / BINS;
      ages.add(start + fraction * (1 - start));
      ages.add((start + offset) * Math.pow((1 + offset) / (start + offset), fraction) - offset);
      ages.add(cohort.failure((int) (fraction * (cohort.failureCount() - 1))) / end);
    }
    return Vectors.distinct(ages.build().map(t -> Math.max(start, Math.min(1, t))).toArray());
  }

  private List<Candidate> candidates() {
    List<Candidate> all = new ArrayList<>();
    for (double ageWeight : AGE_WEIGHTS) {
      double[] x =
          Arrays.stream(binMiddles)
              .map(age -> position(age, positionOnLogAxis(age), ageWeight))
              .toArray();
      PoissonSpline spline = new PoissonSpline(x, failures, exposure);
      // The slope has a flat prior. So that axes can be compared, that prior is per standard
      // deviation of the failures' positions. The small constant allows for failures that all tie.
      double logSpread = Math.log(new Variance(false).evaluate(x, failures) + 1e-4) / 2;
      for (double penalty = LARGEST_PENALTY; penalty > SMALLEST_PENALTY; penalty /= 4) {
        PoissonSpline.Fit fit = spline.fit(penalty);
        all.add(new Candidate(ageWeight, fit, fit.logMarginalLikelihood() + logSpread));
      }
    }
    return all;
  }

  /** Returns an age's position, from 0 to 1, on the axis that gives age this weight. */
  private double position(double age, double onLogAxis, double ageWeight) {
    return (1 - ageWeight) * onLogAxis + ageWeight * (age - start) / (1 - start);
  }

  private double positionOnLogAxis(double age) {
    return Math.log((age + offset) / (start + offset)) / Math.log((1 + offset) / (start + offset));
  }
}
