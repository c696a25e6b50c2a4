package org.ageingtest.reliability;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.reliability.Samples.lives;
import static org.ageingtest.reliability.Samples.models;
import static org.ageingtest.reliability.Samples.quantiles;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ageingtest.Calculus;
import org.ageingtest.Textbook;
import org.ageingtest.reliability.Costs.Policy;
import org.ageingtest.reliability.Costs.Reason;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replacement ages, against a direct minimisation of the cost. */
class CostsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Textbook WEAR = Textbook.weibull(3, 100);

  private static Replacement replacement(
      HazardModels models, String model, double ratio, double wearOutEnds) {
    return lives(models, model)
        .replacements(models.typicalUnit(), new double[] {ratio}, wearOutEnds)
        .get(0);
  }

  private static Policy policy(HazardModels models, String model, double ratio) {
    return replacement(models, model, ratio, INFINITY).policy();
  }

  private static double cost(Textbook life, double ratio, double age) {
    return (1 + (ratio - 1) * (1 - life.s(age))) / Calculus.integral(life::s, 0, age, 2000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"weibull", "lognormal", "loglogistic", "gompertz", "competing"})
  void aModelsBestAgeMinimisesItsCost(String model) {
    HazardModels models = models(quantiles(WEAR.competingWith(Textbook.weibull(1, 900)), 60, 130));
    Textbook fitted = Samples.fitted(models, model);
    double best = Calculus.argmax(age -> -cost(fitted, 8, age), 10, 100);
    double least = cost(fitted, 8, best);
    Policy policy = policy(models, model, 8);
    assertEquals(Reason.PAYS, policy.reason());
    assertEquals(best, policy.age(), 1e-3 * best);
    assertEquals(least, policy.cost(), 1e-4 * least);
    assertEquals(1 - least / cost(fitted, 8, 5000), policy.saving(), 1e-3);
    // Neighbouring knots differ by 1% in cumulative hazard, and so by less in cost.
    assertEquals(1.05, cost(fitted, 8, policy.low()) / least, 0.005);
    assertEquals(1.05, cost(fitted, 8, policy.high()) / least, 0.005);
    double[] ages = policy.curve().age();
    assertTrue(ages.length > 100 && ages.length <= 301 && ages[0] < policy.low());
    assertTrue(policy.curve().cost()[0] < 4 * policy.curve().never());
    assertEquals(policy.cost(), StatUtils.min(policy.curve().cost()));
    assertEquals(-5, Math.log(fitted.s(ages[ages.length - 1])), 0.3);
  }

  @Test
  void aRepairedSystemHasBarlowAndHuntersAge() {
    HazardModels log = Samples.log(3, 100, 30, 52, 66, 79, 88, 97);
    double shape = 6 / DoubleStream.of(30, 52, 66, 79, 88, 97).map(t -> Math.log(100 / t)).sum();
    double best = 100 * Math.pow(6 * 0.5 * (shape - 1), -1 / shape);
    Policy policy = policy(log, "weibull", 0.5);
    assertEquals(best, policy.age(), 1e-4 * best);
    assertEquals(shape / (shape - 1) / best, policy.cost(), 1e-6);
    assertTrue(Double.isNaN(policy.saving()));
    // At the second event, the mean cumulative function steps from 1 to 2 in three equal parts.
    assertEquals((1 + 0.5 * 1.5) / 52, policy(log, "none", 0.5).cost(), 1e-6);
  }

  @Test
  void aNonparametricCurveIsCostedAtTheMiddleOfEachStep() {
    // At age 8, survival is 5/8 midway down its step, and the trapezoids give the time in service.
    Policy policy = policy(models(failed(6), failed(8), failed(9), failed(10)), "none", 1.5);
    double inService = 6 * (1 + 7 / 8.0) / 2 + 2 * (7 / 8.0 + 5 / 8.0) / 2;
    assertEquals(8, policy.age());
    assertEquals((1 + 0.5 * 3 / 8) / inService, policy.cost(), 1e-12);
    assertEquals(1.5 / (inService + 0.5 + 0.25), policy.curve().never(), 1e-12);
  }

  @Test
  void pastTheDataANonparametricHazardIsHeldAtItsMeanSinceTheBestAge() {
    Policy policy = policy(models(quantiles(WEAR, 1000, 100)), "none", 8);
    double rate =
        (WEAR.s(policy.age()) - WEAR.s(100)) / Calculus.integral(WEAR::s, policy.age(), 100, 1000);
    double mean = Calculus.integral(WEAR::s, 0, 100, 1000) + WEAR.s(100) / rate;
    assertEquals(8 / mean, policy.curve().never(), 1e-3 * 8 / mean);
    assertEquals(Calculus.argmax(age -> -cost(WEAR, 8, age), 10, 100), policy.age(), 0.5);
  }

  @Test
  void runningToFailureHasItsReason() {
    HazardModels wear = models(quantiles(WEAR, 60, 130));
    assertEquals(Reason.CHEAP, policy(wear, "weibull", 1).reason());
    assertEquals(Reason.SLIGHT, policy(wear, "exponential", 8).reason());
    assertEquals(Reason.SLIGHT, policy(wear, "weibull", 1.05).reason());
    assertEquals(Reason.UNSHOWN, replacement(wear, "weibull", 8, 0).policy().reason());
    assertEquals(Reason.FALLS, replacement(wear, "weibull", 8, 20).policy().reason());
    HazardModels early = models(quantiles(WEAR, 300, 50));
    assertEquals(Reason.UNREACHED, policy(early, "none", 2).reason());
    assertTrue(
        replacement(early, "weibull", 2, INFINITY)
            .extrapolation()
            .equals(Extrapolation.BEYOND_DATA));
    assertFalse(
        replacement(wear, "weibull", 8, INFINITY)
            .extrapolation()
            .equals(Extrapolation.BEYOND_DATA));
    assertEquals(INFINITY, policy(wear, "weibull", 1.4).high());
    // If some units never fail, running to failure costs nothing in the long run.
    Policy defective =
        policy(
            models(Samples.join(quantiles(WEAR, 40, 500), censored(500).times(40))),
            "defective",
            8);
    assertEquals(
        List.of(Reason.FALLS, INFINITY, 0.0),
        List.of(defective.reason(), defective.age(), defective.cost()));
  }

  @Test
  void theDefaultUsesTheModelThatGivesTheEstimates() {
    assertEquals(
        "weibull",
        replacement(models(quantiles(WEAR, 60, 130)), "auto", 8, INFINITY).model().name());
    HazardModels bathtub =
        models(
            quantiles(
                Textbook.weibull(0.5, 900).competingWith(Textbook.weibull(8, 100)), 200, 130));
    assertEquals("competing", replacement(bathtub, "auto", 8, INFINITY).model().name());
    assertEquals(policy(bathtub, "competing", 8).age(), policy(bathtub, "auto", 8).age());
    Textbook two = Textbook.weibull(9, 40).mixedWith(0.3, Textbook.weibull(9, 120));
    HazardModels three = models(quantiles(Textbook.weibull(9, 10).mixedWith(0.1, two), 300, 130));
    assertEquals("none", replacement(three, "auto", 8, INFINITY).model().name());
    assertEquals(policy(three, "none", 8).age(), policy(three, "auto", 8).age());
  }
}
