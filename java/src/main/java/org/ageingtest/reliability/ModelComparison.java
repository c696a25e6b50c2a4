package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.Convergence.Status;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.sample.InputException;

/**
 * One row of the table that compares the families, under the likeliest rounding assumption.
 *
 * <p>Families are ranked by a penalised AIC. A family with two components can always add one that
 * the data hardly see, so it pays 4, and not 2, for each parameter beyond the second. That makes it
 * AIC + 4 for competing Weibulls, and AIC + 6 for a mixture. This is a heuristic. A family is
 * <i>supported</i> if its penalised AIC is within 6 of the lowest, with three exceptions:
 *
 * <ul>
 *   <li>a family with two components must itself be the lowest;
 *   <li>a family that extends the Weibull, but fits no better, does not count;
 *   <li>the exponential is a Weibull, and so is never taken as the lowest.
 * </ul>
 *
 * @param df the number of parameters
 * @param logLikelihood NaN if the family has no estimate
 * @param fit the largest p-value of the goodness-of-fit test under any rounding assumption, if it
 *     has one
 */
public record ModelComparison(
    String model,
    int df,
    double logLikelihood,
    double aic,
    Optional<Double> fit,
    boolean supported,
    Status status) {
  /** A difference of 6 in AIC is a likelihood ratio of 20 between models of the same size. */
  private static final double SUPPORTED_WITHIN = 6;

  /** A family that gains less log likelihood than this over the Weibull is the Weibull. */
  private static final double NO_GAIN = 1e-4;

  /**
   * Fits every family.
   *
   * @throws InputException if there are too few failures for any
   */
  public static List<ModelComparison> of(HazardModels models) {
    List<ParametricFit> fits = new ArrayList<>();
    for (SurvivalFamily family : Families.ALL) {
      fits.add(
          models.fits(family).orElseThrow(() -> models.noEstimate(Families.WEIBULL, "")).first());
    }
    ParametricFit weibull = models.fits(Families.WEIBULL).orElseThrow().first();
    Predicate<ParametricFit> counts =
        fit ->
            fit.status().hasEstimate()
                && (!fit.family().extendsWeibull()
                    || fit.logLikelihood() > weibull.logLikelihood() + NO_GAIN);
    double lowest =
        fits.stream()
            .filter(counts.and(fit -> fit.family() != Families.EXPONENTIAL))
            .mapToDouble(ModelComparison::penalisedAic)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    List<ModelComparison> rows = new ArrayList<>();
    for (ParametricFit fit : fits) {
      boolean estimated = fit.status().hasEstimate();
      rows.add(
          new ModelComparison(
              fit.family().name(),
              fit.parameterCount(),
              estimated ? fit.logLikelihood() : Double.NaN,
              estimated ? aic(fit) : Double.NaN,
              models.goodnessOfFit(fit.family()),
              counts.test(fit)
                  && penalisedAic(fit) <= lowest + (hasTwoComponents(fit) ? 0 : SUPPORTED_WITHIN),
              fit.status()));
    }
    return rows;
  }

  private static double aic(ParametricFit fit) {
    return 2.0 * fit.parameterCount() - 2 * fit.logLikelihood();
  }

  private static double penalisedAic(ParametricFit fit) {
    int ofDistribution =
        fit.family().shapeParameters().size() + (fit.family().hasOwnIntercept() ? 0 : 1);
    return aic(fit) + (hasTwoComponents(fit) ? 2 * (ofDistribution - 2) : 0);
  }

  private static boolean hasTwoComponents(ParametricFit fit) {
    return fit.family().components() > 1;
  }
}
