package org.ageingtest.inference;

import java.util.OptionalDouble;
import org.ageingtest.sample.Lifetimes;

/**
 * What the data held, in units.
 *
 * @param late those that enter after time 0
 * @param young those that do not outlive the test's age t0
 * @param imprecise the failures that were given as intervals
 */
public record Counts(int rows, int failures, int censored, int late, int young, int imprecise) {
  public static Counts of(Lifetimes data, OptionalDouble age) {
    return new Counts(
        data.units(),
        data.failures(),
        data.units() - data.failures(),
        data.units(i -> data.entry(i) > 0),
        age.isPresent() ? data.units(i -> !Lifetimes.later(data.time(i), age.getAsDouble())) : 0,
        data.units(data::imprecise));
  }
}
