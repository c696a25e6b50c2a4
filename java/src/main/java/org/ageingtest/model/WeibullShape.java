package org.ageingtest.model;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Erf;

/**
 * The Weibull shape that the units share, by maximum likelihood, with its profile-likelihood
 * interval. A value that the data do not bound is 0 or infinite.
 *
 * @param scale the characteristic life of a typical failure's cell, in the data's unit
 */
public record WeibullShape(
    double estimate, double low, double high, double scale, double logLikelihood) {
  /** Shapes are sought between the inverse of this and this. */
  private static final double FARTHEST = Math.log(200);

  public static WeibullShape of(Lifetimes lifetimes, double level) {
    Lifetimes data = withoutZeros(lifetimes);
    Regression regression = new Regression(Predictors.of(data));
    Map<Double, Double> known = new HashMap<>();
    UnivariateFunction profile =
        logShape ->
            known.computeIfAbsent(
                logShape,
                key -> {
                  double value = new Likelihood(data, regression, Math.exp(key)).maximise();
                  if (!Double.isFinite(value)) {
                    regression.reset();
                  }
                  return Double.isFinite(value) ? value : -Double.MAX_VALUE / 4;
                });
    double best = maximum(profile);
    double floor = profile.value(best) - Math.pow(Erf.erfInv(level), 2);
    new Likelihood(data, regression, Math.exp(best)).maximise();
    double logRate = 0;
    for (int i = 0; i < data.rows(); i++) {
      logRate += data.failed(i) ? data.count(i) * Math.log(regression.rates()[data.cell(i)]) : 0;
    }
    int exact = data.units(i -> data.failed(i) && !data.imprecise(i));
    double reach = 2 / Math.sqrt(data.failures());
    return new WeibullShape(
        shape(best),
        shape(crossing(profile, floor, best, -reach)),
        shape(crossing(profile, floor, best, reach)),
        Math.exp(-logRate / data.failures() / Math.exp(best)) / data.scale(),
        profile.value(best) + exact * Math.log(data.scale()));
  }

  private static double shape(double logShape) {
    return Math.abs(logShape) < FARTHEST - 1e-3
        ? Math.exp(logShape)
        : logShape < 0 ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Walks uphill from shape 1, as the likelihood of a far shape may not be computable. */
  private static double maximum(UnivariateFunction profile) {
    double step = profile.value(0.25) >= profile.value(0) ? 0.25 : -0.25;
    double behind = -step;
    double here = 0;
    double ahead = step;
    while (Math.abs(ahead) < FARTHEST && profile.value(ahead) >= profile.value(here)) {
      behind = here;
      here = ahead;
      ahead = clamp(2 * ahead);
    }
    return new BrentOptimizer(1e-8, 1e-7)
        .optimize(
            new MaxEval(500),
            new UnivariateObjectiveFunction(profile),
            GoalType.MAXIMIZE,
            new SearchInterval(Math.min(behind, ahead), Math.max(behind, ahead), here))
        .getPoint();
  }

  private static double crossing(
      UnivariateFunction profile, double floor, double from, double step) {
    double inside = from;
    double outside = clamp(from + step);
    while (profile.value(outside) > floor) {
      if (Math.abs(outside) == FARTHEST) {
        return outside;
      }
      inside = outside;
      outside = clamp(from + 2 * (outside - from));
    }
    return new BrentSolver(1e-7)
        .solve(
            500,
            x -> profile.value(x) - floor,
            Math.min(inside, outside),
            Math.max(inside, outside));
  }

  private static double clamp(double logShape) {
    return Math.max(-FARTHEST, Math.min(FARTHEST, logShape));
  }

  /**
   * No Weibull distribution has failures at 0, so they are taken to lie before the first positive
   * time.
   */
  private static Lifetimes withoutZeros(Lifetimes data) {
    if (data.time(0) > 0 || !data.failed(0)) {
      return data;
    }
    double first =
        IntStream.range(0, data.rows())
            .mapToDouble(data::time)
            .filter(t -> t > 0)
            .findFirst()
            .orElseThrow();
    Rows out = new Rows(data);
    for (int i = 0; i < data.rows(); i++) {
      out.add(
          data.entry(i),
          data.lower(i),
          data.failed(i) ? Math.max(first, data.time(i)) : data.time(i),
          data.failed(i),
          data.count(i),
          data.cell(i));
    }
    return out.build();
  }
}
