package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.Convergence.Status;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.sample.InputException;

/**
 * One row of the table that compares the families, under the likeliest rounding assumption.
 *
 * @param df the number of parameters
 * @param logLikelihood NaN if the family has no estimate
 * @param fit the largest p-value of the goodness-of-fit test under any rounding assumption, if it
 *     has one
 * @param supported whether the default intervals span this family's, by {@link ModelSelection}
 */
public record ModelComparison(
    String model,
    int df,
    double logLikelihood,
    double aic,
    Optional<Double> fit,
    boolean supported,
    Status status) {

  /**
   * Fits every family.
   *
   * @throws InputException if there are too few failures for any
   */
  public static List<ModelComparison> of(HazardModels models) {
    List<SurvivalFamily> supported =
        models.select(ModelChoice.AUTO).map(ModelSelection::supported).orElse(List.of());
    List<ModelComparison> rows = new ArrayList<>();
    for (SurvivalFamily family : Families.ALL) {
      ParametricFit fit =
          models.fits(family).orElseThrow(() -> models.noEstimate(Families.WEIBULL, "")).first();
      boolean estimated = fit.status().hasEstimate();
      rows.add(
          new ModelComparison(
              family.name(),
              fit.parameterCount(),
              estimated ? fit.logLikelihood() : Double.NaN,
              estimated ? ModelSelection.aic(fit) : Double.NaN,
              models.goodnessOfFit(family),
              supported.contains(family),
              fit.status()));
    }
    return rows;
  }
}
