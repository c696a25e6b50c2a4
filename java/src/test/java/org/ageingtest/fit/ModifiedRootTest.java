package org.ageingtest.fit;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Row;
import org.ageingtest.distribution.LifeDistribution.Gompertz;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;

/** Limits, against the modified root of a likelihood in which the quantity is a parameter. */
class ModifiedRootTest {
  private static final double Z = 1.6448536;

  /**
   * A search ends within 0.02 standard errors, over which the correction may move by a fifth as
   * much.
   */
  private static final double CLOSE = 0.004;

  private static final Row[] MOTORS = {
    failed(30).at(0),
    failed(52).times(2).at(0),
    failed(71).from(20).at(0),
    between(60, 75).from(10).at(0).in(1),
    censored(80).times(20).at(0),
    censored(90).times(3).at(0).in(1),
    failed(9).at(1),
    failed(21).times(3).at(1).in(1),
    between(0, 12).at(1).in(1),
    between(25, 40).times(2).at(1),
    failed(44).at(1).in(1),
    censored(45).at(1)
  };

  /** Thirteen of 37 fail, and three rates are fitted. The correction leaves this of their bias. */
  private static final double BIAS = 26.0 / 37 / Math.sqrt(13);

  private static final double LEFT = BIAS * FastMath.atanh(BIAS);

  private static final ParametricFit FIT = new ParametricFit(Row.of(MOTORS), HazardModel.WEIBULL);

  /** For parameters that give the Weibull at a covariate of 2, and then two log hazard ratios. */
  private static double root(
      BiFunction<Double, Double, Weibull> life, double[] start, double value) {
    return new SlowLikelihood(
            MOTORS,
            (row, p) ->
                SlowLikelihood.of(
                    row,
                    life.apply(p[0], p[1]).times(p[2] * (row.x()[0] - 2) + p[3] * row.stratum())))
        .modifiedRoot(start, value);
  }

  @Test
  void aFunctionOfAnUntestedUnitHasTheLimitsOfTheDefinition() {
    Unit hot = new Unit(new double[] {2}, new double[] {1, 0});
    List<ToDoubleFunction<Weibull>> functions =
        List.of(Weibull::logScale, life -> life.logMean(0), life -> life.logAge(0.01));
    Weibull found = (Weibull) FIT.distribution(hot).orElseThrow();
    for (ToDoubleFunction<Weibull> f : functions) {
      Estimate limits = FIT.limits(List.of(Quantity.of(hot, f)), 0.9).get(0).orElseThrow();
      assertEquals(f.applyAsDouble(found), limits.estimate(), 1e-6);
      BiFunction<Double, Double, Weibull> life =
          (log, w) -> new Weibull(Math.exp(w), log - f.applyAsDouble(new Weibull(Math.exp(w), 0)));
      double[] start = {limits.estimate(), Math.log(found.shape()), 3, 0};
      assertEquals(Z + LEFT, root(life, start, limits.low()), CLOSE);
      assertEquals(Z + LEFT, root(life, start, limits.high()), CLOSE);
    }
  }

  @Test
  void onlyTheLowerLimitOfAShapeAllowsForTheFittedRates() {
    Estimate shape = FIT.shape(0.9).map(Math::log);
    BiFunction<Double, Double, Weibull> life = (w, log) -> new Weibull(Math.exp(w), log);
    double[] start = {shape.estimate(), 2, 3, 0};
    assertEquals(Z + LEFT, root(life, start, shape.low()), CLOSE);
    assertEquals(Z, root(life, start, shape.high()), CLOSE);
  }

  @Test
  void soHasARatioOfLives() {
    Quantity ratio = Quantity.logRatio(new Unit(new double[] {1}, new double[2]));
    Estimate limits = FIT.limits(List.of(ratio), 0.9).get(0).orElseThrow();
    SlowLikelihood slow =
        new SlowLikelihood(
            MOTORS,
            (row, p) ->
                SlowLikelihood.of(
                    row,
                    new Weibull(Math.exp(p[1]), p[2] + p[0] * row.x()[0] + p[3] * row.stratum())));
    double[] start = {-1.5, 0.6, 5, 0};
    assertEquals(slow.best(start, 0)[0], limits.estimate(), 1e-5);
    assertEquals(Z + LEFT, slow.modifiedRoot(start, limits.low()), CLOSE);
    assertEquals(Z + LEFT, slow.modifiedRoot(start, limits.high()), CLOSE);
    Ratio exact = FIT.ratios(List.of(ratio.unit()), 0.9, 1e9).get(0).orElseThrow();
    assertEquals(limits, exact.log());
    assertEquals(slow.modifiedRoot(start, 0) - LEFT, exact.score(), CLOSE);
    // With no time to spare they are normal, and allow for all of the bias.
    Ratio normal = FIT.ratios(List.of(ratio.unit()), 0.9, 0).get(0).orElseThrow();
    double error =
        Math.sqrt(MatrixUtils.inverse(slow.information(slow.best(start, 0))).getEntry(0, 0));
    double whole = 2 * FastMath.atanh(BIAS);
    assertEquals(limits.estimate() - (Z + whole) * error, normal.log().low(), 1e-4);
    assertEquals(limits.estimate() + (Z + whole) * error, normal.log().high(), 1e-4);
    assertEquals(-limits.estimate() / error - whole, normal.score(), 1e-3);
    assertEquals(Math.min(exact.score(), normal.score()), exact.spanning(normal).score());
    assertEquals(0, exact.spanning(new Ratio(new Estimate(1, 0, 2), 2)).score());
  }

