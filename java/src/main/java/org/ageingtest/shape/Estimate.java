package org.ageingtest.shape;

import java.util.stream.Stream;

/** A figure and its interval. */
public record Estimate(double estimate, double low, double high) {
  boolean holds(double value) {
    return low <= value && value <= high;
  }

  /** The first reading's estimate, with an interval that spans those of them all. */
  static Estimate spanning(Stream<Estimate> readings) {
    return readings
        .reduce(
            (one, other) ->
                new Estimate(
                    one.estimate, Math.min(one.low, other.low), Math.max(one.high, other.high)))
        .orElseThrow();
  }
}
