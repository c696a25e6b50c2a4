package org.ageingtest.design;

import java.util.List;
import org.ageingtest.family.CensoringRate;
import org.ageingtest.family.Law;
import org.ageingtest.inference.Limits;
import org.ageingtest.sample.Cohort;

/**
 * What a planned study will see of a law.
 *
 * @param failing the expected share of the units that are seen to fail
 * @param outlasting the share of the law that outlives the follow-up
 * @param aged the share of it that outlives the age t0
 */
public record Outlook(double failing, double outlasting, double aged) {
  private static final int SLICES = 4000;

  /** The caller's own law gets a pilot, in samples of size n. */
  public static Outlook of(Truth truth, double age, int n, Design design, Dispatcher dispatcher) {
    if (!truth.supplied()) {
      return of(truth.law(), age, design);
    }
    Limits.require("n", n, Cohort.FEWEST_FAILURES, TableLimits.SUBJECTS);
    double[] found =
        dispatcher.run("Drawing a pilot", List.of(PilotTask.of(n, age, design))).get(0);
    return new Outlook(found[1], found[2], found[3]);
  }

  /** A unit fails if it does so by its censoring time, whose law is cut into equal slices. */
  private static Outlook of(Law law, double age, Design design) {
    double rate = CensoringRate.of(law, design.censored());
    double outlasting = Double.isFinite(design.followUp()) ? law.survival(design.followUp()) : 0;
    double lost = rate == 0 ? 0 : -Math.expm1(-rate * design.followUp());
    double failing = (1 - lost) * (1 - outlasting);
    for (int i = 0; lost > 0 && i < SLICES; i++) {
      failing += lost / SLICES * (1 - law.survival(-Math.log1p(-lost * (i + 0.5) / SLICES) / rate));
    }
    return new Outlook(failing, outlasting, age > 0 ? law.survival(age) : 1);
  }
}
