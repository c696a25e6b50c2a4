package org.ageingtest.statistic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ageingtest.Support;
import org.ageingtest.inference.Route;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.TestStatistic.Trait;
import org.junit.jupiter.api.Test;

class InvarianceTest {
  @Property(tries = 150, seed = "1")
  void neitherUnitNorOrderMatters(
      @ForAll long seed, @ForAll @IntRange(min = -300, max = 300) int exponent) {
    Random random = new Random(seed);
    double unit = Math.pow(10, exponent) * (1 + random.nextDouble());
    int n = 12 + random.nextInt(30);
    double[] time = random.ints(n, 0, 40).asDoubleStream().toArray();
    boolean[] failed = new boolean[n];
    boolean complete = random.nextBoolean();
    double[] scaled = new double[n];
    boolean[] reversed = new boolean[n];
    for (int i = 0; i < n; i++) {
      time[i] += i < 3 ? 6 : 0;
      failed[i] = complete || i < 3 || random.nextBoolean();
      scaled[n - 1 - i] = time[i] * unit;
      reversed[n - 1 - i] = failed[i];
    }
    for (Route route : Route.values()) {
      for (TestSpec test : route == Route.KM ? Support.FIVE : Support.ALL) {
        if (test.statistic().is(Trait.LOGARITHMIC) && Arrays.stream(time).anyMatch(t -> t == 0)) {
          continue;
        }
        boolean aged = test.test() == AgeingTest.BMRL;
        assertEquals(
            Support.statistic(
                Lifetimes.censored(time, failed), aged ? test.with("t0", 5) : test, route),
            Support.statistic(
                Lifetimes.censored(scaled, reversed),
                aged ? test.with("t0", 5 * unit) : test,
                route),
            1e-12,
            test + " " + route);
      }
    }
  }

  @Property(tries = 50, seed = "1")
  void bothRoutesAgreeWhenNothingIsCensored(@ForAll long seed) {
    double[] x = new Random(seed).ints(20, 0, 15).asDoubleStream().toArray();
    for (TestSpec test : Support.FIVE) {
      assertEquals(
          Support.statistic(x, test),
          Support.statistic(Lifetimes.complete(x), test, Route.KM),
          1e-13);
    }
  }

  @Test
  void aSampleHasTheSameValueAloneAndInABatch() {
    Random random = new Random(1);
    List<double[]> samples =
        IntStream.range(3, 40).mapToObj(n -> Support.weibull(random, n, 1)).toList();
    Batch batch = new Batch(samples.size(), 40);
    samples.forEach(x -> batch.addUnitFree(Lifetimes.complete(x).cohort()));
    double[] out = new double[samples.size()];
    for (TestSpec test : Support.ALL) {
      test.statistic().evaluate(batch, new Scratch(), out);
      assertArrayEquals(
          samples.stream().mapToDouble(x -> Support.statistic(x, test)).toArray(), out, 1e-15);
    }
  }

  @Property(tries = 50, seed = "1")
  void aStatisticThatNeedsNoOrderIgnoresIt(@ForAll long seed) {
    // Skewed enough that some values pass the range of the fast exponential.
    double[] x = Support.weibull(new Random(seed), 600, 0.15);
    Batch batch = new Batch(1, x.length);
    System.arraycopy(x, 0, batch.values(), 0, x.length);
    batch.takeUnsorted(1, x.length, Arrays.stream(x).max().orElseThrow());
    for (TestSpec test : Support.ALL) {
      if (!!test.statistic().is(Trait.UNORDERED)) {
        assertEquals(Support.statistic(x, test), test.statistic().of(batch), 1e-12);
      }
    }
  }

  @Test
  void weibullShapesGiveTheRightSign() {
    Random random = new Random(1);
    for (TestSpec test : Support.DIRECTED) {
      assertTrue(Support.statistic(Support.weibull(random, 5000, 2), test) > 0, test.toString());
      assertTrue(Support.statistic(Support.weibull(random, 5000, 0.5), test) < 0, test.toString());
    }
  }
}
