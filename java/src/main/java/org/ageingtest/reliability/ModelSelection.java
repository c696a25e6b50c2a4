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
import org.ageingtest.rounding.RoundingAssumption;

/**
 * The distributions on which the answers for one data set rest. The choice is made once, under the
 * likeliest {@link RoundingAssumption rounding assumption}, and serves every question.
 * docs/models.md gives the reasons.
 *
 * <ol>
 *   <li>A family's <i>score</i> is its AIC, plus 4 for competing Weibulls and 6 for the mixture.
 *       These two-component families pay extra because one component can always be put just beyond
 *       the data, where it fits them no worse and changes every extrapolation.
 *   <li>The two-component families are tried only if one Weibull, or the simple family that would
 *       be chosen, is rejected.
 *   <li>A family is <i>supported</i> if its AIC is within 6 of the lowest score. The mixture must
 *       itself have the lowest score, as it can mimic almost any curve.
 *   <li>The family with the lowest score is <i>chosen</i> if its AIC is more than 2 below the
 *       Weibull's. Otherwise the Weibull is.
 * </ol>
 *
 * <p>The exponential is a Weibull, and has no score of its own. Nor has a family that extends the
 * Weibull but fits no better. For repaired systems, only the families with proportional hazards
 * have a score: as rates of events, they are the power law and the log-linear process.
 *
 * @param chosen the family that gives the estimates
 * @param supported the families whose intervals are spanned, which include the chosen one
 * @param rejected whether the goodness-of-fit test or the {@link CurveCheck} rejects the chosen
 *     family, or the test rejects the Weibull and cannot be made of the chosen family. This is one
 *     of the ways in which the data can <i>contradict</i> a model, which {@link
 *     HazardModels#assess} lists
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
        fitWithAicBelow(aic(weibull) + SUPPORTED_WITHIN, family, all).ifPresent(scored::add);
      }
    }
    if (!models.failsFitTest(Families.WEIBULL)) {
      ModelSelection simple = among(scored, weibull, models);
      if (!simple.rejected) {
        return simple;
      }
    }
    for (SurvivalFamily family : candidates) {
      if (family.components() > 1) {
        fitWithAicBelow(lowestScore(scored) + SUPPORTED_WITHIN, family, all).ifPresent(scored::add);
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
        scored.stream().filter(fit -> isSupported(fit, lowest)).toList();
    ParametricFit best =
        Collections.min(supported, Comparator.comparingDouble(ModelSelection::score));
    SurvivalFamily chosen =
        (aic(best) < aic(weibull) - LEAD_OVER_WEIBULL ? best : weibull).family();
    // A family with a parameter for each inspection fits any data, and cannot be tested.
    SurvivalFamily tested = models.goodnessOfFit(chosen).isPresent() ? chosen : Families.WEIBULL;
    boolean rejected = models.failsFitTest(tested) || CurveCheck.rejects(models, chosen);
    return new ModelSelection(
        chosen, supported.stream().map(ParametricFit::family).toList(), rejected);
  }

  private static boolean isSupported(ParametricFit fit, double lowestScore) {
    // A mixture splits the units into subpopulations. Competing Weibulls both act on every unit.
    boolean isMixture =
        fit.family().components() > 1
            && !fit.family().subpopulations(fit.typicalDistribution()).isEmpty();
    return isMixture ? score(fit) == lowestScore : aic(fit) <= lowestScore + SUPPORTED_WITHIN;
  }

  /** Returns a family's fit if its AIC is below a given one. A hopeless fit is not made. */
  private static Optional<ParametricFit> fitWithAicBelow(
      double aic, SurvivalFamily family, ParametricModels all) {
    ParametricFit weibull = all.fit(Families.WEIBULL);
    // AIC = the Weibull's + 2 (extra parameters) - 2 (gain in log likelihood).
    double gainNeeded = (aic(weibull) - aic) / 2 + extraParameters(family);
    if (!all.mayGain(family, gainNeeded)) {
      return Optional.empty();
    }
    ParametricFit fit = all.fit(family);
    boolean isTheWeibull =
        family.extendsWeibull() && fit.logLikelihood() <= weibull.logLikelihood() + NO_GAIN;
    return Optional.of(fit)
        .filter(any -> fit.status().hasEstimate() && !isTheWeibull && aic(fit) < aic);
  }

  private static double lowestScore(List<ParametricFit> fits) {
    return fits.stream().mapToDouble(ModelSelection::score).min().orElseThrow();
  }

  private static double score(ParametricFit fit) {
    return aic(fit) + (fit.family().components() > 1 ? 2 * extraParameters(fit.family()) : 0);
  }

  /** Returns the number of a family's parameters beyond the Weibull's two. */
  private static int extraParameters(SurvivalFamily family) {
    // A family with its own intercept lists it in θ. Any other has it besides θ.
    return family.shapeParameters().size() + (family.hasOwnIntercept() ? 0 : 1) - 2;
  }
}
