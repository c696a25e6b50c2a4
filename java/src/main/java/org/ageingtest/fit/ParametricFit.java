package org.ageingtest.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ageingtest.distribution.LifeDistribution;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.util.FastMath;

/**
 * A {@link HazardModel}, fitted by maximum likelihood to units that share its shape parameter. A
 * shape that the data do not bound is infinite, or for the Weibull, 0.
 */
public final class ParametricFit {
  /** The working scale is searched up to here, which is a Weibull shape of 200, or its inverse. */
  private static final double FARTHEST = Math.log(200);

  /** Log likelihoods this close are level. */
  private static final double LEVEL = 1e-7;

  private final Lifetimes data;
  private final HazardModel model;
  private final DoubleUnaryOperator shape;
  private final Likelihood likelihood;
  private final double allowance;
  private final DoubleUnaryOperator profile = Search.remembered(this::fit);
  private final double best;
  private final double share;
  private final Map<Double, Curvature> curvatures = new HashMap<>();

  /**
   * The likelihood about its maximum at one watched share, as a parabola.
   *
   * @param near a typical unit's distribution: at the estimate, with the shape a step below and
   *     above it and the best rate for that, and with the rate alone a step below and above
   * @param offset the steps from the estimate to this share's best shape
   * @param errors the standard errors of the shape and of that rate, which are uncorrelated, in
   *     steps
   */
  private record Curvature(
      List<LifeDistribution> near, double offset, double[] errors, double highest) {
    Estimate limits(ToDoubleFunction<LifeDistribution> function, double z) {
      double[] f = near.stream().mapToDouble(function).toArray();
      double value = f[0] + offset * (f[2] - f[1]) / 2;
      double reach = z * Math.hypot((f[2] - f[1]) * errors[0], (f[4] - f[3]) * errors[1]) / 2;
      return new Estimate(value, value - reach, value + reach);
    }
  }

  public ParametricFit(Lifetimes lifetimes, HazardModel model) {
    data = withoutZeros(lifetimes);
    this.model = model;
    shape = model.shape(data);
    Predictors predictors = Predictors.of(data);
    likelihood = new Likelihood(data, predictors);
    // The bound is of first order. So what is allowed for it grows faster, until nothing is said.
    double bias = Math.min(1, predictors.overfit(data) / ExponentialRegression.UNBEARABLE);
    allowance = ExponentialRegression.UNBEARABLE * FastMath.atanh(bias);
    best = maximum();
    share = data.units(data::withdrawn) > 0 && fit(best) > -1e100 ? likelihood.share : 1;
  }

  public Lifetimes data() {
    return data;
  }

  public HazardModel model() {
    return model;
  }

  public boolean hasMaximum() {
    return Math.abs(best) < FARTHEST - 1e-3;
  }

  /** The estimate of the shape parameter. */
  public double shape() {
    return shapeAt(best);
  }

  /** The same with the limits of its profile likelihood, which allow for the fitted rates. */
  public Estimate shape(double level) {
    double z = StandardNormal.quantile((1 + level) / 2);
    return new Estimate(shape(), limit(z + allowance), limit(-z));
  }

  /** The normal score at which that interval would just reach a point of the working scale. */
  public double departure(double working) {
    double root = root(working);
    return root > 0 ? Math.max(0, root - allowance) : root;
  }

  /** At the estimate, in the data's unit. */
  public double logLikelihood() {
    return profile.applyAsDouble(best);
  }

  /** The share of their last step for which withdrawn units were watched. */
  public double share() {
    return share;
  }

  /** The fitted distribution of a unit with the mean linear predictor. */
  public LifeDistribution distribution() {
    return curvature(share).near.get(0);
  }

  /** Whether the likelihood has a maximum at which it is curved, as {@link #limits} needs. */
  public boolean curved() {
    return hasMaximum() && Double.isFinite(curvature(share).errors[0]);
  }

