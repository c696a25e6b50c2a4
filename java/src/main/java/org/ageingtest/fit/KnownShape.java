package org.ageingtest.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.distribution.LifeDistribution;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/**
 * The rates of hazards whose baseline is known: a constant one, or a Weibull of a given shape,
 * which engineers call Weibayes. It needs no failure.
 */
public final class KnownShape {
  private final Lifetimes data;
  private final LifeDistribution baseline;
  private final Likelihood likelihood;
  private final boolean bounded;
  private final double share;
  private final Predictors predictors;
  private final DoubleUnaryOperator profile;

  public KnownShape(Lifetimes lifetimes, HazardModel model, double shape) {
    this(
        model == HazardModel.WEIBULL ? ParametricFit.withoutZeros(lifetimes) : lifetimes,
        model,
        shape,
        Optional.empty());
  }

  /** The same, from a likelihood that has been fitted, and is left so. */
  KnownShape(Lifetimes data, HazardModel model, double shape, Optional<Likelihood> fitted) {
    this.data = data;
    baseline = model.baseline(data, shape);
    likelihood = fitted.orElseGet(() -> new Likelihood(data, Predictors.of(data)));
    bounded = fitted.isPresent() || likelihood.fit(baseline) || data.failures() == 0;
    share = likelihood.share;
    predictors = Predictors.of(data, likelihood.regression::canFail);
    profile = Search.remembered(watched -> likelihood.at(baseline, watched));
  }

  public LifeDistribution baseline() {
    return baseline;
  }

  /**
   * A unit's hazard over the baseline's. Its limits are the handbooks' chi-squared ones, for as
   * many exact failures as would tell as much. A study that did not end at a failure might have
   * been about to see one more. Empty if the data say nothing of that unit.
   */
  public Optional<Estimate> rate(Unit unit, double level) {
    Optional<double[]> mixture =
        data.adjusted() ? unit.among(predictors, data.covariates()) : Optional.of(new double[] {1});
    List<Withdrawals.Share> shares =
        likelihood.withdrawals.shares(profile, share, StandardNormal.quantile((1 + level) / 2));
    Optional<Estimate> rate =
        mixture
            .filter(any -> bounded)
            .flatMap(own -> shares.stream().map(at -> rate(own, at)).reduce(Estimate::spanning));
    if (likelihood.share != share) {
      likelihood.at(baseline, share);
    }
    return rate;
  }

  private Estimate rate(double[] mixture, Withdrawals.Share at) {
    likelihood.at(baseline, at.watched());
    Regression fitted = likelihood.regression;
    fitted.renewInformation();
    double level = 1 - 2 * StandardNormal.upperTail(at.left());
    if (data.failures() == 0) {
      return Estimate.poisson(0, 1, fitted.exposure[0], level);
    }
    boolean endsAtFailure =
        data.units(i -> data.failed(i) && data.time(i) == data.last()) > 0
            && !data.intervalCensored();
    double failures =
        1 / Vectors.dot(mixture, fitted.response(mixture, new double[mixture.length]));
    double rate = Math.exp(Unit.logRate(mixture, fitted.rates));
    return Estimate.poisson(failures, endsAtFailure ? 0 : 1, failures / rate, level);
  }
}
