package org.ageingtest.model.parametric;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.sample.Lifetimes;

/**
 * The fit of a family with proportional hazards whose shape is known: the exponential, or a Weibull
 * of a given shape, which engineers call Weibayes. It needs no failure.
 *
 * <p>On the scale of the baseline's cumulative hazard, the lifetimes are exponential. So the limits
 * are the chi-squared ones of a Poisson count d. For identical units with exact times, d is the
 * number of failures. Otherwise it is the number that would give the same information, 1 / Var(η).
 * The lower limit has 2d degrees of freedom. The upper has 2d + 2, or 2d if the study ended at a
 * failure.
 */
public final class KnownShapeFit {
  private final CensoredLikelihood likelihood;
  private final double[] theta;

  /** Empty if there is no failure, or if the fit did not converge. */
  private final Optional<double[]> estimate;

  /**
   * The profile likelihoods with the withdrawal model estimated, and with it held at the estimate.
   */
  private final Lazy<ProfileLikelihood> free = new Lazy<>(this::freeProfile);

  private final Lazy<ProfileLikelihood> held = new Lazy<>(this::heldProfile);

  /**
   * Fits the linear predictor.
   *
   * @param theta the family's shape parameters, which for the exponential are none
   */
  public KnownShapeFit(ModelFrame frame, SurvivalFamily family, double... theta) {
    likelihood = new CensoredLikelihood(frame, family);
    this.theta = theta.clone();
    Optional<Maximum> maximum =
        frame.data().failures() > 0 ? Optional.of(maximise(likelihood, theta)) : Optional.empty();
    if (maximum.isPresent() && !maximum.get().converged()) {
      FitControl.DEFAULT.newton().warn("The model with a known shape has no estimate.");
    }
    estimate =
        maximum.filter(Maximum::converged).map(found -> found.parameters(likelihood.space()));
  }

  /** Maximises a likelihood with its shape parameters fixed. */
  static Maximum maximise(CensoredLikelihood likelihood, double... theta) {
    return NewtonMaximiser.of(likelihood, withShapeFixed(likelihood))
        .maximise(StartingValues.atGivenShape(likelihood, theta));
  }

  /** Returns the estimated fraction of their last interval for which survivors were observed. */
  public double observedFraction() {
    return estimate.map(likelihood::observedFraction).orElse(1.0);
  }

  /** Returns the distribution with the known shape and a given linear predictor. */
  public LifeDistribution distribution(double eta) {
    return likelihood.distribution(theta, eta);
  }

  /**
   * Returns a unit's linear predictor with its confidence limits. Without failures, the estimate
   * and the lower limit are minus infinity, and all units are pooled, as no covariate can be
   * fitted.
   *
   * @return empty if the linear predictor is not estimable
   */
  public Optional<Estimate> linearPredictor(CovariateProfile unit, double level) {
    ModelFrame frame = likelihood.frame();
    if (frame.data().failures() == 0) {
      return Optional.of(Estimate.poissonRate(0, baselineExposure(), level).map(Math::log));
    }
    return frame
        .patternWeights(unit)
        .filter(weights -> estimate.isPresent())
        .map(weights -> limits(weights, level));
  }

  private Estimate limits(double[] patternWeights, double level) {
    ProfileLikelihood profile = held.get();
    double[] designRow = profile.likelihood().layout().designRow(patternWeights);
    Constraint eta = profile.atEstimate(LifeDistribution::eta, designRow);
    // The curvature of the profile likelihood is 1 / Var(η): the effective number of failures.
    double count = profile.top(eta).maximum().step().tangent().curvature();
    Estimate relativeRate =
        endsAtAFailure()
            ? Estimate.poissonRateAtFixedCount(count, count, level)
            : Estimate.poissonRate(count, count, level);
    double z = StandardNormal.quantile((1 + level) / 2);
    return new Estimate(
        eta.value(),
        eta.value() + Math.log(relativeRate.low()) - widening(patternWeights, -1, z),
        eta.value() + Math.log(relativeRate.high()) + widening(patternWeights, 1, z));
  }

  /**
   * Returns how much further out a likelihood-ratio limit lies because withdrawals are estimated.
   */
  private double widening(double[] patternWeights, int side, double z) {
    if (!likelihood.estimatesWithdrawals()) {
      return 0;
    }
    ToDoubleFunction<ProfileLikelihood> limit =
        profile ->
            new LimitSearch(profile, side, z)
                .find(
                    LifeDistribution::eta,
                    profile.likelihood().layout().designRow(patternWeights),
                    List.of())
                .value();
    double widening = side * (limit.applyAsDouble(free.get()) - limit.applyAsDouble(held.get()));
    return widening > 0 ? widening : 0;
  }

  /** A study that ended at a failure is taken to have had type II censoring. */
  private boolean endsAtAFailure() {
    Lifetimes data = likelihood.frame().data();
    return !data.intervalCensored()
        && data.units(i -> data.failed(i) && data.time(i) == data.last()) > 0;
  }

  /** Returns the total cumulative hazard that the units passed through, if η is 0. */
  private double baselineExposure() {
    Lifetimes data = likelihood.frame().data();
    LifeDistribution baseline = distribution(0);
    double sum = 0;
    for (int i = 0; i < data.rows(); i++) {
      sum += data.count(i) * baseline.cumulativeHazard(data.entry(i), data.time(i));
    }
    return sum / likelihood.frame().standIns();
  }

  private ProfileLikelihood freeProfile() {
    return ProfileLikelihood.plain(likelihood, withShapeFixed(likelihood), estimate.orElseThrow());
  }

  private ProfileLikelihood heldProfile() {
    if (!likelihood.estimatesWithdrawals()) {
      return free.get();
    }
    CensoredLikelihood known = likelihood.holding(free.get().maximum().withdrawals());
    double[] parameters = known.layout().convert(estimate.orElseThrow(), likelihood.layout());
    return ProfileLikelihood.plain(known, withShapeFixed(known), parameters);
  }

  private static ParameterSpace withShapeFixed(CensoredLikelihood likelihood) {
    ParameterSpace space = likelihood.space();
    for (int j = 0; j < likelihood.family().shapeParameters().size(); j++) {
      space = space.fixing(space.layout().shared(j));
    }
    return space;
  }
}
