package org.ageingtest.model;

import java.util.function.Function;
import java.util.function.Supplier;
import org.ageingtest.sample.Cohort;

/**
 * A way to draw replicates, and to fit them.
 *
 * @param into makes one thread's fit, which fills a cohort
 * @param cost the work of one, in units of one lifetime of a linear test
 * @param bytes the memory that it takes for each unit, beyond that of a test
 */
public record Refitting(
    Supplier<StudyRates> rates, Function<Cohort, Refit> into, double cost, int bytes) {
  /** The exponential regression, for its residuals. */
  public static Refitting residuals(ConstantHazards fit) {
    return new Refitting(
        () -> StudyRates.pooled(fit), cohort -> new Residuals(fit, cohort), fit.cost(), 0);
  }

  /**
   * Cox's model, which usually takes ten rounds. Its weights fake more of a rise the more small
   * strata differ, so the rates are not pooled: their own estimates scatter too much, which is
   * safe.
   */
  public static Refitting cox(ConstantHazards fit) {
    return new Refitting(
        () -> StudyRates.fitted(fit),
        cohort -> new CoxFit(fit, cohort),
        10 * (6.0 * fit.data().rows() + fit.cost() / 2),
        fit.data().entersLate() ? 400 : 250);
  }
}
