package org.ageingtest.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ageingtest.distribution.LifeDistribution;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/**
 * A {@link HazardModel}, fitted by maximum likelihood to units that share its shape parameter. A
 * shape that the data do not bound is infinite, or for the Weibull, 0.
 */
public final class ParametricFit {
  /** The working scale is searched up to here, which is a Weibull shape of 200, or its inverse. */
  static final double FARTHEST = Math.log(200);

  /** Log likelihoods this close are level. */
  private static final double LEVEL = 1e-7;

  private final Lifetimes data;
  private final HazardModel model;
  private final AgeTerm age;
  private final Withdrawals withdrawals;
  private final Lazy<Likelihood> workspace;
  private final double overfit;

  /** What a normal score gives up to the bias of fitted rates, and what r* leaves of that. */
  private final double allowance;

  private final double remainder;
  private final DoubleUnaryOperator profile = Search.remembered(this::fit);
  private final double best;
  private final double share;

  /** The predictors and the rates of the patterns that can fail, at the estimate. */
  private final Predictors live;

  private final double[] rates;
  private final double typicalRate;
  private final DoubleUnaryOperator highest = Search.remembered(c -> peak(c).logLikelihood());
  private final Lazy<ModifiedRoot> kept = Lazy.whileRoom(() -> climb(share()));

