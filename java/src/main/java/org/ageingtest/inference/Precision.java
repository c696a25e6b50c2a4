package org.ageingtest.inference;

import java.util.Optional;
import org.ageingtest.record.Rounding;

/**
 * How precisely the times were recorded, as one test or screen took them.
 *
 * @param corrected the rounding that was corrected for
 * @param ignored rounding that could mislead, on a route that cannot correct for it
 * @param efficiency the share of the information in exact times that imprecise ones hold
 * @param heaped whether times bunch off any regular grid
 */
public record Precision(
    Optional<Rounding> corrected,
    Optional<Rounding> ignored,
    Optional<Double> efficiency,
    boolean heaped) {
  public static Precision of(Prepared data, Times times, Optional<Double> efficiency) {
    return new Precision(
        data.rounding().filter(rounding -> times == Times.AS_STEPS),
        Optional.empty(),
        efficiency,
        data.heaped());
  }
}
