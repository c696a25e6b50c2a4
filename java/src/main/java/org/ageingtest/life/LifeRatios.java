package org.ageingtest.life;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.ParametricFit;
import org.ageingtest.fit.Ratio;
import org.ageingtest.fit.Unit;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.rounding.AcrossReadings;

/**
 * How many times as long units last, under one Weibull shape k: a coefficient b of the log hazard
 * multiplies every life by exp(-b / k).
 *
 * @param terms one for each covariate, and then for any strata against the first
 * @param fit the p-value of the check of that model
 */
public record LifeRatios(List<Term> terms, Optional<Double> fit) {
  /** The rows of a plain sample that a few seconds pass through. */
  private static final double BUDGET = 5e7;

  /** One ratio. All is NaN if the data say nothing of it. */
  public record Term(double estimate, double low, double high, double pValue) {
    static final Term UNKNOWN = new Term(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    static Term of(Ratio found) {
      Estimate ratio = found.log().map(Math::exp);
      return new Term(
          ratio.estimate(), ratio.low(), ratio.high(), 2 * StandardNormal.upperTail(found.score()));
    }
  }

  /** Whether the strata are to be compared, as they are if they stand for groups. */
  public enum Strata {
    NUISANCE,
    GROUPS
  }

  /** Empty if the Weibull has no peak. */
  public static Optional<LifeRatios> of(HazardModels models, Strata strata, double level) {
    Unit typical = models.typical();
    int columns = typical.covariates().length;
    List<Unit> differences = new ArrayList<>();
    for (int k = 0;
        k < columns + (strata == Strata.GROUPS ? typical.strata().length - 1 : 0);
        k++) {
      Unit difference = new Unit(new double[columns], new double[typical.strata().length]);
      if (k < columns) {
        difference.covariates()[k] = 1;
      } else {
        difference.strata()[0] = -1;
        difference.strata()[k - columns + 1] = 1;
      }
      differences.add(difference);
    }
    return models
        .peaked()
        .map(fits -> new LifeRatios(terms(fits, differences, level), models.check()));
  }

  private static List<Term> terms(
      AcrossReadings<ParametricFit> fits, List<Unit> differences, double level) {
    AcrossReadings<List<Optional<Ratio>>> each =
        fits.map(fit -> fit.ratios(differences, level, BUDGET / fits.readings().size()));
    IntFunction<Optional<Ratio>> joined =
        k ->
            each.first()
                .get(k)
                .map(
                    first ->
                        each.found()
                            .flatMap(all -> all.get(k).stream())
                            .reduce(first, Ratio::spanning));
    return IntStream.range(0, differences.size())
        .mapToObj(k -> joined.apply(k).map(Term::of).orElse(Term.UNKNOWN))
        .toList();
  }

  /**
   * The ratio of two lives that were estimated apart. Its limits add the squares of their own
   * reaches, after Zou and Donner (2008), "Construction of confidence limits about effect
   * measures".
   */
  public static Estimate quotient(Estimate one, Estimate other) {
    Estimate top = one.map(Math::log);
    Estimate bottom = other.map(Math::log);
    double log = top.estimate() - bottom.estimate();
    if (Double.isNaN(log)) {
      return new Estimate(log, one.low() / other.high(), one.high() / other.low());
    }
    return top.map(own -> own - bottom.estimate())
        .withError(bottom.map(own -> -own))
        .map(Math::exp);
  }
}
