package org.ageingtest.reliability;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.reliability.Samples.models;
import static org.ageingtest.reliability.Samples.quantiles;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ageingtest.Calculus;
import org.ageingtest.Textbook;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mean lives and one-sided limits, against integrals, direct likelihoods and exact formulas. */
class MeanLifeTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static Lives lives(
      HazardModels models, String model, double survived, double level, Bound bound) {
    return Samples.lives(
        models,
        new Lives.Options(
            model, Optional.empty(), Optional.of(survived), level, bound, HazardTrend.CHANGING));
  }

  private static Answer mean(HazardModels models, String model, double survived, double until) {
    return lives(models, model, survived, 0.9, Bound.BOTH)
        .means(models.typicalUnit(), new double[] {until})
        .get(0);
  }

  @Test
  void eachModelsRestrictedMeanIsTheAreaUnderItsCurve() {
    HazardModels models =
        models(quantiles(Textbook.weibull(3, 10).mixedWith(0.4, Textbook.weibull(4, 60)), 60, 60));
    for (SurvivalFamily family : Families.ALL) {
      Textbook life = Samples.fitted(models, family.name());
      Answer found = mean(models, family.name(), 5, 80);
      assertEquals(5 + Calculus.integral(life::s, 5, 80, 3000) / life.s(5), found.estimate(), 1e-3);
      assertTrue(5 < found.low() && found.low() < found.estimate() && found.high() < 80);
      assertEquals(Extrapolation.BEYOND_DATA, found.extrapolation());
      assertEquals(Extrapolation.NONE, mean(models, family.name(), 5, 60).extrapolation());
    }
  }

  @Test
  void aLognormalMeanHasTheLimitsOfCoxsFormula() {
    HazardModels models =
        models(quantiles(Textbook.reported("lognormal", new double[] {2, 0}, 0), 900, INFINITY));
    Estimate log = mean(models, "lognormal", 0, INFINITY).interval().map(Math::log);
    // The log mean is μ + σ² / 2, whose variance is (σ² + σ⁴ / 2) / n.
    double halfWidth = 1.645 * Math.sqrt(1.5 / 900);
    assertArrayEquals(
        new double[] {2.5, 2.5 - halfWidth, 2.5 + halfWidth},
        new double[] {log.estimate(), log.low(), log.high()},
        2 * halfWidth / 30);
  }

  @Test
  void aMeanThatMayBeInfiniteKeepsItsLowerLimit() {
    // With a constant hazard, a Gompertz slope below 0 is plausible, and so is a defective part.
    HazardModels constant = models(quantiles(Textbook.weibull(1, 10), 200, 15));
    double exponential = mean(constant, "exponential", 0, INFINITY).low();
    for (String model : List.of("gompertz", "defective")) {
      Answer found = mean(constant, model, 0, INFINITY);
      assertEquals(INFINITY, found.high());
      assertTrue(
          0.9 * exponential < found.low() && found.low() < exponential * 1.01, found.toString());
    }
    HazardModels wearOut = models(quantiles(Textbook.weibull(3, 10), 50, INFINITY));
    assertTrue(mean(wearOut, "gompertz", 0, INFINITY).high() < 11);
    assertTrue(mean(wearOut, "loglogistic", 0, INFINITY).high() < 11);
    // The defective fit is then the Weibull, but a few units that never fail cannot be ruled out.
    Answer atBound = mean(wearOut, "defective", 0, INFINITY);
    assertEquals(mean(wearOut, "weibull", 0, INFINITY).estimate(), atBound.estimate(), 1e-4);
    assertEquals(INFINITY, atBound.high());

    HazardModels cured =
        models(
            Samples.join(
                quantiles(Textbook.weibull(2, 10), 40, INFINITY), censored(90).times(400)));
    assertEquals(
        new Estimate(Double.NaN, INFINITY, INFINITY), mean(cured, "auto", 0, INFINITY).interval());
    HazardModels falling = models(quantiles(Textbook.weibull(0.8, 10), 20, 8));
    Answer unknown = mean(falling, "gompertz", 0, INFINITY);
    assertTrue(
        Double.isNaN(unknown.estimate()) && unknown.low() > 4 && unknown.low() < 20,
        unknown.toString());
  }

  @Test
  void aNonparametricRestrictedMeanIsTheMeanOfTheCappedLives() {
    HazardModels models = models(failed(1), failed(3), failed(4), failed(8), censored(10).times(4));
    assertEquals((1 + 3 + 4 + 5 * 6) / 8.0, mean(models, "none", 0, 6).estimate(), 1e-12);
    assertEquals((4 + 8 + 4 * 10) / 6.0, mean(models, "none", 3.5, 10).estimate(), 1e-12);
    // Past the data, the upper limit lets the survivors work on, and the lower lets them fail.
    Answer atEnd = mean(models, "none", 0, 10);
    Answer beyond = mean(models, "none", 0, 12);
    double surviving = new BetaDistribution(5, 4).inverseCumulativeProbability(0.95);
    assertTrue(Double.isNaN(beyond.estimate()));
    assertEquals(atEnd.low(), beyond.low());
    assertEquals(atEnd.high() + 2 * surviving, beyond.high(), 1e-6);
    // Within an interval the curve is straight: from 1 at age 0 to 0.6 at age 1.
    HazardModels inspected = models(between(0, 2).times(8), between(2, 3), censored(3));
    assertEquals(0.8, mean(inspected, "none", 0, 1).estimate(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "weibull", "none"})
  void aOneSidedLimitIsThatOfTheIntervalWithTwiceTheError(String model) {
    HazardModels models = models(quantiles(Textbook.weibull(2, 10), 60, 12));
    CovariateProfile unit = models.typicalUnit();
    List<Function<Lives, Answer>> questions =
        List.of(
            lives -> lives.quantiles(unit, new double[] {0.2}).get(0),
            lives -> lives.survivals(unit, new double[] {8}).get(0),
            lives -> lives.means(unit, new double[] {11}).get(0));
    double[][] ranges = {{1, INFINITY}, {0, 1}, {1, 11}};
    for (int k = 0; k < 3; k++) {
      Answer both = questions.get(k).apply(lives(models, model, 1, 0.8, Bound.BOTH));
      assertEquals(
          new Estimate(both.estimate(), both.low(), ranges[k][1]),
          questions.get(k).apply(lives(models, model, 1, 0.9, Bound.LOWER)).interval());
      assertEquals(
          new Estimate(both.estimate(), ranges[k][0], both.high()),
          questions.get(k).apply(lives(models, model, 1, 0.9, Bound.UPPER)).interval());
      Answer median = questions.get(k).apply(lives(models, model, 1, 0.5, Bound.LOWER));
      assertTrue(both.low() < median.low() && median.low() <= both.estimate());
    }
    List<Horizon> horizon = List.of(new Horizon(1, 12, new double[] {40}));
    Answer both =
        Samples.forecaster(models, model, 0.8, Bound.BOTH).forecast(horizon).get(0).count();
    assertEquals(
        new Estimate(both.estimate(), both.low(), 40),
        Samples.forecaster(models, model, 0.9, Bound.LOWER)
            .forecast(horizon)
            .get(0)
            .count()
            .interval());
  }
}
