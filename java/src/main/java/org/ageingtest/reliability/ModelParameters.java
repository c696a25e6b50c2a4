package org.ageingtest.reliability;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.Coefficients;
import org.ageingtest.model.parametric.Convergence.Status;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.sample.InputException;

/**
 * The parameters of one family's fit, in the order of {@link Coefficients}. The estimates are those
 * of the likeliest rounding assumption, and the confidence limits span all that are plausible.
 *
 * @param termNames the names of the family's terms. The covariates follow the first
 * @param estimates NaN where there is none. The limits are infinite unless they were asked for
 * @param covariance the matrix, row by row
 * @param logLikelihood NaN if the fit has no estimate
 * @param df the number of parameters, with the intercepts of any strata
 */
public record ModelParameters(
    List<String> termNames,
    List<Estimate> estimates,
    double[] covariance,
    double logLikelihood,
    int df,
    Status status) {
  /**
   * Fits a family.
   *
   * @param level the confidence level; empty to spare the search for limits
   * @throws InputException if there are too few failures for any fit
   */
  public static ModelParameters of(
      HazardModels models, SurvivalFamily family, Optional<Double> level) {
    level.ifPresent(Lives::requireLevel);
    AcrossAssumptions<ParametricFit> fits =
        models.fits(family).orElseThrow(() -> models.noEstimate(family, ""));
    ParametricFit first = fits.first();
    Coefficients coefficients = new Coefficients(first);
    List<Estimate> estimates =
        coefficients.estimates().stream()
            .map(value -> new Estimate(value, Estimate.UNKNOWN.low(), Estimate.UNKNOWN.high()))
            .toList();
    if (level.isPresent() && first.status().hasEstimate()) {
      AcrossAssumptions<List<Estimate>> each =
          models
              .estimated(family)
              .orElseThrow()
              .map(fit -> new Coefficients(fit).limits(level.get()));
      estimates =
          IntStream.range(0, estimates.size())
              .mapToObj(k -> each.spanning(all -> all.get(k)))
              .toList();
    }
    return new ModelParameters(
        coefficients.termNames(),
        estimates,
        coefficients.covariance(),
        first.status().hasEstimate() ? first.logLikelihood() : Double.NaN,
        first.parameterCount(),
        first.status());
  }
}
