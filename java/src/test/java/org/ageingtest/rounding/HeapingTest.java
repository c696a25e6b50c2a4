package org.ageingtest.rounding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.ageingtest.Support;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeapingTest {
  private static final int SAMPLES = 200;

  private static double share(int n, double shape, BiFunction<Double, Random, Double> written) {
    Random random = new Random(1);
    int found = 0;
    for (int k = 0; k < SAMPLES; k++) {
      double[] times =
          Arrays.stream(Support.weibull(random, n, shape))
              .map(t -> written.apply(t, random))
              .toArray();
      found += new RecordedData(Lifetimes.complete(times)).heaped() ? 1 : 0;
    }
    return found / (double) SAMPLES;
  }

  /** A rate that is known only to be at most this one. */
  private static void assertAtMost(double rate, double share) {
    assertTrue(share <= rate + Support.Z * Math.sqrt(rate * (1 - rate) / SAMPLES), "" + share);
  }

  @ParameterizedTest
  @CsvSource({"30, 1", "300, 1", "300, 0.5", "300, 4", "2000, 1"})
  void exactTimesAreSeldomSaidToBunch(int n, double shape) {
    assertAtMost(0.01, share(n, shape, (t, random) -> t));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2000, 100, 4})
  void norAreTimesOnAGrid(double perMean) {
    assertAtMost(0.02, share(200, 1, (t, random) -> Math.ceil(t * perMean)));
  }

  @ParameterizedTest
  @CsvSource({"60, 0.01", "300, 0.05", "2000, 0.2"})
  void visitsGiveOrTakeSomeDaysAre(int n, double scatter) {
    assertAtMost(
        0.02, 1 - share(n, 1, (t, random) -> Math.ceil(3 * t) + scatter * random.nextGaussian()));
  }

  @Test
  void aFewTiesInWholeDaysDoNotHideTheBunches() {
    // The same visits, give or take five days, at exact times and in whole days.
    double exact = share(30, 1, (t, random) -> 56 * Math.ceil(4 * t) + random.nextDouble(-5, 5));
    double days =
        share(30, 1, (t, random) -> Math.rint(56 * Math.ceil(4 * t) + random.nextDouble(-5, 5)));
    assertTrue(exact > 0.5);
    assertEquals(exact, days, Support.Z * Math.sqrt(0.5 / SAMPLES));
  }

  @Test
  void soAreTightBunchesAmongExactTimes() {
    BiFunction<Double, Random, Double> some =
        (t, random) ->
            random.nextInt(3) > 0 ? t : Math.ceil(2 * t) / 2 + 1e-6 * random.nextDouble();
    assertAtMost(0.02, 1 - share(300, 1, some));
  }

  @Test
  void oneTimeForAllIsABunchAndTimesThatAreDeclaredExactAreNone() {
    Lifetimes same = Lifetimes.complete(5, 5, 5);
    assertTrue(new RecordedData(same).heaped());
    assertFalse(new RecordedData(Dataset.of(same), Support.EXACT, AgeWindow.ALL).heaped());
  }

  /** Of lifetimes with these spacings. */
  private static boolean heaped(int n, IntToDoubleFunction spacing) {
    double[] times = new double[n];
    Arrays.setAll(times, i -> (i == 0 ? 0 : times[i - 1]) + spacing.applyAsDouble(i) / (n - i));
    return new RecordedData(Lifetimes.complete(times)).heaped();
  }

  @Test
  void twoLongGapsAreASignAndOneIsNot() {
    // A spacing 20 times its six neighbours' mean has the chance (6 / 26)^6 = 1.5e-4. Among 98, two
    // below 1e-3 have a log likelihood ratio of 4.1, and three 7.4. Two below 1e-4 have 8.7.
    assertFalse(heaped(100, i -> i == 30 || i == 60 ? 20 : 1));
    assertTrue(heaped(100, i -> i % 30 == 15 ? 20 : 1));
    assertTrue(heaped(100, i -> i == 30 || i == 60 ? 25 : 1));
    assertFalse(heaped(100, i -> i == 30 ? 1000 : 1));
  }

  @Test
  void nearTiesCountOnceTheyCouldMoveATest() {
    // m failures bear 0.15 m^1.5 / sqrt(12) bunched pairs: 13 of 45, and 28 of 75.
    assertTrue(heaped(45, i -> i % 3 == 1 ? 1e-4 : 1));
    assertFalse(heaped(75, i -> i % 3 == 1 ? 1e-4 : 1));
  }
}
