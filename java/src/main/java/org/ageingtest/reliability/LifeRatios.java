package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.parametric.LifeRatio;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.sample.Covariates;

/**
 * How many times as long one kind of unit lasts as another, under a Weibull model with one shape k.
 * A coefficient b of the log hazard multiplies every life by exp(-b / k).
 *
 * @param terms one for each covariate, and then, if strata are groups, one for each after the first
 * @param fit the p-value of that model's goodness-of-fit test
 */
public record LifeRatios(List<Row> terms, Optional<Double> fit) {
  /** The rows of a sample without covariates that a few seconds can pass through. */
  private static final double BUDGET = 5e7;

  /** One ratio. Everything is NaN if it is not estimable. */
  public record Row(double estimate, double low, double high, double pValue) {
    static final Row UNKNOWN = new Row(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    static Row of(LifeRatio found) {
      Estimate ratio = found.log().map(Math::exp);
      double pValue = 2 * StandardNormal.upperTail(found.z());
      return new Row(ratio.estimate(), ratio.low(), ratio.high(), pValue);
    }
  }

  /** What the strata stand for. */
  public enum Strata {
    /** They are only adjusted for. */
    NUISANCE,
    /** They are the user's groups, and each is compared with the first. */
    GROUPS
  }

  /** Returns the ratios; empty if the Weibull model has no estimate. */
  public static Optional<LifeRatios> of(HazardModels models, Strata strata, double level) {
    Covariates all = models.assumptions().get(0).lifetimes().covariates();
    List<CovariateProfile> differences = new ArrayList<>();
    for (int j = 0; j < all.columns().length; j++) {
      differences.add(CovariateProfile.unitIncrease(j, all));
    }
    for (int s = 1; strata == Strata.GROUPS && s < all.strata(); s++) {
      double[] contrast = new double[all.strata()];
      contrast[0] = -1;
      contrast[s] = 1;
      differences.add(new CovariateProfile(new double[all.columns().length], contrast));
    }
    return models
        .estimated(Families.WEIBULL)
        .map(fits -> rows(fits, differences, level))
        .map(rows -> new LifeRatios(rows, models.goodnessOfFit(Families.WEIBULL)));
  }

  /**
   * Returns the ratio of two lives that were estimated independently. On the log scale, the
   * distances to their limits are added in quadrature (Zou and Donner 2008, "Construction of
   * confidence limits about effect measures").
   */
  public static Estimate quotient(Estimate numerator, Estimate denominator) {
    Estimate logNumerator = numerator.map(Math::log);
    Estimate logDenominator = denominator.map(Math::log);
    if (Double.isNaN(logNumerator.estimate() - logDenominator.estimate())) {
      return new Estimate(
          Double.NaN, numerator.low() / denominator.high(), numerator.high() / denominator.low());
    }
    return logNumerator
        .map(log -> log - logDenominator.estimate())
        .plusErrorOf(logDenominator.map(log -> -log))
        .map(Math::exp);
  }

  private static List<Row> rows(
      AcrossAssumptions<ParametricFit> fits, List<CovariateProfile> differences, double level) {
    double budget = BUDGET / fits.assumptions().size();
    AcrossAssumptions<List<Optional<LifeRatio>>> each =
        fits.map(fit -> LifeRatio.of(fit, differences, level, budget));
    IntFunction<Optional<LifeRatio>> spanning =
        k ->
            each.first()
                .get(k)
                .flatMap(
                    any ->
                        each.found()
                            .flatMap(all -> all.get(k).stream())
                            .reduce(LifeRatio::spanning));
    return IntStream.range(0, differences.size())
        .mapToObj(k -> spanning.apply(k).map(Row::of).orElse(Row.UNKNOWN))
        .toList();
  }
}
