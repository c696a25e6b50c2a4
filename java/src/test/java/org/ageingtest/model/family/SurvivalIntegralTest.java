package org.ageingtest.model.family;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.ageingtest.Calculus;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Areas under survival curves, against closed forms and against the midpoint rule. */
class SurvivalIntegralTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static LifeDistribution life(String family, double unit, double eta, double... theta) {
    return new LifeDistribution(Families.named(family), new AgeScale(0, unit), theta, eta);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 1", "1.2, 1e-150", "3, 40", "25, 1e150", "180, 1"})
  void theWholeAreaIsTheTextbookMean(double k, double unit) {
    double weibull = SurvivalIntegral.between(life("weibull", unit, 0, k), 0, INFINITY);
    assertEquals(1, weibull / unit / Gamma.gamma(1 + 1 / k), 1e-5);
    double lognormal = SurvivalIntegral.between(life("lognormal", unit, 0, k), 0, INFINITY);
    assertEquals(1, lognormal / unit / Math.exp(0.5 / k / k), 1e-5);
    double heavy = k + 1;
    double loglogistic = SurvivalIntegral.between(life("loglogistic", unit, 0, heavy), 0, INFINITY);
    assertEquals(1, loglogistic / unit * Math.sin(Math.PI / heavy) * heavy / Math.PI, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.01", "0, 1", "0, 30", "0.7, 0.71", "0.7, 2.5", "2, 300"})
  void aRestrictedAreaIsTheIntegralOfConditionalSurvival(double from, double to) {
    List<LifeDistribution> lives =
        List.of(
            life("weibull", 1, 0, 2),
            life("loglogistic", 1, 0.5, 0.8),
            life("gompertz", 1, -1, -0.5),
            life("defective", 1, 0, 3, Math.log(0.2)),
            life("competing", 1, 0, 0.5, -2, 12, -9),
            life("mixture", 1, 0, 8, 6, 15, -30, -1));
    for (LifeDistribution life : lives) {
      // The substitution x = u⁴ smooths the start of a curve whose hazard is infinite there.
      double expected =
          Calculus.integral(
              u -> 4 * u * u * u * Math.exp(-life.cumulativeHazard(from, from + Math.pow(u, 4))),
              0,
              Math.pow(to - from, 0.25),
              4000);
      assertEquals(
          1, SurvivalIntegral.between(life, from, to) / expected, 1e-5, life.family().name());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"weibull", "lognormal", "loglogistic"})
  void aFamilysOwnFormulaForTheMeanAgreesWithTheArea(String family) {
    LifeDistribution life = life(family, 40, 0.3, 1.7);
    for (double survived : new double[] {0, 15, 200}) {
      double area = SurvivalIntegral.between(life, survived, INFINITY);
      assertEquals(Math.log(survived + area), life.family().logMeanLife(life, survived), 1e-5);
    }
  }

  @Test
  void withNoHazardTheAreaIsTheWholeTimeAndWithNoSurvivalItIsZero() {
    assertEquals(7, SurvivalIntegral.between(life("weibull", 1, -INFINITY, 2), 3, 10));
    assertEquals(0, SurvivalIntegral.between(life("weibull", 1, 900, 0.5), 0, 10), 1e-200);
  }
}
