package org.ageingtest.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/**
 * The null hypothesis, fitted by maximum likelihood: every unit has a constant hazard, whose
 * logarithm is linear in its covariates. Rates are per {@link Lifetimes#scale scaled} unit of time.
 */
public final class ExponentialRegression {
  /** A bias of this many standard errors is not known well enough to allow for. */
  static final double UNBEARABLE = 2;

  final Predictors predictors;
  final Regression regression;
  private final Lifetimes data;
  private final Likelihood likelihood;

  private final Lazy<PooledRates> pooled;

  public ExponentialRegression(Lifetimes data) {
    this.data = data.testable();
    predictors = Predictors.of(data);
    if (data.failures() < parameters() + 2) {
      throw Kind.TOO_FEW.because(
          "`x` has %s failures, too few for the %s rates and coefficients of `adjust`, which need at"
              + " least %s. Adjust for fewer terms, or merge small strata.",
          data.failures(), parameters(), parameters() + 2);
    }
    likelihood = new Likelihood(data, predictors);
    regression = likelihood.regression;
    pooled = new Lazy<>(() -> new PooledRates(data, regression.rates));
    if (!likelihood.fit(HazardModel.GOMPERTZ.baseline(data, 0))) {
      throw Kind.DATA.because(
          "The rates for `adjust` have no finite estimate, as when all the units of a stratum or"
              + " level fail at time 0. Merge it with another, or adjust for fewer terms.");
    }
    regression.renewInformation();
  }

  public Lifetimes data() {
    return data;
  }

  public double rate(int pattern) {
    return regression.rates[pattern];
  }

  /** The coefficients that are fitted beside the strata's rates. */
  public int coefficients() {
    return predictors.columns().length;
  }

  public int parameters() {
    return predictors.parameters();
  }

  /** The standard errors by which fitting the rates may fake ageing. */
  double overfit() {
    return predictors.overfit(data);
  }

  /** What a limit that is not corrected for that must add to its normal score. */
  public double allowance() {
    return allowance(overfit());
  }

  /** The bound is of first order. So what is allowed for it grows faster, until nothing is said. */
  static double allowance(double overfit) {
    return UNBEARABLE * FastMath.atanh(Math.min(1, overfit / UNBEARABLE));
  }

  /** Whether the rates are so many, for the failures, that this cannot be allowed for. */
  public boolean overfitted() {
    return overfit() >= UNBEARABLE;
  }

  /** The share of their last step for which withdrawn units were watched. */
  public double share() {
    return likelihood.share;
  }

  /** The work of a refit, in units of one lifetime of a linear test. */
  public double cost() {
    return data.adjusted()
        ? predictors.patterns() * (10 + coefficients() * (2 + coefficients() / 50.0))
        : 0;
  }

  /** The Cox-Snell residuals, up to a common factor: each unit's times, multiplied by its rate. */
  public Cohort residuals() {
    double highest = StatUtils.max(regression.rates);
    return data.cohort(Arrays.stream(regression.rates).map(rate -> rate / highest).toArray());
  }

  /**
   * Each pattern's rate over that of a unit with the mean linear predictor; 0 if it cannot fail.
   */
  public double[] factors() {
    return relative(regression.rates);
  }

  /** The same for other rates of these units. */
  double[] relative(double[] rates) {
    IntPredicate canFail = c -> regression.canFail(c) && rates[c] > 0;
    double typical =
        data.adjusted() ? Math.exp(Unit.logRate(Unit.shares(data, canFail), rates)) : rates[0];
    return IntStream.range(0, rates.length)
        .mapToDouble(c -> canFail.test(c) ? rates[c] / typical : 0)
        .toArray();
  }

  /** The rows in an order that does not depend on how the covariates were coded. */
  public int[] rowOrder() {
    if (!data.adjusted()) {
      return IntStream.range(0, data.rows()).toArray();
    }
    double[] keys = new double[data.rows()];
    // As floats, so that rounding error does not part equal rates.
    Arrays.setAll(keys, i -> (float) Math.log(rate(data.pattern(i)) * data.last() * data.scale()));
    return new Sorter().order(keys);
  }

  /** Empty without strata. */
  Optional<PooledRates> pooled() {
    return predictors.strata() > 1 ? Optional.of(pooled.get()) : Optional.empty();
  }

  /** The mean of the units that can fail. */
  public Unit typical() {
    return Unit.typical(data, regression::canFail);
  }

  /** The rate of a unit with the mean linear predictor, in the data's unit. */
  public Estimate typicalRate(double level) {
    KnownShape constant = new KnownShape(data, HazardModel.GOMPERTZ, 0, Optional.of(likelihood));
    return constant.rate(typical(), level).orElseThrow().map(rate -> rate * data.scale());
  }
}
