package org.ageingtest.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The profile likelihood of the parameter of a {@link HazardModel} that the units share. A value
 * that the data do not bound is infinite, or for a Weibull shape, 0.
 */
public final class Profile {
  /** Places are sought up to here, which is a Weibull shape of 200, or of its inverse. */
  private static final double FARTHEST = Math.log(200);

  /** Log likelihoods this close are level. */
  private static final double LEVEL = 1e-7;

  private final Lifetimes data;
  private final HazardModel model;
  private final DoubleUnaryOperator parameter;
  private final Regression regression;
  private final Map<Double, Double> known = new HashMap<>();
  private final double best;

  public Profile(Lifetimes lifetimes, HazardModel model) {
    data = withoutZeros(lifetimes);
    this.model = model;
    parameter = model.parameter(data);
    regression = new Regression(Predictors.of(data));
    best = maximum();
  }

  /** The same lifetimes under another model, whose likelihood then compares with this one's. */
  public Profile under(HazardModel other) {
    return new Profile(data, other);
  }

  public HazardModel model() {
    return model;
  }

  public boolean hasMaximum() {
    return Math.abs(best) < FARTHEST - 1e-3;
  }

  public double estimate() {
    return parameter(best);
  }

  /** The parameter whose {@link #root} is this: a lower limit if it is positive. */
  public double limit(double root) {
    double inside = best;
    double outside = clamp(best - root / Math.sqrt(data.failures()));
    while (Math.abs(root(outside)) < Math.abs(root)) {
      if (Math.abs(outside) == FARTHEST) {
        return parameter(outside);
      }
      inside = outside;
      outside = clamp(best + 2 * (outside - best));
    }
    return parameter(
        new BrentSolver(1e-7)
            .solve(500, x -> root(x) - root, Math.min(inside, outside), Math.max(inside, outside)));
  }

  /** The signed root of the likelihood-ratio statistic: positive at places below the best. */
  public double root(double place) {
    return Math.signum(best - place) * Math.sqrt(2 * Math.max(0, value(best) - value(place)));
  }

  /** At the estimate, in the data's unit. */
  public double logLikelihood() {
    return value(best)
        + data.units(i -> data.failed(i) && !data.imprecise(i)) * Math.log(data.scale());
  }

  /**
   * For a Weibull model: the characteristic life of a typical failure's cell, in the data's unit.
   */
  public double scale() {
    fit(best);
    double logRate = 0;
    for (int i = 0; i < data.rows(); i++) {
      logRate += data.failed(i) ? data.count(i) * Math.log(regression.rates()[data.cell(i)]) : 0;
    }
    return Math.exp(-logRate / data.failures() / Math.exp(best)) / data.scale();
  }

  /** For a Weibull model; empty if the likelihood has no maximum, or is not curved there. */
  public Optional<WeibullLife> life() {
    fit(best);
    TypicalUnit unit = new TypicalUnit(data, regression);
    double rateVariance = unit.variance(regression);
    double step = 0.02 / Math.sqrt(data.failures());
    double bend = 0;
    List<WeibullLife.Fit> fits = new ArrayList<>();
    for (int side = -1; side <= 1; side++) {
      double shape = Math.exp(best + side * step);
      bend += fit(best + side * step) * (side == 0 ? 2 : -1);
      fits.add(
          new WeibullLife.Fit(shape, -unit.logRate(regression) / shape - Math.log(data.scale())));
    }
    return hasMaximum() && bend > 0
        ? Optional.of(
            new WeibullLife(
                fits.get(1), fits.get(0), fits.get(2), 0.5 / Math.sqrt(bend), rateVariance))
        : Optional.empty();
  }

  private double parameter(double place) {
    return parameter.applyAsDouble(
        Math.abs(place) < FARTHEST - 1e-3 ? place : place * Double.POSITIVE_INFINITY);
  }

  private double fit(double place) {
    return new Likelihood(data, regression, model.clock(data, parameter.applyAsDouble(place)))
        .maximise();
  }

  private double value(double place) {
    return known.computeIfAbsent(
        place,
        key -> {
          double value = fit(key);
          if (!Double.isFinite(value)) {
            regression.reset();
          }
          return Double.isFinite(value) ? value : -1e100;
        });
  }

  /** Walks uphill from a constant hazard, as the likelihood far away may not be computable. */
  private double maximum() {
    double step = value(0.25) >= value(0) ? 0.25 : -0.25;
    double behind = -step;
    double here = 0;
    double ahead = step;
    while (Math.abs(ahead) < FARTHEST && value(ahead) >= value(here) - LEVEL) {
      behind = here;
      here = ahead;
      ahead = clamp(2 * ahead);
    }
    double found =
        new BrentOptimizer(1e-8, 1e-7)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(this::value),
                GoalType.MAXIMIZE,
                new SearchInterval(Math.min(behind, ahead), Math.max(behind, ahead), here))
            .getPoint();
    // A likelihood that only levels off has no maximum.
    return Math.abs(ahead) == FARTHEST && value(ahead) >= value(found) - LEVEL ? ahead : found;
  }

  private static double clamp(double place) {
    return Math.max(-FARTHEST, Math.min(FARTHEST, place));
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
