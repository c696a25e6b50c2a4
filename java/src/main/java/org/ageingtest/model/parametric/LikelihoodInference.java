package org.ageingtest.model.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.numeric.Vectors;

/**
 * Confidence limits and tests for one fit, from the root of the profile likelihood.
 *
 * <p>The modified root r* is used where it is valid, which is at a regular maximum inside the
 * parameter space. Otherwise the plain root r is used.
 *
 * <p>The observed fraction c of a {@link WithdrawalModel} often lies at its bound of 1. So with
 * that model there are two stages. The correction r* - r is computed with c and π held at their
 * estimates. It is then added to the root of the profile in which they are free.
 */
final class LikelihoodInference {
  private final CensoredLikelihood likelihood;
  private final double[] estimate;
  private final List<double[]> otherStarts;

  /** The profile with r*, in which withdrawals are held fixed. It stores a score for each row. */
  private final Optional<Lazy<ProfileLikelihood>> modified;

  /** The profile with r, in which every parameter is free. */
  private final Lazy<ProfileLikelihood> plain;

  /**
   * Prepares inference about a maximum.
   *
   * @param regular whether r* is valid
   * @param otherStarts the starts that may lead to other local maxima, as {@link LimitSearch} takes
   *     them
   */
  LikelihoodInference(
      CensoredLikelihood likelihood,
      double[] estimate,
      boolean regular,
      List<double[]> otherStarts) {
    this.likelihood = likelihood;
    this.estimate = estimate;
    this.otherStarts = otherStarts;
    plain = new Lazy<>(() -> ProfileLikelihood.plain(likelihood, likelihood.space(), estimate));
    modified = regular ? Optional.of(Lazy.whileRoom(this::modifiedProfile)) : Optional.empty();
  }

  /** Returns the likelihood at the estimate, with every parameter free. */
  Evaluation atEstimate() {
    return (needsPlainProfile() ? plain : modified.orElseThrow()).get().maximum();
  }

  /** Returns the values of c and π at the estimate. */
  WithdrawalParameters withdrawals() {
    return likelihood.estimatesWithdrawals()
        ? atEstimate().withdrawals()
        : likelihood.frame().withdrawals().observedToTheEnd();
  }

  /**
   * Returns an estimand with its limits.
   *
   * @param designRow gives the unit's linear predictor
   * @param zLow the value of the root at the lower limit
   * @param zHigh the value of the root at the upper limit. Either is infinite if that limit is not
   *     wanted
   */
  Estimate limits(Estimand estimand, double[] designRow, double zLow, double zHigh) {
    double value = Constraint.through(likelihood, estimand, designRow, estimate).value();
    return new Estimate(
        value,
        Math.min(value, limit(estimand, designRow, -1, zLow)),
        Math.max(value, limit(estimand, designRow, 1, zHigh)));
  }

  /** Returns the size of the root for the hypothesis that a linear predictor is 0, or NaN. */
  double rootAtZero(double[] designRow) {
    Optional<ProfileLikelihood.Point> onModified =
        modified.flatMap(profile -> pointAtZero(profile.get(), designRow));
    Optional<ProfileLikelihood.Point> onPlain =
        needsPlainProfile() ? pointAtZero(plain.get(), designRow) : onModified;
    double correction = onModified.map(ProfileLikelihood.Point::correction).orElse(0.0);
    return onPlain.map(point -> ModifiedRoot.forTest(point.root(), correction)).orElse(Double.NaN);
  }

  /**
   * Returns the covariance matrix of some estimands, by the delta method. A parameter at a bound
   * counts as known.
   */
  double[][] covariance(List<Constraint> estimands) {
    NewtonStep step = new NewtonStep(atEstimate(), likelihood.space(), Optional.empty());
    double[][] gradients = new double[estimands.size()][];
    double[][] covariance = new double[gradients.length][gradients.length];
    for (int a = 0; a < gradients.length; a++) {
      double[] gradient = estimands.get(a).expand(estimate).gradient();
      Arrays.setAll(gradient, i -> step.isHeld(i) ? 0 : gradient[i]);
      gradients[a] = gradient;
      Optional<double[]> solved = step.solver().map(solver -> solver.solve(gradient));
      for (int b = 0; b <= a; b++) {
        covariance[a][b] =
            solved.isPresent() ? Vectors.dot(solved.get(), gradients[b]) : Double.NaN;
        covariance[b][a] = covariance[a][b];
      }
    }
    return covariance;
  }

  private double limit(Estimand estimand, double[] designRow, int side, double z) {
    if (Double.isInfinite(z)) {
      return side * z;
    }
    double plainRoot = z;
    if (modified.isPresent()) {
      ProfileLikelihood profile = modified.get().get();
      LimitSearch.Limit byModified =
          new LimitSearch(profile, side, z).find(estimand, rowIn(profile, designRow), List.of());
      if (!needsPlainProfile() || byModified.value() == side * Double.POSITIVE_INFINITY) {
        return byModified.value();
      }
      // The plain profile must then reach r = z - (r* - r), with the correction found here.
      plainRoot = byModified.root();
    }
    return new LimitSearch(plain.get(), side, plainRoot)
        .find(estimand, designRow, otherStarts)
        .value();
  }

  private Optional<ProfileLikelihood.Point> pointAtZero(
      ProfileLikelihood profile, double[] designRow) {
    Optional<ProfileLikelihood.Point> point =
        profile.followTo(profile.atEstimate(LifeDistribution::eta, rowIn(profile, designRow)), 0);
    if (point.isEmpty()) {
      FitControl.DEFAULT.profile().warn("A p-value is missing.");
    }
    return point;
  }

  private boolean needsPlainProfile() {
    return modified.isEmpty() || likelihood.estimatesWithdrawals();
  }

  private ProfileLikelihood modifiedProfile() {
    CensoredLikelihood known = likelihood.holding(withdrawals());
    return ProfileLikelihood.modified(known, known.layout().convert(estimate, likelihood.layout()));
  }

  private double[] rowIn(ProfileLikelihood profile, double[] designRow) {
    return profile.likelihood().layout().convert(designRow, likelihood.layout());
  }
}