  /**
   * Any smooth function of that distribution, with limits from the observed information. They are
   * normal on the function's own scale, so that of a positive figure should be its logarithm.
   */
  public Estimate limits(ToDoubleFunction<LifeDistribution> function, double level) {
    double z = StandardNormal.quantile((1 + level) / 2) + allowance;
    Estimate found =
        likelihood.spanning(
            c -> curvature(c).highest, share, z, (c, left) -> curvature(c).limits(function, left));
    return new Estimate(function.applyAsDouble(distribution()), found.low(), found.high());
  }

  private Curvature curvature(double watched) {
    return curvatures.computeIfAbsent(watched, this::curve);
  }

  private Curvature curve(double watched) {
    double step = 0.02 / Math.sqrt(data.failures());
    double[] values = new double[3];
    List<LifeDistribution> near = new ArrayList<>();
    TypicalUnit unit = null;
    double variance = 0;
    for (int k = 0; k < 3; k++) {
      LifeDistribution baseline = baseline(best + (k == 0 ? 0 : 2 * k - 3) * step);
      values[k] = likelihood.at(baseline, watched);
      unit = k == 0 ? new TypicalUnit(data, likelihood.regression::canFail) : unit;
      variance = k == 0 ? unit.variance(likelihood.regression) : variance;
      near.add(baseline.times(unit.logRate(likelihood.regression.rates)));
    }
    near.addAll(List.of(near.get(0).times(-step), near.get(0).times(step)));
    double bend = 2 * values[0] - values[1] - values[2];
    double offset = (values[2] - values[1]) / 2 / bend;
    double[] errors = {1 / Math.sqrt(bend), Math.sqrt(variance) / step};
    return new Curvature(
        near, offset, errors, bend > 0 ? values[0] + bend * offset * offset / 2 : Double.NaN);
  }

  /** The shape whose {@link #root} is this: a lower limit if it is positive. */
  double limit(double root) {
    double step = Math.abs(root) / Math.sqrt(data.failures());
    return shapeAt(
        Search.root(x -> root(x) - root, best, step, -FARTHEST, FARTHEST, likelihood.accuracy()));
  }

  /** The signed root of the likelihood-ratio statistic: positive below the estimate. */
  private double root(double working) {
    double drop = Math.max(0, logLikelihood() - profile.applyAsDouble(working));
    return Math.signum(best - working) * Math.sqrt(2 * drop);
  }

  private double shapeAt(double working) {
    return shape.applyAsDouble(
        Math.abs(working) < FARTHEST - 1e-3 ? working : working * Double.POSITIVE_INFINITY);
  }

  private LifeDistribution baseline(double working) {
    return model.baseline(data, shape.applyAsDouble(working));
  }

  private double fit(double working) {
    double value = likelihood.fit(baseline(working)) ? likelihood.value() : Double.NaN;
    if (!Double.isFinite(value)) {
      likelihood.regression.reset();
    }
    return Double.isFinite(value) ? value : -1e100;
  }

  /** Walks uphill from a constant hazard, as the likelihood far away may not be computable. */
  private double maximum() {
    DoubleBinaryOperator gain =
        (to, from) -> profile.applyAsDouble(to) - profile.applyAsDouble(from);
    double ahead = gain.applyAsDouble(0.25, 0) >= 0 ? 0.25 : -0.25;
    double behind = -ahead;
    double here = 0;
    while (Math.abs(ahead) < FARTHEST && gain.applyAsDouble(ahead, here) >= -LEVEL) {
      behind = here;
      here = ahead;
      ahead = Math.max(-FARTHEST, Math.min(FARTHEST, 2 * ahead));
    }
    double found =
        Search.peak(
            profile, Math.min(behind, ahead), Math.max(behind, ahead), here, likelihood.accuracy());
    // A likelihood that only levels off has no maximum.
    return Math.abs(ahead) == FARTHEST && gain.applyAsDouble(ahead, found) >= -LEVEL
        ? ahead
        : found;
  }

  /** No Weibull has failures at 0, so they are taken to lie before the first positive time. */
  private static Lifetimes withoutZeros(Lifetimes data) {
    if (!data.failsAtZero()) {
      return data;
    }
    double first = data.time(data.firstRowFrom(0, i -> true));
    return data.rewritten(
        (out, i) ->
            data.move(i, data.lower(i), Math.max(data.failed(i) ? first : 0, data.time(i)), out));
  }
}
