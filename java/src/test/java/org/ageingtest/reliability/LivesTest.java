package org.ageingtest.reliability;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.reliability.Samples.lives;
import static org.ageingtest.reliability.Samples.models;
import static org.ageingtest.reliability.Samples.quantiles;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.sample.InputException;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

/** Quantiles, survival and the mean, against direct likelihoods and exact distributions. */
class LivesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double Z = 1.6448536;
  private static final Textbook WEIBULL = Textbook.weibull(2, 100);

  /** Two populations, which no Weibull fits. */
  static final Textbook MIXED = Textbook.weibull(3, 10).mixedWith(0.4, Textbook.weibull(6, 100));

  static Answer quantile(HazardModels models, String model, double probability) {
    return lives(models, model).quantiles(models.typicalUnit(), new double[] {probability}).get(0);
  }

  static Answer survival(Lives lives, CovariateProfile unit, double age) {
    return lives.survivals(unit, new double[] {age}).get(0);
  }

  /** With d failures, the limits differ from Wald's by about 1 / sqrt(d) of their width. */
  private static void assertWald(Row[] rows, ToDoubleFunction<double[]> f, Estimate found) {
    ToDoubleFunction<double[]> likelihood = Samples.weibullLikelihood(rows);
    double[] best = Calculus.argmax(likelihood, new double[] {4.6, 2}, 0);
    double halfWidth = Z * Calculus.standardError(likelihood, best, f);
    double tolerance = 2 * halfWidth / Math.sqrt(Arrays.stream(rows).filter(Row::fails).count());
    assertEquals(f.applyAsDouble(best), found.estimate(), 1e-5);
    assertEquals(found.estimate() - halfWidth, found.low(), tolerance);
    assertEquals(found.estimate() + halfWidth, found.high(), tolerance);
  }

  @Test
  void aWeibullThatFitsGivesEveryAnswer() {
    Row[] rows = quantiles(WEIBULL, 600, 120);
    HazardModels models = models(rows);
    Lives.Summary summary = lives(models, "weibull").summary(jobs -> {});
    assertWald(
        rows, p -> p[0] + Math.log(-Math.log(0.9)) / p[1], summary.b10().interval().map(Math::log));
    assertWald(rows, p -> p[0], summary.scale().orElseThrow().map(Math::log));
    assertWald(
        rows, p -> p[0] + Gamma.logGamma(1 + 1 / p[1]), summary.mean().interval().map(Math::log));
    assertEquals("weibull", summary.b10().model().name());
    assertFalse(
        summary.b10().extrapolation().equals(Extrapolation.BEYOND_DATA)
            || summary.outlasting().isPresent());
    assertTrue(summary.mean().extrapolation().equals(Extrapolation.BEYOND_DATA));
    assertFalse(
        lives(models(quantiles(WEIBULL, 100, 200)), "auto")
            .summary(jobs -> {})
            .mean()
            .extrapolation()
            .equals(Extrapolation.BEYOND_DATA));
    Lives survivors =
        lives(
            models,
            new Lives.Options(
                "weibull",
                Optional.empty(),
                Optional.of(50.0),
                0.9,
                Bound.BOTH,
                HazardTrend.CHANGING));
    Answer late = survival(survivors, models.typicalUnit(), 150);
    assertWald(
        rows,
        p -> Math.log(Math.pow(150, p[1]) - Math.pow(50, p[1])) - p[0] * p[1],
        late.interval().map(s -> Math.log(-Math.log(s))));
    assertTrue(late.extrapolation().equals(Extrapolation.BEYOND_DATA));
    assertEquals(new Estimate(1, 1, 1), survival(survivors, models.typicalUnit(), 50).interval());
    assertEquals(
        150,
        survivors
            .quantiles(models.typicalUnit(), new double[] {1 - late.estimate()})
            .get(0)
            .estimate(),
        1e-6);
  }

  @Test
  void aNamedModelGivesItsOwnFormulaWhetherOrNotItFits() {
    HazardModels models = models(quantiles(MIXED, 100, 90));
    for (SurvivalFamily family : Families.ALL) {
      Textbook fitted = Samples.fitted(models, family.name());
      Answer life = quantile(models, family.name(), 0.3);
      assertEquals(fitted.ageAtSurvival(0.7), life.estimate(), 1e-6);
      assertTrue(0 < life.low() && life.low() < life.estimate() && life.estimate() < life.high());
      assertEquals(family.name(), life.model().name());
      assertEquals(!family.name().equals("mixture"), life.model().contradicted(), family.name());
      double[] hazard =
          lives(models, family.name())
              .fittedCumulativeHazards(models.typicalUnit(), new double[] {40});
      assertEquals(-Math.log(fitted.s(40)), hazard[0], 1e-9);
    }
  }

  @Test
  void oneAnswerOutsideTheNonparametricIntervalIsMarkedAndKeepsItsModel() {
    // No unit fails before age 12, which the goodness-of-fit test hardly sees.
    Row[] rows =
        Samples.each(
            quantiles(WEIBULL, 400, 150),
            row -> row.time() < 12 ? failed(12 + row.time() / 100) : row);
    HazardModels models = models(rows);
    for (String model : List.of("auto", "weibull")) {
      List<Answer> answers =
          lives(models, model).survivals(models.typicalUnit(), new double[] {11.9, 80});
      assertEquals(
          List.of("weibull", "weibull"), answers.stream().map(one -> one.model().name()).toList());
      // The Weibull's estimate is outside the band, but the default interval reaches into it.
      assertEquals(
          List.of(model.equals("weibull"), false),
          answers.stream().map(one -> one.model().contradicted()).toList());
      assertEquals(
          List.of(Extrapolation.BEFORE_FIRST_FAILURE, Extrapolation.NONE),
          answers.stream().map(Answer::extrapolation).toList());
    }
    assertTrue(quantile(models, "weibull", 0.012).model().contradicted());
    Lives turning = lives(models, Lives.Options.at(0.9, HazardTrend.TURNING));
    assertEquals("none", turning.summary(jobs -> {}).b10().model().name());
  }

  @Test
  void withCovariatesTheFirstFailureIsCountedInEachUnitsOwnAges() {
    Row[] frail = Samples.each(quantiles(Textbook.weibull(2, 10), 50, INFINITY), row -> row.at(1));
    HazardModels models =
        models(
            Samples.join(frail, Samples.each(quantiles(WEIBULL, 50, INFINITY), row -> row.at(0))));
    // The first failures are at the ages 1 and 10.
    for (int x = 0; x < 2; x++) {
      CovariateProfile unit = new CovariateProfile(new double[] {x}, new double[] {1});
      assertEquals(
          x == 0 ? Extrapolation.BEFORE_FIRST_FAILURE : Extrapolation.NONE,
          survival(lives(models, "auto"), unit, 5).extrapolation());
    }
  }

  @Test
  void aKnownShapeGivesWeibayesLimitsWithoutAFailure() {
    HazardModels models = models(censored(100).times(22));
    Lives known =
        lives(
            models,
            new Lives.Options(
                "auto", Optional.of(2.0), Optional.empty(), 0.8, Bound.BOTH, HazardTrend.CHANGING));
    Answer b10 = known.quantiles(models.typicalUnit(), new double[] {0.1}).get(0);
    assertEquals(100 * Math.sqrt(22 * Math.log(0.9) / Math.log(0.1)), b10.low(), 1e-6);
    assertTrue(
        Double.isNaN(b10.estimate())
            && b10.high() == INFINITY
            && b10.extrapolation().equals(Extrapolation.BEYOND_DATA));
    // The success-run formula gives the reliability that 22 units show at one-sided 95%.
    Lives.SurvivalBound shown =
        lives(models, "auto").summary(jobs -> {}).outlasting().orElseThrow();
    assertEquals(100, shown.age());
    assertEquals(Math.pow(0.05, 1 / 22.0), shown.low(), 1e-8);
    assertTrue(
        Double.isNaN(
            lives(models, "auto")
                .fittedCumulativeHazards(models.typicalUnit(), new double[] {9})[0]));
  }

  @Test
  void aNamedModelWithNoEstimateIsRefusedWithTheCause() {
    Map<String, HazardModels> causes =
        Map.of(
            "fewer than 3 failures", models(failed(5), censored(9)),
            "no maximum", models(failed(5).times(3), censored(4)),
            "too many rates",
                models(
                    IntStream.range(0, 40)
                        .mapToObj(i -> failed(1 + i).in(i / 2))
                        .toArray(Row[]::new)));
    causes.forEach(
        (cause, models) -> {
          String message =
              assertThrows(InputException.class, () -> quantile(models, "lognormal", 0.1))
                  .getMessage();
          assertTrue(
              message.contains(cause)
                  && message.contains("\"lognormal\"")
                  && message.contains("\"none\""),
              message);
        });
    assertThrows(
        InputException.class,
        () -> lives(causes.get("no maximum"), Lives.Options.at(0.2, HazardTrend.CHANGING)));
  }

  @Test
  void aUnitWithCovariatesHasItsOwnCurveAndALevelWithoutFailuresHasNone() {
    Row[] rows =
        Samples.join(
            Samples.each(quantiles(WEIBULL, 150, INFINITY), row -> row.at(0, 0)),
            Samples.join(
                Samples.each(
                    quantiles(Textbook.weibull(2, 50), 150, INFINITY), row -> row.at(1, 0)),
                censored(9).at(0, 1)));
    HazardModels models = models(rows);
    CovariateProfile frail = new CovariateProfile(new double[] {1, 0}, new double[] {1});
    CovariateProfile zeroFailure = new CovariateProfile(new double[] {0, 1}, new double[] {1});
    for (String model : List.of("weibull", "none")) {
      Answer found = survival(lives(models, model), frail, 50);
      assertEquals(Math.exp(-1), found.estimate(), 0.01);
      // A proportion of 150 has the half-width 0.065, and all 300 units could at best give 0.046.
      assertEquals(0.062, (found.high() - found.low()) / 2, 0.016, model);
      assertEquals(
          50,
          lives(models, model).quantiles(frail, new double[] {1 - Math.exp(-1)}).get(0).estimate(),
          0.5);
      assertEquals(
          new Estimate(Double.NaN, 0, 1),
          survival(lives(models, model), zeroFailure, 50).interval());
    }
    LifeRatios ratios = LifeRatios.of(models, LifeRatios.Strata.NUISANCE, 0.9).orElseThrow();
    assertEquals(0.5, ratios.terms().get(0).estimate(), 1e-6);
    assertEquals(LifeRatios.Row.UNKNOWN, ratios.terms().get(1));
  }

  @Test
  void ifCoxsLikelihoodHasNoMaximumOnlyTheGroupsThemselvesHaveEstimates() {
    HazardModels models =
        models(IntStream.range(0, 40).mapToObj(i -> failed(1 + i).at(i / 20)).toArray(Row[]::new));
    Lives none = lives(models, "none");
    CovariateProfile between = models.typicalUnit();
    assertEquals(new Estimate(Double.NaN, 0, 1), survival(none, between, 10).interval());
    assertTrue(Double.isNaN(quantile(models, "none", 0.5).estimate()));
    assertTrue(Double.isNaN(none.summary(jobs -> {}).mean().estimate()));
    assertEquals(
        Costs.Reason.UNKNOWN,
        none.replacements(between, new double[] {9}, INFINITY).get(0).policy().reason());
    // In either group, half have failed. The binomial limits are 0.30 and 0.70.
    for (int group = 0; group < 2; group++) {
      Answer half =
          survival(
              none,
              new CovariateProfile(new double[] {group}, new double[] {1}),
              10.5 + 20 * group);
      assertArrayEquals(
          new double[] {0.5, 0.3, 0.7},
          new double[] {half.estimate(), half.low(), half.high()},
          0.03);
    }
  }

  @Test
  void plottingPositionsLieAtTheMiddleOfEachStepOrAtTheEndOfAnInterval() {
    PlottingPositions exact =
        lives(models(failed(1), failed(2).times(2), failed(5)), "auto").plottingPositions();
    assertArrayEquals(new double[] {1, 2, 5}, exact.age());
    assertArrayEquals(new double[] {0.125, 0.5, 0.875}, exact.failed(), 1e-12);
    HazardModels inspected =
        models(between(0, 1).times(2), between(1, 3).times(3), censored(3).times(5));
    assertArrayEquals(
        new double[] {0.2, 0.5}, lives(inspected, "auto").plottingPositions().failed(), 1e-7);
    // Under left truncation, the model supplies the proportion that failed before observation.
    Row[] late =
        Arrays.stream(quantiles(WEIBULL, 2000, INFINITY))
            .filter(r -> r.time() > 50)
            .map(r -> r.from(50))
            .toArray(Row[]::new);
    PlottingPositions many = lives(models(late), "auto").plottingPositions();
    assertTrue(many.age().length < 300 && many.age().length > 100);
    assertEquals(late[0].time(), many.age()[many.age().length - 1]);
    for (int k = 0; k < many.age().length; k++) {
      assertEquals(1 - WEIBULL.s(many.age()[k]), many.failed()[k], 0.002);
    }
  }
}
