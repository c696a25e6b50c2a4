package org.ageingtest.design;

import java.util.List;
import org.ageingtest.family.CensoringRate;
import org.ageingtest.family.Distribution;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Limits;

/**
 * What a planned study will see of a distribution.
 *
 * @param failing the expected share of the units that are seen to fail
 * @param outlasting the share of the distribution that outlives the follow-up
 * @param aged the share of it that outlives the age t0
 */
public record ExpectedFailures(double failing, double outlasting, double aged) {
  private static final int SLICES = 4000;

  /** The caller's own distribution gets a pilot, in samples of size n. */
  public static ExpectedFailures of(
      TrueDistribution truth, double age, int n, Design design, Dispatcher dispatcher) {
    if (!truth.supplied()) {
      return of(truth.distribution(), age, design);
    }
    Limits.require("n", n, Cohort.FEWEST_FAILURES, TableLimits.SUBJECTS);
    double[] found =
        dispatcher.run("Drawing a pilot", List.of(PilotTask.of(n, age, design))).get(0);
    return new ExpectedFailures(found[1], found[2], found[3]);
  }

  /**
   * A unit fails if it does so by its censoring time, whose distribution is cut into equal slices.
   */
  private static ExpectedFailures of(Distribution distribution, double age, Design design) {
    double rate = CensoringRate.of(distribution, design.censored());
    double outlasting =
        Double.isFinite(design.followUp()) ? distribution.survival(design.followUp()) : 0;
    double lost = rate == 0 ? 0 : -Math.expm1(-rate * design.followUp());
    double failing = (1 - lost) * (1 - outlasting);
    for (int i = 0; lost > 0 && i < SLICES; i++) {
      failing +=
          lost
              / SLICES
              * (1 - distribution.survival(-Math.log1p(-lost * (i + 0.5) / SLICES) / rate));
    }
    return new ExpectedFailures(failing, outlasting, age > 0 ? distribution.survival(age) : 1);
  }
}
