package org.ageingtest.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.InputException.Kind;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleTest {
  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void refusesImpossibleTimes(double bad) {
    assertEquals(
        Kind.DATA, assertThrows(InputException.class, () -> Lifetimes.complete(1, 2, bad)).kind());
  }

  @Test
  void refusesMismatchedOrEmptyData() {
    boolean[] failed = {true};
    assertThrows(InputException.class, () -> Lifetimes.censored(new double[2], failed));
    assertThrows(
        InputException.class,
        () -> Lifetimes.intervals(new double[] {2}, new double[] {1}, failed));
    assertThrows(InputException.class, () -> Lifetimes.complete(1, 2).testable());
    assertThrows(InputException.class, () -> Lifetimes.complete(0, 0, 0).testable());
    assertThrows(InputException.class, () -> Lifetimes.complete(1, 2, 3).requireFailuresAbove(1));
  }

  @Property(tries = 300, seed = "1")
  void spacingsAreTheIncrementsOfTheTotalTimeOnTest(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int n) {
    // Small whole numbers make every kind of tie.
    Random random = new Random(seed);
    double[] entry = new double[n];
    double[] time = new double[n];
    boolean[] failed = new boolean[n];
    List<Double> knots = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      entry[i] = Math.max(0, random.nextInt(8) - 4);
      time[i] = entry[i] + 1 + random.nextInt(6);
      failed[i] = i == 0 || random.nextBoolean();
      if (failed[i]) {
        knots.add(time[i]);
      }
    }
    Collections.sort(knots);
    if (StatUtils.max(time) > knots.get(knots.size() - 1)) {
      knots.add(StatUtils.max(time));
    }
    Cohort cohort = Lifetimes.intervals(entry, time, failed).cohort();
    assertEquals(knots.size(), Spacings.count(cohort));
    double[] spacings = new double[knots.size()];
    Spacings.write(cohort, spacings, 0);
    double sum = 0;
    for (int j = 0; j < spacings.length; j++) {
      double knot = knots.get(j);
      sum += spacings[j] / cohort.scale();
      assertEquals(
          IntStream.range(0, n)
              .mapToDouble(i -> Math.max(0, Math.min(time[i], knot) - entry[i]))
              .sum(),
          sum,
          1e-12);
    }
  }

  @Test
  void kaplanMeierPutsFailuresBeforeTiedCensorings() {
    // 0.1 + 0.2 is a little more than 0.3. At risk: 5 at the first failure, 4 and 2 at the others.
    double[] time = {0.1, 0.1 + 0.2, 0.3, 0.4, 0.9};
    KaplanMeier curve =
        KaplanMeier.of(
            Lifetimes.censored(time, new boolean[] {true, true, false, true, false}).cohort());
    assertArrayEquals(new double[] {0.2, 0.2, 0.3, 0.3}, curve.masses(), 1e-15);
    double mean = 0.2 * 0.1 + 0.2 * 0.3 + 0.3 * 0.4 + 0.3 * (0.9 + 2.0 / 3);
    assertEquals(0.9 / mean, curve.end(), 1e-15);
  }

  @Property(tries = 200, seed = "1")
  void theSorterIsAStableSort(@ForAll long seed, @ForAll @IntRange(min = 0, max = 3000) int n) {
    Random random = new Random(seed);
    double spread = Math.exp(random.nextDouble(-30, 5));
    double[] keys =
        random
            .doubles(n)
            .map(u -> random.nextInt(4) == 0 ? random.nextInt(5) - 2 : Math.exp(spread * u))
            .toArray();
    int[] expected =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] sorted = keys.clone();
    assertArrayEquals(expected, new Sorter().order(sorted));
    assertArrayEquals(Arrays.stream(keys).sorted().toArray(), sorted);
  }
}
