package org.ageingtest.reliability;

import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.sample.Lifetimes;

/**
 * A check of a fitted survival curve against the nonparametric confidence limits, at ten ages that
 * are spread over the failures. It finds gross misfits that the goodness-of-fit test can miss. That
 * is a score test for two smooth terms added to the log hazard, and a family with four or five
 * parameters may be able to mimic both.
 *
 * <p>It is made only for identical units. With covariates the nonparametric limits assume
 * proportional hazards, so they could check only some of the families among which it must decide.
 */
final class CurveCheck {
  private static final int AGES = 10;

  /** By Bonferroni's inequality, a true curve then fails the check in under 1% of samples. */
  private static final double LEVEL = 0.999;

  private CurveCheck() {}

  /** Returns whether a family's fitted curve lies outside the limits at any of the ages. */
  static boolean rejects(HazardModels models, SurvivalFamily family) {
    Lifetimes data = models.assumptions().get(0).lifetimes();
    if (data.adjusted()) {
      return false;
    }
    LifeDistribution life = models.estimated(family).orElseThrow().first().typicalDistribution();
    NonparametricSurvival band =
        new NonparametricFit(models, new Baselines(models.data()), models.firstAge())
            .of(models.typicalUnit(), LEVEL)
            .orElseThrow();
    double failuresSoFar = 0;
    int checked = 0;
    for (int i = 0; i < data.rows(); i++) {
      failuresSoFar += data.failed(i) ? data.count(i) : 0;
      // The ages are those by which 5%, 15%, ..., 95% of the failures had occurred.
      int due = (int) (AGES * failuresSoFar / data.failures() + 0.5);
      if (due > checked) {
        checked = due;
        double survival = Math.exp(-life.cumulativeHazard(models.firstAge(), data.time(i)));
        if (band.excludes(Estimate.exactly(data.time(i)), Estimate.exactly(survival))) {
          return true;
        }
      }
    }
    return false;
  }
}
