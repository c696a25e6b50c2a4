package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.model.parametric.ParametricModels;

/**
 * The distributions on which the answers for one data set rest. The choice is made once, under the
 * likeliest rounding assumption, and serves every question. docs/models.md gives the reasons.
 *
 * <ol>
 *   <li>Each family's <i>score</i> is its AIC. A family with two components can always add one that
 *       the data hardly see, so it pays 4, and not 2, for each parameter beyond the second.
 *   <li>A family is <i>supported</i> if its score is within 6 of the lowest. One with two
 *       components must itself have the lowest, and is tried only if the family that would
 *       otherwise be chosen is rejected.
 *   <li>The Weibull is <i>chosen</i>, unless a supported family's AIC is lower by more than 2. Then
 *       the one with the lowest AIC is.
 * </ol>
 *
 * <p>The exponential is a Weibull, and has no score of its own. Nor has a family that extends the
 * Weibull but fits no better. For repaired systems, only the families with proportional hazards
 * have a score: as rates of events, they are the power law and the log-linear process.
 *
 * @param chosen the family that gives the estimates
 * @param supported the families whose intervals are spanned, which include the chosen one
 * @param rejected whether the goodness-of-fit test or the {@link CurveCheck} rejects the chosen
 *     family
 */
record ModelSelection(SurvivalFamily chosen, List<SurvivalFamily> supported, boolean rejected) {
  /** A difference of 6 in AIC is a likelihood ratio of 20 between models of the same size. */
  private static final double SUPPORTED_WITHIN = 6;

  /** A smaller lead in AIC is no reason to leave the distribution that users know best. */
  private static final double LEAD_OVER_WEIBULL = 2;

  /** A family that gains less log likelihood than this over the Weibull is the Weibull. */
  private static final double NO_GAIN = 1e-4;

  /** Returns the selection of one family that the user has named, which is never rejected. */
  static ModelSelection of(SurvivalFamily family) {
    return new ModelSelection(family, List.of(family), false);
  }

  /** Selects by the data, in which the Weibull must have an estimate. */
  static ModelSelection byAic(HazardModels models) {
    ParametricModels all = models.assumptions().get(0).models();
    ParametricFit weibull = all.fit(Families.WEIBULL);
    List<ParametricFit> scored = new ArrayList<>();
    boolean repaired = models.data().afterFailure() == AfterFailure.REPAIRED;
    List<SurvivalFamily> candidates =
        Families.ALL.stream()
            .filter(
                family ->
                    family != Families.EXPONENTIAL && (family.proportionalHazards() || !repaired))
            .toList();
    for (SurvivalFamily family : candidates) {
      if (family.components() == 1) {
        fitScoringBelow(score(weibull) + SUPPORTED_WITHIN, family, all).ifPresent(scored::add);
      }
    }
    ModelSelection simple = among(scored, weibull, models);
    if (!simple.rejected) {
      return simple;
    }
    for (SurvivalFamily family : candidates) {
      if (family.components() > 1) {
        fitScoringBelow(lowestScore(scored), family, all).ifPresent(scored::add);
      }
    }
    return among(scored, weibull, models);
  }

  /** Returns Akaike's information criterion. */
  static double aic(ParametricFit fit) {
    return 2.0 * fit.parameterCount() - 2 * fit.logLikelihood();
  }

  private static ModelSelection among(
      List<ParametricFit> scored, ParametricFit weibull, HazardModels models) {
    double lowest = lowestScore(scored);
    List<ParametricFit> supported =
        scored.stream()
            .filter(
                fit ->
                    score(fit) <= lowest + (fit.family().components() > 1 ? 0 : SUPPORTED_WITHIN))
            .toList();
    ParametricFit best =
        Collections.min(supported, Comparator.comparingDouble(ModelSelection::aic));
    SurvivalFamily chosen =
        (aic(best) < aic(weibull) - LEAD_OVER_WEIBULL ? best : weibull).family();
    boolean rejected =
        models.goodnessOfFit(chosen).orElse(1.0) < HazardModels.FIT_TEST_LEVEL
            || CurveCheck.rejects(models, chosen);
    return new ModelSelection(
        chosen, supported.stream().map(ParametricFit::family).toList(), rejected);
  }

  /** Returns a family's fit if it has a score below a given one. A hopeless fit is not made. */
  private static Optional<ParametricFit> fitScoringBelow(
      double score, SurvivalFamily family, ParametricModels all) {
    ParametricFit weibull = all.fit(Families.WEIBULL);
    double extraPenalty = 2.0 * extraParameters(family) + surcharge(family);
    if (!all.mayGain(family, (score(weibull) + extraPenalty - score) / 2)) {
      return Optional.empty();
    }
    ParametricFit fit = all.fit(family);
    boolean isTheWeibull =
        family.extendsWeibull() && fit.logLikelihood() <= weibull.logLikelihood() + NO_GAIN;
    return Optional.of(fit)
        .filter(any -> fit.status().hasEstimate() && !isTheWeibull && score(fit) < score);
  }

  private static double lowestScore(List<ParametricFit> fits) {
    return fits.stream().mapToDouble(ModelSelection::score).min().orElseThrow();
  }

  private static double score(ParametricFit fit) {
    return aic(fit) + surcharge(fit.family());
  }

  /** Returns what a family's score adds to its AIC. */
  private static double surcharge(SurvivalFamily family) {
    return family.components() > 1 ? 2 * extraParameters(family) : 0;
  }

  /** Returns the number of a family's parameters beyond the Weibull's two. */
  private static int extraParameters(SurvivalFamily family) {
    return family.shapeParameters().size() + (family.hasOwnIntercept() ? 0 : 1) - 2;
  }
}
