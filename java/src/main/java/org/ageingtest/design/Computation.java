package org.ageingtest.design;

import org.ageingtest.inference.Route;
import org.ageingtest.published.Form;
import org.ageingtest.published.PaperRoute;
import org.ageingtest.published.Papers;
import org.ageingtest.statistic.TestSpec;

/** What is computed on each sample of a table. */
public enum Computation {
  /** A statistic of the spacings. Its null is moved to one sample size, as a test's own is. */
  SPACINGS,
  /** A statistic of the spacings as a test reports it, however many spacings there are. */
  REPORTED,
  /** A measure at the Kaplan-Meier curve. */
  KAPLAN_MEIER,
  /** A paper's own statistic. */
  PUBLISHED;

  /** What a test with these options computes. */
  public static Computation of(Form form, Route route) {
    return form == Form.PUBLISHED ? PUBLISHED : route == Route.KM ? KAPLAN_MEIER : SPACINGS;
  }

  /**
   * Refuses a study that is too large for a test's Kaplan-Meier route, should all its units fail.
   */
  void requireSize(TestSpec test, int n) {
    if (this == KAPLAN_MEIER) {
      PaperRoute.curveStatistic(test).requireCurveSize(n);
    }
  }

  /** Refuses a test that cannot be computed so in a design. */
  void require(TestSpec test, Design design) {
    if (this == KAPLAN_MEIER) {
      PaperRoute.curveStatistic(test);
    } else if (this == PUBLISHED && design.censors()) {
      Papers.censored(test);
    }
  }
}
