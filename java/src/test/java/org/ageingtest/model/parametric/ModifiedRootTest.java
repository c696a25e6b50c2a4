package org.ageingtest.model.parametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.model.parametric.Studies.MOTORS;
import static org.ageingtest.model.parametric.Studies.MOTORS_BIAS;
import static org.ageingtest.model.parametric.Studies.Z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;

/** Confidence limits, against the modified root of a likelihood that has the estimand first. */
class ModifiedRootTest {
  /** A search ends within 0.02 of the root, over which the correction may move a fifth as much. */
  static final double CLOSE = 0.004;

  private static final double MARGIN = MOTORS_BIAS / 2 * FastMath.atanh(MOTORS_BIAS / 2);

  private final ParametricFit fit = Studies.fit("weibull", MOTORS);

  /** Takes the log shape and the log scale at a covariate of 2. The coefficients come last. */
  private static SlowLikelihood motors(
      ToDoubleFunction<double[]> logShape, ToDoubleFunction<double[]> logScale) {
    return new SlowLikelihood(
        MOTORS,
        (row, p) -> {
          double shift = p[2] * (row.x()[0] - 2) + p[3] * row.stratum();
          return Textbook.weibull(
                  Math.exp(logShape.applyAsDouble(p)), Math.exp(logScale.applyAsDouble(p) + shift))
              .logLikelihood(row);
        });
  }

  private double logShape() {
    return Math.log(new ShapeProfile(fit).estimate());
  }

  @Test
  void aQuantileOfAUnitOutsideTheDataHasTheLimitsOfTheDefinition() {
    CovariateProfile hot = new CovariateProfile(new double[] {2}, new double[] {1, 0});
    for (double probability : new double[] {0.01, 0.7}) {
      Estimate limits = fit.limits(Estimand.logRemainingLife(0, probability), hot, 0.9);
      SlowLikelihood slow =
          motors(p -> p[1], p -> p[0] - Math.log(-Math.log1p(-probability)) / Math.exp(p[1]));
      double[] start = {limits.estimate(), logShape(), new Coefficients(fit).estimates().get(1), 0};
      assertEquals(slow.best(start, 0)[0], limits.estimate(), 1e-5);
      assertEquals(Z + MARGIN, slow.modifiedRoot(start, limits.low()), CLOSE);
      assertEquals(Z + MARGIN, slow.modifiedRoot(start, limits.high()), CLOSE);
    }
  }

  @Test
  void aRemainingLifeAndASurvivalProbabilityGiveEachOthersLimits() {
    CovariateProfile unit = fit.frame().typicalUnit();
    Estimate life = fit.limits(Estimand.logRemainingLife(40, 0.3), unit, 0.9).map(Math::exp);
    double logHazard = Math.log(-Math.log(0.7));
    DoubleFunction<Estimate> hazard =
        time -> fit.limits(Estimand.logCumulativeHazard(40, 40 + time), unit, 0.9);
    assertEquals(logHazard, hazard.apply(life.estimate()).estimate(), 1e-9);
    assertEquals(logHazard, hazard.apply(life.low()).high(), CLOSE);
    assertEquals(logHazard, hazard.apply(life.high()).low(), CLOSE);
  }

  @Test
  void onlyTheLowerLimitOfAShapeAllowsForTheFittedRates() {
    Estimate shape = new ShapeProfile(fit).limits(0.9).map(Math::log);
    SlowLikelihood slow = motors(p -> p[0], p -> p[1]);
    double[] start = {shape.estimate(), 2, -1.5, 0};
    assertEquals(Z + MARGIN, slow.modifiedRoot(start, shape.low()), CLOSE);
    assertEquals(Z, slow.modifiedRoot(start, shape.high()), CLOSE);
  }