  public ParametricFit(Lifetimes lifetimes, HazardModel model) {
    data = withoutZeros(lifetimes);
    this.model = model;
    age = AgeTerm.of(data, model);
    Predictors predictors = Predictors.of(data);
    withdrawals = new Withdrawals(data, predictors);
    workspace = Lazy.whileRoom(() -> new Likelihood(data, predictors, withdrawals));
    Likelihood likelihood = workspace.get();
    overfit = predictors.overfit(data);
    allowance = ExponentialRegression.allowance(overfit);
    remainder = allowance * overfit / Math.pow(ExponentialRegression.UNBEARABLE, 2);
    best = maximum();
    share = fit(best) > -1e100 ? likelihood.share : 1;
    rates = likelihood.regression.rates.clone();
    boolean all = IntStream.range(0, rates.length).allMatch(likelihood.regression::canFail);
    live = all ? predictors : Predictors.of(data, likelihood.regression::canFail);
    typicalRate = Math.exp(Unit.logRate(Unit.shares(data, this::canFail), rates));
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

  /** The same with its limits. Without a peak, the plain root gives the one that there may be. */
  public Estimate shape(double level) {
    double z = StandardNormal.quantile((1 + level) / 2);
    if (!curved()) {
      return new Estimate(shape(), limit(z + allowance), limit(-z));
    }
    Quantity slope = new Quantity(typical(), (baseline, rate) -> baseline.shape() * age.unit());
    // Fitted rates only ever overstate ageing.
    Estimate found = limits(List.of(slope), z, remainder, 0).get(0).orElseThrow();
    double low = Math.max(age.weibull() ? 0 : Double.NEGATIVE_INFINITY, found.low());
    return new Estimate(shape(), low / age.unit(), found.high() / age.unit());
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

  /** The mean of the units that can fail. */
  public Unit typical() {
    return Unit.typical(data, this::canFail);
  }

  /** The fitted distribution of that unit. */
  public LifeDistribution distribution() {
    return baseline(best).times(Math.log(typicalRate));
  }

  /** The same of any unit. Empty if the data say nothing of it. */
  public Optional<LifeDistribution> distribution(Unit unit) {
    return unit.among(live, data.covariates())
        .map(shares -> baseline(best).times(Unit.logRate(shares, rates)));
  }

  public boolean canFail(int pattern) {
    return live.live()[pattern] > 0;
  }

  /**
   * A pattern's hazard over a typical unit's. One that has no time at risk yet has its covariates'.
   */
  public double relativeHazard(int pattern) {
    if (rates[pattern] > 0) {
      return rates[pattern] / typicalRate;
    }
    double[] alone = new double[rates.length];
    alone[pattern] = 1;
    return Unit.of(alone, data.covariates())
        .among(live, data.covariates())
        .map(shares -> Math.exp(Unit.logRate(shares, rates)) / typicalRate)
        .orElse(0.0);
  }

  /** Whether the likelihood has a maximum at which it is curved, as {@link #limits} needs. */
  public boolean curved() {
    return hasMaximum() && peak(share).curved();
  }

  /**
   * Some quantities, with the limits of the {@link ModifiedRoot}. One is empty if the data say
   * nothing of its unit.
   */
  public List<Optional<Estimate>> limits(List<Quantity> quantities, double level) {
    return limits(quantities, StandardNormal.quantile((1 + level) / 2), remainder, remainder);
  }

  private List<Optional<Estimate>> limits(
      List<Quantity> quantities, double z, double below, double above) {
    List<Optional<Estimate>> all = new ArrayList<>();
    for (Withdrawals.Share at : withdrawals.shares(highest, share, z)) {
      ModifiedRoot root = peak(at.watched());
      for (int k = 0; k < quantities.size() && root.curved(); k++) {
        Quantity one = quantities.get(k);
        Optional<Estimate> found =
            one.unit()
                .among(live, data.covariates())
                .map(shares -> root.limits(one, shares, at.left() + below, at.left() + above));
        if (all.size() == k) {
          all.add(found);
        } else {
          all.set(k, all.get(k).map(first -> first.spanning(found.orElse(first))));
        }
      }
    }
    return all;
  }

  /**
   * How many times as long one unit lasts as another, from each difference of two. Empty if the
   * data say nothing of one.
   *
   * @param budget the work, in rows of a plain sample, past which the limits are normal ones
   */
  public List<Optional<Ratio>> ratios(List<Unit> differences, double level, double budget) {
    double z = StandardNormal.quantile((1 + level) / 2);
    List<Withdrawals.Share> shares = withdrawals.shares(highest, share, z);
    double pass = data.rows() + live.patterns() * (2 + Math.pow(live.columns().length, 2) / 20);
    boolean cheap = 8 * pass * shares.size() * differences.size() <= budget;
    List<Optional<Ratio>> all =
        new ArrayList<>(Collections.nCopies(differences.size(), Optional.empty()));
    for (Withdrawals.Share at : shares) {
      ModifiedRoot root = peak(at.watched());
      double spent = Math.sqrt(Math.max(0, z * z - at.left() * at.left()));
      for (int k = 0; k < all.size() && root.curved(); k++) {
        Quantity log = Quantity.logRatio(differences.get(k));
        Optional<Ratio> found =
            log.unit()
                .among(live, data.covariates())
                .map(
                    own ->
                        cheap
                            ? root.ratio(log, own, at.left(), remainder)
                            : root.normal(log, own, at.left(), allowance))
                .map(one -> new Ratio(one.log(), Math.hypot(one.score(), spent)));
        all.set(k, all.get(k).map(first -> first.spanning(found.orElse(first))).or(() -> found));
      }
    }
    return all;
  }

  /** The p-value of the {@link WeibullCheck}. Empty if too few ages were seen to check it. */
  public Optional<Double> check() {
    Weibull typical = (Weibull) distribution();
    double[] relative = Arrays.stream(rates).map(rate -> rate / typicalRate).toArray();
    peak(share).restore();
    return new WeibullCheck(data, typical, share, withdrawals).pValue(live, relative);
  }

  /** The likelihood about its maximum at one watched share. */
  private ModifiedRoot peak(double watched) {
    return watched == share ? kept.get() : climb(watched);
  }

  private ModifiedRoot climb(double watched) {
    Likelihood likelihood = workspace.get();
    likelihood.at(age.baseline(age.slope(best)), watched);
    Derivatives surface = new Derivatives(data, likelihood, age, live);
    return new ModifiedRoot(surface, withdrawals, age.slope(best), overfit);
  }

  /** The shape whose {@link #root} is this: a lower limit if it is positive. */
  double limit(double root) {
    double step = Math.abs(root) / Math.sqrt(data.failures());
    return shapeAt(
        Search.root(x -> root(x) - root, best, step, -FARTHEST, FARTHEST, withdrawals.accuracy()));
  }

  /** The signed root of the likelihood-ratio statistic: positive below the estimate. */
  private double root(double working) {
    double drop = Math.max(0, logLikelihood() - profile.applyAsDouble(working));
    return Math.signum(best - working) * Math.sqrt(2 * drop);
  }

  private double shapeAt(double working) {
    return age.slope(
            Math.abs(working) < FARTHEST - 1e-3 ? working : working * Double.POSITIVE_INFINITY)
        / age.unit();
  }

  private LifeDistribution baseline(double working) {
    return model.baseline(data, age.slope(working) / age.unit());
  }

  private double fit(double working) {
    Likelihood likelihood = workspace.get();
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
            profile,
            Math.min(behind, ahead),
            Math.max(behind, ahead),
            here,
            withdrawals.accuracy());
    // A likelihood that only levels off has no maximum.
    return Math.abs(ahead) == FARTHEST && gain.applyAsDouble(ahead, found) >= -LEVEL
        ? ahead
        : found;
  }

  /** No Weibull has failures at 0, so they are taken to lie before the first positive time. */
  static Lifetimes withoutZeros(Lifetimes data) {
    if (!data.failsAtZero()) {
      return data;
    }
    double first = data.time(data.firstRowFrom(0, i -> true));
    return data.rewritten(
        (out, i) ->
            data.move(i, data.lower(i), Math.max(data.failed(i) ? first : 0, data.time(i)), out));
  }
}
