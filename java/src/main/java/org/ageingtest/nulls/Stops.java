package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.sample.Lifetimes;

/**
 * How the cells of a life test were stopped: each at a time, or at a number of failures.
 *
 * @param ages the age at which each cell stopped, in the data's unit, or infinity
 * @param quotas the failures at which each cell stopped, or 0 if its age stopped it
 */
record Stops(double[] ages, int[] quotas) {
  /** In smaller cells, equal censoring times are no sign of a stop. */
  private static final int FEWEST_UNITS = 4;

  /** Whether every unit that was left had reached the age at which the whole study ended. */
  boolean allAt(Lifetimes data) {
    return IntStream.range(0, data.rows()).allMatch(i -> ages[data.cell(i)] == data.last());
  }

  /** The stops, if in every cell all censoring is at one age, with no failure after it. */
  static Optional<Stops> of(Lifetimes data) {
    int cells = data.covariates().cells();
    double[] ages = new double[cells];
    Arrays.fill(ages, Double.POSITIVE_INFINITY);
    double[] lastFailure = new double[cells];
    int[] failures = new int[cells];
    BitSet used = new BitSet();
    BitSet late = new BitSet();
    double firstStop = Double.POSITIVE_INFINITY;
    for (int i = 0; i < data.rows(); i++) {
      int cell = data.cell(i);
      if (data.time(i) > ages[cell]) {
        return Optional.empty();
      }
      used.set(cell);
      late.set(cell, late.get(cell) || data.entry(i) > 0);
      if (data.failed(i)) {
        failures[cell] += data.count(i);
        lastFailure[cell] = data.lower(i);
      } else {
        ages[cell] = data.time(i);
        firstStop = Math.min(firstStop, data.time(i));
      }
    }
    if (data.units() < (double) FEWEST_UNITS * used.cardinality()) {
      return Optional.empty();
    }
    int[] quotas = new int[cells];
    for (int c = 0; c < cells; c++) {
      if (lastFailure[c] == ages[c] && failures[c] > 0 && !late.get(c)) {
        quotas[c] = failures[c];
        ages[c] = Double.POSITIVE_INFINITY;
      } else if (firstStop == data.last()) {
        // The study has one end, which also holds for a cell that did not reach it.
        ages[c] = firstStop;
      }
    }
    return Optional.of(new Stops(ages, quotas));
  }
}