  @Test
  void aRatioOfLivesHasProfileLimitsOrWithoutABudgetWaldLimits() {
    List<CovariateProfile> increase =
        List.of(new CovariateProfile(new double[] {1}, new double[2]));
    SlowLikelihood slow =
        new SlowLikelihood(
            MOTORS,
            (row, p) ->
                Textbook.weibull(
                        Math.exp(p[1]), Math.exp(p[2] + p[0] * row.x()[0] + p[3] * row.stratum()))
                    .logLikelihood(row));
    double[] best = slow.best(new double[] {-1.5, 0.6, 5, 0}, 0);
    // A pass takes 12 rows and 4 patterns, which count 2.05 each, and a ratio takes 8 passes.
    LifeRatio profile = LifeRatio.of(fit, increase, 0.9, 162).get(0).orElseThrow();
    assertEquals(best[0], profile.log().estimate(), 1e-5);
    assertEquals(Z + MARGIN, slow.modifiedRoot(best, profile.log().low()), CLOSE);
    assertEquals(Z + MARGIN, slow.modifiedRoot(best, profile.log().high()), CLOSE);
    assertEquals(slow.modifiedRoot(best, 0) - MARGIN, profile.z(), CLOSE);
    LifeRatio wald = LifeRatio.of(fit, increase, 0.9, 161).get(0).orElseThrow();
    double error = Math.sqrt(MatrixUtils.inverse(slow.information(best)).getEntry(0, 0));
    double firstOrder = 2 * FastMath.atanh(MOTORS_BIAS / 2);
    assertEquals(best[0] - (Z + firstOrder) * error, wald.log().low(), 1e-4);
    assertEquals(best[0] + (Z + firstOrder) * error, wald.log().high(), 1e-4);
    assertEquals(-best[0] / error - firstOrder, wald.z(), 1e-3);
    assertEquals(Math.min(profile.z(), wald.z()), profile.spanning(wald).z());
    assertEquals(0, profile.spanning(new LifeRatio(new Estimate(1, 0, 2), 2)).z());
  }

  @Test
  void anOverwhelmingRatioHasAScoreWhoseTailIsZero() {
    Row[] rows =
        IntStream.range(0, 20)
            .mapToObj(i -> failed((1 + i / 2) * (i % 2 == 0 ? 1 : 1000)).at(i % 2).times(500))
            .toArray(Row[]::new);
    CovariateProfile increase = new CovariateProfile(new double[] {1}, new double[1]);
    LifeRatio ratio =
        LifeRatio.of(Studies.fit("weibull", rows), List.of(increase), 0.9, 1e9)
            .get(0)
            .orElseThrow();
    assertEquals(Math.log(1000), ratio.log().estimate(), 1e-6);
    assertTrue(ratio.z() > 40, ratio.toString());
  }

  @Test
  void aGompertzSlopeOfEitherSignHasTheLimitsOfTheDefinition() {
    for (double late : new double[] {7.5, 60}) {
      Row[] rows = {
        failed(2).from(1),
        failed(3).from(1).times(2),
        between(4, 4.1).from(2),
        between(5, 7).from(1),
        failed(6).from(3),
        censored(late).from(1).times(2)
      };
      Estimate slope = new Coefficients(Studies.fit("gompertz", rows)).limits(0.9).get(1);
      SlowLikelihood slow =
          new SlowLikelihood(
              rows,
              (row, p) -> Textbook.gompertz(Math.exp(p[1] - 4 * p[0]), p[0]).logLikelihood(row));
      double[] start = {slope.estimate(), -1.5};
      assertEquals(Z, slow.modifiedRoot(start, slope.low()), CLOSE);
      assertEquals(Z, slow.modifiedRoot(start, slope.high()), CLOSE);
    }
  }

  @Test
  void theCorrectionOfATestFadesOutAtZero() {
    assertEquals(0, ModifiedRoot.forTest(0, 0.3));
    assertEquals(0.4, ModifiedRoot.forTest(0.25, 0.3), 1e-15);
    assertEquals(2.3, ModifiedRoot.forTest(2, 0.3), 1e-15);
  }
}
