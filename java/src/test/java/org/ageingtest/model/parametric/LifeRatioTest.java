package org.ageingtest.model.parametric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.junit.jupiter.api.Test;

/** The choice between profile and Wald limits, and the joining of two ratios. */
class LifeRatioTest {
  @Test
  void limitsAreSymmetricOnlyIfTheBudgetCannotPayForProfiles() {
    ParametricFit fit = Studies.fit("weibull", Studies.MOTORS);
    CovariateProfile increase = CovariateProfile.unitIncrease(0, fit.frame().data().covariates());
    // Two ratios take eight passes each, over twelve rows and four patterns of one covariate.
    double work = 2 * 8 * (12 + 4 * (2 + 1 / 20.0));
    for (double budget : new double[] {work - 0.1, work + 0.1}) {
      Estimate log =
          LifeRatio.of(fit, List.of(increase, increase), 0.9, budget).get(0).orElseThrow().log();
      assertEquals(budget < work, Math.abs(log.low() + log.high() - 2 * log.estimate()) < 1e-9);
    }
  }

  @Test
  void twoRatiosGiveTheWeakerEvidenceAndNoneIfTheyDisagree() {
    LifeRatio longer = new LifeRatio(new Estimate(1, 0.2, 2), 2.5);
    assertEquals(
        new LifeRatio(new Estimate(1, -0.1, 2), 1.5),
        longer.spanning(new LifeRatio(new Estimate(0.5, -0.1, 1), 1.5)));
    assertEquals(0, longer.spanning(new LifeRatio(new Estimate(-1, -2, -0.1), 2.1)).z());
    assertEquals(0, longer.spanning(new LifeRatio(new Estimate(0, -1, 1), 0.1)).z());
  }
}
