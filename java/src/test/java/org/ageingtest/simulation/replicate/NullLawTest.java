package org.ageingtest.simulation.replicate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.Support;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Ifr;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Nbue;
import org.ageingtest.statistic.Oldest;
import org.ageingtest.statistic.Rescaled;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NullLawTest {
  private static double[] simulate(Statistic statistic, int n, int replicates) {
    return Support.TWO_THREADS.values(
        new NullExperiment(n, List.of(statistic), NullExperiment.Samples.UNIT_FREE),
        Replicates.first(replicates, 1));
  }

  private static double shareBelow(double[] values, double limit) {
    return Arrays.stream(values).filter(value -> value < limit).count() / (double) values.length;
  }

  @Test
  void nbueIsASumOfUniforms() {
    double[] values = simulate(new Nbue(), 7, 400_000);
    for (double sum = 0.75; sum < 5.5; sum += 0.25) {
      double exact = 0;
      for (int k = 0; k <= sum; k++) {
        exact +=
            Math.pow(-1, k)
                * CombinatoricsUtils.binomialCoefficient(6, k)
                * Math.pow(sum - k, 6)
                / 720;
      }
      Support.assertShare(exact, shareBelow(values, sum / 6 - 0.5), values.length, sum);
    }
  }

  @Test
  void ifrCountsTheInversionsOfARandomPermutation() {
    // The m-th element adds from 0 to m - 1 inversions, each equally likely.
    double[] law = new double[22];
    law[0] = 1;
    for (int m = 2; m <= 7; m++) {
      for (int k = 21; k >= 0; k--) {
        law[k] = Arrays.stream(law, Math.max(0, k - m + 1), k + 1).sum() / m;
      }
    }
    double[] values = simulate(new Ifr(), 7, 400_000);
    for (int k = 0; k < 21; k++) {
      Support.assertShare(
          StatUtils.sum(law, 0, k + 1), shareBelow(values, (k + 0.5) / 21 - 0.5), values.length, k);
    }
  }

  @ParameterizedTest
  @EnumSource(AgeingTest.class)
  void variancesApproachTheirLimits(AgeingTest test) {
    Measure measure = TestSpec.of(test).measure();
    int n = test == AgeingTest.NBU ? 400 : 4000;
    int replicates = 8000;
    double[] values = simulate(measure, n, replicates);
    double ratio = StatUtils.variance(values) / Math.pow(measure.nullSd(n), 2);
    // The error of a variance; the bias, of order 1 / n, is small beside it.
    assertEquals(
        1, ratio, Support.Z * Math.sqrt((2 + new Kurtosis().evaluate(values)) / replicates));
  }

  @ParameterizedTest
  @EnumSource(names = {"NBU", "IFR"})
  void aCountOnAGridHasItsNullLaw(AgeingTest test) {
    Measure measure = TestSpec.of(test).measure();
    for (int n : new int[] {51, 500}) {
      double[] exact = simulate(measure, n, 2000);
      double[] gridded = simulate(measure.simulated(n), n, 2000);
      double[] error = IntStream.range(0, 2000).mapToDouble(i -> exact[i] - gridded[i]).toArray();
      // A shift of a hundredth of a standard deviation moves a level of 5% by a tenth of a point.
      double sd = Math.sqrt(StatUtils.variance(exact));
      assertEquals(0, StatUtils.mean(error) / sd, 0.01);
      assertEquals(1, Math.sqrt(StatUtils.variance(gridded)) / sd, 0.005);
    }
  }

  @Test
  void theOldestLifetimesAreANullSampleOfTheirOwnSize() {
    double[] direct = simulate(new Nbue(), 4, 100_000);
    double[] oldest = simulate(new Oldest(new Nbue(), 4.0 / 9), 9, 100_000);
    for (double limit : new double[] {-0.3, 0, 0.2}) {
      Support.assertShare(shareBelow(direct, limit), shareBelow(oldest, limit), 50_000, limit);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"KOCHAR", "KS", "CVM", "AD"})
  void aLawThatIsNotNormalCanBeBorrowedFromAnotherSize(AgeingTest test) {
    Measure measure = TestSpec.of(test).measure();
    double[] own = simulate(measure, 800, 20_000);
    double[] borrowed = simulate(new Rescaled(measure, 800), 100, 20_000);
    for (double share : new double[] {0.5, 0.95}) {
      Support.assertShare(
          share, shareBelow(own, StatUtils.percentile(borrowed, 100 * share)), 10_000, test);
    }
  }
}
