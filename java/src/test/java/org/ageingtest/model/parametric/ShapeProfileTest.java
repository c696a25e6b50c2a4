package org.ageingtest.model.parametric;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.model.parametric.Studies.fit;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import org.ageingtest.Row;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapes, against profile likelihoods that were worked by hand. */
class ShapeProfileTest {
  /** Checks the estimate, and the shapes at four roots. */
  private static void assertProfile(DoubleUnaryOperator profile, ParametricFit fit) {
    ShapeProfile found = new ShapeProfile(fit);
    double best = found.estimate();
    assertEquals(profile.applyAsDouble(best * 1.001), profile.applyAsDouble(best / 1.001), 2e-8);
    double margin = fit.frame().bias().firstOrderMargin();
    for (double z : new double[] {-1.96, -1, 1, 1.96}) {
      double shape = found.shapeWithRoot(z);
      assertEquals(profile.applyAsDouble(best) - z * z / 2, profile.applyAsDouble(shape), 1e-5);
      assertEquals(Math.signum(z), Math.signum(best - shape));
      assertEquals(z > 0 ? Math.max(0, z - margin) : z, found.scoreAgainst(shape), 1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {11, 90})
  void theGompertzSlopeUnderLeftTruncation(double end) {
    ParametricFit fit =
        fit("gompertz", failed(2), failed(7).times(2), failed(9).from(3), censored(end));
    DoubleUnaryOperator profile =
        slope -> {
          double b = slope / fit.typicalDistribution().scale().unit();
          double exposure =
              (exp(2 * b) + 2 * exp(7 * b) + exp(9 * b) + exp(end * b) - 4 - exp(3 * b)) / b;
          return b * (2 + 7 + 7 + 9) + 4 * log(4 / exposure) - 4;
        };
    assertProfile(profile, fit);
    assertEquals(
        profile.applyAsDouble(new ShapeProfile(fit).estimate()), fit.logLikelihood(), 1e-9);
  }

  @Test
  void exactAndCensoredTimes() {
    assertProfile(
        k -> 4 * log(k) + k * log(126) - 4 * log(pow(2, k) + 2 * pow(3, k) + pow(7, k) + pow(9, k)),
        fit("weibull", failed(2), failed(3).times(2), failed(7), censored(9)));
  }

  @Test
  void aTruncatedUnitIsNotAtRiskBeforeItEnters() {
    assertProfile(
        k ->
            9 * log(k)
                + 3 * k * log(40)
                - 9 * log(1 + pow(5, k) - pow(4, k) + pow(8, k) - pow(6, k)),
        fit("weibull", failed(1).times(3), failed(5).from(4).times(3), failed(8).from(6).times(3)));
  }

  @Test
  void strataShareOneShapeAndHaveTheirOwnScales() {
    ParametricFit fit = fit("weibull", failed(1), failed(1000), failed(7).in(1), failed(350).in(1));
    assertProfile(
        k -> 4 * log(k) + k * log(50_000) - 2 * log(1 + pow(1000, k)) - 2 * log(1 + pow(50, k)),
        fit);
    assertEquals(2 * FastMath.atanh(0.25), fit.frame().bias().firstOrderMargin(), 1e-12);
  }

  @Test
  void twoInspectionsAreFittedExactly() {
    // Survival is 0.8 and 0.4 at ages 1 and 3. Truncated units that fail alike change nothing.
    double shape = log(log(0.4) / log(0.8)) / log(3);
    Row[] rows = {
      between(0, 1).times(20),
      between(1, 3).times(40),
      censored(3).times(40),
      between(1, 3).from(1).times(50),
      censored(3).from(1).times(50)
    };
    ParametricFit weibull = fit("weibull", rows);
    assertEquals(shape, new ShapeProfile(weibull).estimate(), 1e-6);
    assertEquals(3, weibull.quantile(0.6, 0.9).estimate(), 1e-5);
    assertEquals(weibull.logLikelihood(), fit("gompertz", rows).logLikelihood(), 1e-8);
  }

  @Test
  void aFailureAtZeroLiesBeforeTheFirstPositiveTime() {
    assertEquals(
        fit("weibull", between(0, 2), censored(2), failed(3), failed(8)).logLikelihood(),
        fit("weibull", failed(0), censored(2), failed(3), failed(8)).logLikelihood());
  }
}
