package org.ageingtest.inference;

import java.util.OptionalDouble;
import org.ageingtest.record.Observations;
import org.ageingtest.sample.Lifetimes;

/**
 * What the data held, in units.
 *
 * @param rows the units; or the systems of a log, or the periods of a table
 * @param late those that enter after time 0
 * @param young those that do not outlive the test's age t0
 * @param imprecise the failures that were given as intervals
 */
public record Counts(int rows, int failures, int censored, int late, int young, int imprecise) {
  public static Counts of(Prepared prepared, OptionalDouble age) {
    Lifetimes data = prepared.recorded();
    int imprecise = data.units(data::imprecise);
    if (prepared.observed().source() != Observations.Source.LIFETIMES) {
      int failures = (int) Math.rint(data.failures() * prepared.observed().thinning());
      return new Counts(
          prepared.observed().subjects(), failures, 0, 0, 0, imprecise > 0 ? failures : 0);
    }
    return new Counts(
        data.units(),
        data.failures(),
        data.units() - data.failures(),
        data.units(i -> data.entry(i) > 0),
        age.isPresent() ? data.units(i -> !Lifetimes.later(data.time(i), age.getAsDouble())) : 0,
        imprecise);
  }
}
