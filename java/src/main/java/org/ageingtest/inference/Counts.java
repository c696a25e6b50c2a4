package org.ageingtest.inference;

import java.util.OptionalDouble;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Lifetimes;

/**
 * What the data held, in units.
 *
 * @param rows the units; or the systems of a log, or the periods of a table
 * @param late those that enter after time 0
 * @param young those that do not outlive the test's age t0
 * @param intervals the failures that were given as intervals
 */
public record Counts(int rows, int failures, int censored, int late, int young, int intervals) {
  public static Counts of(RecordedData record) {
    return of(record, OptionalDouble.empty());
  }

  static Counts of(RecordedData record, OptionalDouble age) {
    Lifetimes data = record.recorded();
    int intervals = data.units(data::intervalCensored);
    int failures = (int) Math.rint(data.failures() * record.dataset().thinning());
    if (!record.dataset().ofUnits()) {
      return new Counts(
          record.dataset().subjects(), failures, 0, 0, 0, intervals > 0 ? failures : 0);
    }
    int late = data.units(i -> data.entry(i) > 0);
    int young = data.units(i -> age.isPresent() && !Lifetimes.later(data.time(i), age.orElse(0)));
    return new Counts(data.units(), failures, data.units() - failures, late, young, intervals);
  }
}
