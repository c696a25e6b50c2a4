package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.sample.Lifetimes;

/**
 * A life test, whose patterns each have Type I censoring, at an age, or Type II, at a failure.
 *
 * @param ages the age at which each pattern stopped, in the data's unit, or infinity
 * @param failures the failures at which each pattern stopped, or 0 if its age stopped it
 */
record LifeTest(double[] ages, int[] failures) {
  /** In smaller patterns, equal censoring times are no sign of a stop. */
  private static final int FEWEST_UNITS = 4;

  /** Whether every unit that was left had reached the age at which the whole study ended. */
  boolean allAt(Lifetimes data) {
    return IntStream.range(0, data.rows()).allMatch(i -> ages[data.pattern(i)] == data.last());
  }

  /** The test, if in every pattern all censoring is at one age, with no failure after it. */
  static Optional<LifeTest> of(Lifetimes data) {
    int patterns = data.covariates().patterns();
    double[] ages = new double[patterns];
    Arrays.fill(ages, Double.POSITIVE_INFINITY);
    double[] lastFailure = new double[patterns];
    int[] failures = new int[patterns];
    BitSet used = new BitSet();
    BitSet late = new BitSet();
    double firstStop = Double.POSITIVE_INFINITY;
    for (int i = 0; i < data.rows(); i++) {
      int pattern = data.pattern(i);
      if (data.time(i) > ages[pattern]) {
        return Optional.empty();
      }
      used.set(pattern);
      late.set(pattern, late.get(pattern) || data.entry(i) > 0);
      if (data.failed(i)) {
        failures[pattern] += data.count(i);
        lastFailure[pattern] = data.lower(i);
      } else {
        ages[pattern] = data.time(i);
        firstStop = Math.min(firstStop, data.time(i));
      }
    }
    if (data.units() < (double) FEWEST_UNITS * used.cardinality()) {
      return Optional.empty();
    }
    int[] stops = new int[patterns];
    for (int c = 0; c < patterns; c++) {
      if (lastFailure[c] == ages[c] && failures[c] > 0 && !late.get(c)) {
        stops[c] = failures[c];
        ages[c] = Double.POSITIVE_INFINITY;
      } else if (firstStop == data.last()) {
        // The study has one end, which also holds for a pattern that did not reach it.
        ages[c] = firstStop;
      }
    }
    return Optional.of(new LifeTest(ages, stops));
  }
}
