package org.ageingtest.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.ageingtest.Support;
import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExponentialityTestTest {
  static List<Object[]> rows() {
    return Support.reference("statistics.csv").stream().map(row -> (Object[]) row).toList();
  }

  /** The reference integrates the definitions numerically, and its p-values use 100,000 samples. */
  @ParameterizedTest
  @MethodSource("rows")
  void matchesTheReference(String data, String name, String options, double statistic, String p) {
    TestSpec test = TestSpec.of(AgeingTest.valueOf(name.toUpperCase(Locale.ROOT)));
    Route route = options.equals("censoring=km") ? Route.KM : Route.SPACINGS;
    if (route == Route.SPACINGS && !options.isEmpty()) {
      for (String option : options.split(" ")) {
        test = test.with(option.split("=")[0], Double.parseDouble(option.split("=")[1]));
      }
    }
    Lifetimes lifetimes = Support.data(data);
    assertEquals(statistic, Support.statistic(lifetimes, test, route), 1e-9);
    if (!p.isEmpty()) {
      // The reference takes the null distribution of the complete sample that has the same
      // spacings.
      Batch sample = new Batch(1, Spacings.count(lifetimes.cohort()));
      sample.addUnitFree(lifetimes.cohort());
      TestResult result =
          Support.simulate(
              Lifetimes.complete(sample.values()), test, Alternative.GREATER, route, 100_000, 1);
      // The reference has four decimals, so its 0 stands for up to 0.00005.
      double pooled = (Double.parseDouble(p) + result.pValue()) / 2;
      assertEquals(
          Double.parseDouble(p),
          result.pValue(),
          Support.Z * Math.sqrt(2 * pooled * (1 - pooled) / 1e5) + 5e-5);
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 1e-5", "4, 1", "20, 1e7"})
  void rejectsExponentialSamplesAtTheNominalRate(int n, double mean) {
    Random random = new Random(n);
    int samples = 4000;
    for (TestSpec test : Support.FIVE) {
      for (Alternative alternative : Alternative.values()) {
        int rejected = 0;
        for (int i = 0; i < samples; i++) {
          Lifetimes x =
              Lifetimes.complete(
                  Arrays.stream(Support.weibull(random, n, 1)).map(t -> t * mean).toArray());
          rejected +=
              Support.simulate(x, test, alternative, Route.SPACINGS, 39, random.nextLong()).pValue()
                      <= 0.05
                  ? 1
                  : 0;
        }
        Support.assertShare(0.05, rejected / (double) samples, samples, test + " " + alternative);
      }
    }
  }

  @Test
  void tiesWithTheObservedStatisticCountInBothTails() {
    // The spacings 3, 2, 1 have all three inversions, as one permutation in six does.
    Lifetimes x = Lifetimes.complete(1, 2, 3);
    TestSpec ifr = TestSpec.of(AgeingTest.IFR);
    Support.assertShare(
        1.0 / 6,
        Support.simulate(x, ifr, Alternative.GREATER, Route.SPACINGS, 60_000, 1).pValue(),
        60_000,
        ifr);
    assertEquals(1, Support.simulate(x, ifr, Alternative.LESS, Route.SPACINGS, 60_000, 1).pValue());
  }

  @Test
  void aMillionLifetimesFitInTheDefaultHeap() {
    Lifetimes x = Lifetimes.complete(Support.weibull(new Random(1), 1_000_000, 1));
    for (TestSpec test : Support.FIVE) {
      TestResult result =
          ExponentialityTest.run(
              x,
              test,
              new TestOptions(Alternative.GREATER, Method.AUTO, Route.SPACINGS, 999, 1),
              Support.TWO_THREADS);
      assertEquals(Basis.RESCALED, result.p().plan().kind());
      assertEquals(0, result.statistic(), Support.Z * result.p().nullSd());
    }
  }

  @Test
  void aBootstrapThatCannotReachThreeFailuresStops() {
    double[] time = new double[5000];
    boolean[] failed = new boolean[5000];
    Arrays.fill(failed, 0, 3, true);
    time[3] = 10;
    Lifetimes x = Lifetimes.censored(time, failed);
    assertThrows(
        InputException.class, () -> Support.statistic(x, TestSpec.of(AgeingTest.EBU), Route.KM));
  }

  @Test
  void aFixedEndThatCensorsFewKeepsTheLevel() {
    // The distribution of a complete sample rejects about 8% of these.
    Random random = new Random(1);
    int samples = 5000;
    int rejected = 0;
    for (int i = 0; i < samples; i++) {
      double[] life = Support.weibull(random, 200, 1);
      boolean[] failed = new boolean[life.length];
      for (int j = 0; j < life.length; j++) {
        failed[j] = life[j] < 3.5;
        life[j] = Math.min(life[j], 3.5);
      }
      TestResult result =
          Support.simulate(
              Lifetimes.censored(life, failed),
              TestSpec.of(AgeingTest.HNRBUE),
              Alternative.GREATER,
              Route.SPACINGS,
              39,
              i);
      rejected += result.pValue() <= 0.05 ? 1 : 0;
    }
    Support.assertShare(0.05, rejected / (double) samples, samples, "HNRBUE");
  }

  @Test
  void aHundredThousandRowsWithTenCovariatesFitInTheDefaultHeap() {
    TestResult result =
        ExponentialityTest.run(
            Support.differing(new Random(1), 100_000, 10),
            TestSpec.of(AgeingTest.EBUL),
            TestOptions.seeded(1),
            Support.TWO_THREADS);
    assertEquals(result.p().nullMean(), result.statistic(), Support.Z * result.p().nullSd());
  }

  @Test
  void aRepairLogWithAFixedEndHasItsExactPValue() {
    // NIST/SEMATECH e-Handbook of Statistical Methods, 8.2.3.4. Given their number the times are
    // uniform, so that their sum has the distribution of Irwin and Hall.
    double[] stop = {5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478, 1500};
    double[] start = new double[stop.length];
    System.arraycopy(stop, 0, start, 1, 10);
    boolean[] failed = new boolean[stop.length];
    Arrays.fill(failed, 0, 10, true);
    double sum = StatUtils.sum(start) / 1500;
    double exact = 0;
    for (int k = 0; k <= sum; k++) {
      exact +=
          Math.pow(-1, k)
              * CombinatoricsUtils.binomialCoefficient(10, k)
              * Math.pow(sum - k, 10)
              / 3_628_800;
    }
    TestResult result =
        Support.simulate(
            Lifetimes.intervals(start, stop, failed),
            TestSpec.of(AgeingTest.NBUE),
            Alternative.LESS,
            Route.SPACINGS,
            99_999,
            1);
    Support.assertShare(exact, result.pValue(), 99_999, "the exact 0.094");
  }
}
