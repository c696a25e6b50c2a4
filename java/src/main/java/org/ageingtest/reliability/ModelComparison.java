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
 * <p>Each family is scored by its AIC. A family with two components pays twice the usual penalty
 * for its parameters beyond the second, because it can always add a component that the data hardly
 * see. A family is <i>supported</i> if its score is within 6 of the lowest, with two exceptions.
 * One with two components must have the lowest score itself. And one that merely reduces to the
 * Weibull, by a parameter at its bound, does not count.
 *
 * @param df the number of parameters
 * @param logLikelihood NaN if the family has no estimate
 * @param fit the p-value of the goodness-of-fit test, if it has one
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

  /** Families with more shape parameters than this have two components. */
  private static final int MOST_SHAPES_OF_ONE_COMPONENT = 2;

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
                && (fit.family().regular()
                    || fit.logLikelihood() > weibull.logLikelihood() + NO_GAIN);
    // The exponential is a Weibull, so it is judged by the others, and does not set the standard.
    double lowest =
        fits.stream()
            .filter(counts.and(fit -> fit.family() != Families.EXPONENTIAL))
            .mapToDouble(ModelComparison::score)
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
                  && score(fit) <= lowest + (hasTwoComponents(fit) ? 0 : SUPPORTED_WITHIN),
              fit.status()));
    }
    return rows;
  }

  private static double aic(ParametricFit fit) {
    return 2.0 * fit.parameterCount() - 2 * fit.logLikelihood();
  }

  /** Such a family's shape parameters include its intercept, so all but two of them are extra. */
  private static double score(ParametricFit fit) {
    int shapes = fit.family().shapeParameters().size();
    int beyondSecond = shapes - (fit.family().hasOwnIntercept() ? 2 : 1);
    return aic(fit) + (hasTwoComponents(fit) ? 2 * beyondSecond : 0);
  }

  private static boolean hasTwoComponents(ParametricFit fit) {
    return fit.family().shapeParameters().size() > MOST_SHAPES_OF_ONE_COMPONENT;
  }
}