  @Test
  void soHasAGompertzSlopeOfEitherSign() {
    for (double late : new double[] {7.5, 60}) {
      Row[] rows = {
        failed(2).from(1),
        failed(3).from(1).times(2),
        between(4, 4.1).from(2),
        between(5, 7).from(1),
        failed(6).from(3),
        censored(late).from(1).times(2)
      };
      Estimate slope = new ParametricFit(Row.of(rows), HazardModel.GOMPERTZ).shape(0.9);
      SlowLikelihood slow =
          new SlowLikelihood(
              rows, (row, p) -> SlowLikelihood.of(row, new Gompertz(p[0], 4, Math.exp(p[1]))));
      double[] start = {slope.estimate(), -1.5};
      assertEquals(Z, slow.modifiedRoot(start, slope.low()), CLOSE);
      assertEquals(Z, slow.modifiedRoot(start, slope.high()), CLOSE);
    }
  }

  @Test
  void aLevelInWhichNothingFailsIsLeftOutAndHasNoLife() {
    Row[] alike = {failed(3), failed(5), failed(6), failed(9), failed(12), censored(14).times(2)};
    Row[] more =
        Stream.concat(
                Arrays.stream(alike).map(row -> row.at(0)),
                Stream.of(censored(9).at(1), censored(9).at(0).in(1)))
            .toArray(Row[]::new);
    ParametricFit fit = new ParametricFit(Row.of(more), HazardModel.WEIBULL);
    assertArrayEquals(new double[] {0}, fit.typical().covariates());
    for (Unit none :
        List.of(
            new Unit(new double[] {1}, new double[] {1, 0}),
            new Unit(new double[1], new double[] {0, 1}))) {
      assertFalse(fit.distribution(none).isPresent());
      assertFalse(
          fit.limits(List.of(Quantity.of(none, Weibull::logScale)), 0.9).get(0).isPresent());
    }
    // The coefficient that runs off still counts as a fitted rate, which widens only the lower
    // limit.
    assertEquals(
        new ParametricFit(Row.of(alike), HazardModel.WEIBULL).shape(0.9).high(),
        fit.shape(0.9).high(),
        1e-4);
    assertEquals(1, fit.relativeHazard(0), 1e-12);
    assertEquals(0, fit.relativeHazard(1), 1e-6);
    assertEquals(0, fit.relativeHazard(2));
  }

  @Test
  void whatTheDataDoNotBoundIsInfinite() {
    // From a late entry, a hazard of 1 / age fits almost as well.
    Row[] rows = {
      failed(11).from(10), failed(13).from(10), failed(19).from(10), failed(30).from(10)
    };
    Estimate shape = new ParametricFit(Row.of(rows), HazardModel.WEIBULL).shape(0.95);
    assertEquals(0, shape.low());
    assertTrue(shape.high() > shape.estimate() && shape.high() < 10, shape.toString());
  }

  @Test
  void theMeanOfSurvivorsIsTheAreaUnderTheirCurve() {
    for (double age : new double[] {0, 3, 51}) {
      Weibull life = new Weibull(2, Math.log(2));
      double step = 1e-3 / (1 + age);
      double area =
          IntStream.range(0, 100_000)
              .mapToDouble(
                  k -> step * Math.exp(-life.cumulativeHazard(age, age + (k + 0.5) * step)))
              .sum();
      assertEquals(age + area, Math.exp(life.logMean(age)), 1e-4 * area);
    }
  }

  @Test
  void aKnownShapeHasTheLimitsOfWeibayes() {
    // The squared ages sum to 20, and with one failure to 29. The 95% point on 4 degrees is 9.4877.
    Row[] none = {censored(2).times(5)};
    Row[] one = {failed(3), censored(4), censored(2)};
    for (Row[] rows : List.of(none, one)) {
      KnownShape fit = new KnownShape(Row.of(rows), HazardModel.WEIBULL, 2);
      Estimate rate = fit.rate(new Unit(new double[0], new double[] {1}), 0.9).orElseThrow();
      double expected = rows.length == 1 ? Math.log(20) / 20 : 9.4877 / 2 / 29;
      assertEquals(expected, rate.high() * fit.baseline().cumulativeHazard(0, 1), 1e-5);
    }
  }
}
