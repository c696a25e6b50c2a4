package org.ageingtest.model.parametric;

import java.util.List;
import java.util.Optional;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.numeric.StandardNormal;

/**
 * The factor by which a difference in covariates multiplies every life, also called the time ratio.
 * For an increase in stress, it is the reciprocal of the acceleration factor.
 *
 * @param log the logarithm of the ratio, with its confidence limits
 * @param z the absolute value of the z statistic against a ratio of 1
 */
public record LifeRatio(Estimate log, double z) {
  /** The limits and the test of one ratio take about this many passes over the data. */
  private static final int PASSES = 8;

  /**
   * Estimates the ratio for each of some differences between two units. One is empty if it is not
   * estimable.
   *
   * @param budget the most work, in rows of a sample without covariates, that profile likelihoods
   *     may take. A sample that would take more is large enough for Wald limits
   */
  public static List<Optional<LifeRatio>> of(
      ParametricFit fit, List<CovariateProfile> differences, double level, double budget) {
    double z = StandardNormal.quantile((1 + level) / 2);
    boolean profile = profilingWork(fit) * differences.size() <= budget;
    return differences.stream()
        .map(difference -> Contrast.of(fit, difference))
        .map(found -> found.map(one -> profile ? byProfile(one, z) : byWald(one, z)))
        .toList();
  }

  /** Returns this estimate, with the limits and the evidence that hold for another one too. */
  public LifeRatio spanning(LifeRatio other) {
    boolean agree = log.estimate() * other.log.estimate() > 0;
    return new LifeRatio(log.spanning(other.log), agree ? Math.min(z, other.z) : 0);
  }

  private static double profilingWork(ParametricFit fit) {
    ModelFrame frame = fit.frame();
    double coefficients = frame.predictors().columns().length;
    // Roughly, a pattern costs as much as two rows, and twenty products of its covariates as one.
    double onePass =
        frame.data().rows()
            + frame.predictors().patterns() * (2 + coefficients * coefficients / 20);
    // With withdrawals there are two profiles, and the second takes about eight times as long.
    return PASSES * onePass * (frame.withdrawals().applies() ? 9 : 1);
  }

  private static LifeRatio byProfile(Contrast contrast, double z) {
    ParametricFit fit = contrast.fit();
    double root = fit.inference().rootAtZero(contrast.designRow());
    return new LifeRatio(contrast.limits(z), Math.max(0, root - fit.biasMargin()));
  }

  private static LifeRatio byWald(Contrast contrast, double z) {
    ParametricFit fit = contrast.fit();
    Constraint atEstimate = contrast.atEstimate();
    double estimate = atEstimate.value();
    double error = Math.sqrt(fit.inference().covariance(List.of(atEstimate))[0][0]);
    double margin = fit.frame().bias().firstOrderMargin();
    double halfWidth = (z + margin) * error;
    return new LifeRatio(
        new Estimate(estimate, estimate - halfWidth, estimate + halfWidth).map(contrast::unscale),
        Math.max(0, Math.abs(estimate) / error - margin));
  }
}
