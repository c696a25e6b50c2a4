package org.ageingtest.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.distribution.LifeDistribution;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.stat.StatUtils;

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

  /** Fitted when they are first asked for. */
  private Optional<PooledRates> pooled = Optional.empty();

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
    if (!likelihood.fit(HazardModel.GOMPERTZ.baseline(data, 0))) {
      throw Kind.DATA.because(
          "The rates for `adjust` have no finite estimate, as when all the units of a stratum or"
              + " level fail at time 0. Merge it with another, or adjust for fewer terms.");
    }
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
        data.adjusted() ? Math.exp(new TypicalUnit(data, canFail).logRate(rates)) : rates[0];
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
  synchronized Optional<PooledRates> pooled() {
    if (pooled.isEmpty() && predictors.strata() > 1) {
      pooled = Optional.of(new PooledRates(data, regression.rates));
    }
    return pooled;
  }

  /**
   * The rate of a unit with the mean linear predictor, in the data's unit. Its limits are those of
   * as many exact failures as would tell as much. A study that did not end at a failure might have
   * been about to see one more.
   */
  public Estimate typicalRate(double level) {
    TypicalUnit unit = new TypicalUnit(data, regression::canFail);
    boolean endsAtFailure =
        data.units(i -> data.failed(i) && data.time(i) == data.last()) > 0
            && !data.intervalCensored();
    // On a likelihood of its own, as moving the share moves the rates.
    Likelihood own = new Likelihood(data, predictors);
    LifeDistribution constant = HazardModel.GOMPERTZ.baseline(data, 0);
    BiFunction<Double, Double, Estimate> limits =
        (share, z) -> {
          own.at(constant, share);
          double failures = 1 / unit.variance(own.regression);
          double rate = Math.exp(unit.logRate(own.regression.rates)) * data.scale();
          double left = 1 - 2 * StandardNormal.upperTail(z);
          return Estimate.poisson(failures, endsAtFailure ? 0 : 1, failures / rate, left);
        };
    double z = StandardNormal.quantile((1 + level) / 2);
    return own.spanning(Search.remembered(share -> own.at(constant, share)), share(), z, limits);
  }
}
