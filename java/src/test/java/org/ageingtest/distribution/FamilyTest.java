package org.ageingtest.distribution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Support;
import org.ageingtest.design.Design;
import org.ageingtest.design.Dispatcher;
import org.ageingtest.design.ExpectedFailures;
import org.ageingtest.design.TrueDistribution;
import org.ageingtest.inference.Alternative;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamilyTest {
  private static final int BINS = 200;

  /** Pearson's test, at the level that goes with {@link Support#Z}, that these are uniform. */
  private static void assertUniform(DoubleStream values) {
    double[] counts = new double[BINS];
    values.forEach(u -> counts[Math.min(BINS - 1, (int) (u * BINS))]++);
    double expected = StatUtils.mean(counts);
    double pearson =
        Arrays.stream(counts)
            .map(count -> (count - expected) * (count - expected) / expected)
            .sum();
    assertTrue(
        pearson < new ChiSquaredDistribution(BINS - 1).inverseCumulativeProbability(1 - 7e-6),
        "chi-squared " + pearson);
  }

  @Test
  void theZigguratsLayersHaveEqualAreas() {
    for (int layer = 1; layer < Ziggurat.LAYERS; layer++) {
      assertEquals(1, Ziggurat.area(layer) / Ziggurat.area(0), 1e-9);
    }
  }

  @Test
  void eachLaneIsTheGeneratorOfCommonsRng() {
    Lanes lanes = new Lanes();
    lanes.seed(Draws.stream(1));
    var seeds = Draws.stream(1);
    var expected =
        Stream.generate(() -> new XoShiRo256PlusPlus(seeds.longs(4).toArray()))
            .limit(Lanes.COUNT)
            .toList();
    for (int step = 0; step < 20_000; step++) {
      assertArrayEquals(
          expected.stream().mapToLong(XoShiRo256PlusPlus::nextLong).toArray(), lanes.next());
    }
  }

  @Test
  void exponentialDrawsFitInTheBodyAndTheTail() {
    double[] x = new double[20_000_000];
    double bound = new Draws(1).exponentials(x, x.length);
    assertEquals(Arrays.stream(x).max().orElseThrow(), bound);
    assertUniform(Arrays.stream(x).map(e -> Math.exp(-e)));
    for (double age : new double[] {0.002, 5, 9, 10.1, 12}) {
      Support.assertShare(
          Math.exp(-age), Arrays.stream(x).filter(e -> e > age).count() / 2e7, 2e7, age);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "WEIBULL, 0.05",
    "WEIBULL, 1",
    "WEIBULL, 2.5",
    "GAMMA, 0.3",
    "GAMMA, 3",
    "GAMMA, 1000",
    "LFR, 0",
    "LFR, 2",
    "MAKEHAM, 0.5",
    "MAKEHAM, 1e6",
    "PARETO, 0.3",
    "PARETO, 10",
    "LOGNORMAL, 0.8"
  })
  void samplesAreSortedAndFitTheirLawAndCensoredShare(Family family, double theta) {
    Distribution distribution = family.distribution(theta);
    Consumer<double[]> sampler = distribution.sampler().apply(new Draws(1));
    double[] sample = new double[10];
    double[] all = new double[100_000];
    for (int from = 0; from < all.length; from += sample.length) {
      sampler.accept(sample);
      assertArrayEquals(Arrays.stream(sample).sorted().toArray(), sample);
      System.arraycopy(sample, 0, all, from, sample.length);
    }
    assertUniform(Arrays.stream(all).map(distribution.curve()));
    double[] clocks = Support.weibull(new Random(1), all.length, 1);
    for (double share : new double[] {0.05, 0.8}) {
      Design design = new Design(0.05, Alternative.GREATER, share, 2, 99, 1, 0);
      TrueDistribution truth = new TrueDistribution(Optional.of(family), theta, 1);
      Dispatcher drawing =
          (stage, tasks) -> List.of(tasks.get(0).run(Support.TWO_THREADS, all.clone()));
      for (TrueDistribution either : List.of(truth, new TrueDistribution(Optional.empty(), 0, 1))) {
        ExpectedFailures found = ExpectedFailures.of(either, 0, 10, design, drawing);
        IntPredicate lost = i -> clocks[i] / found.rate() < all[i];
        IntPredicate seen = lost.negate().and(i -> all[i] <= 2);
        Support.assertShare(
            share, IntStream.range(0, 100_000).filter(lost).count() / 1e5, 1e5, family);
        Support.assertShare(
            found.failing(), IntStream.range(0, 100_000).filter(seen).count() / 1e5, 1e5, family);
      }
    }
  }

  @Test
  void survivalFunctionsMatchTheirFormulas() {
    assertEquals(Math.exp(-8), Family.WEIBULL.distribution(3).curve().applyAsDouble(2), 1e-15);
    assertEquals(5 * Math.exp(-2), Family.GAMMA.distribution(3).curve().applyAsDouble(2), 1e-14);
    assertEquals(Math.exp(-8), Family.LFR.distribution(3).curve().applyAsDouble(2), 1e-15);
    assertEquals(
        Math.exp(-5 - 3 * Math.exp(-2)),
        Family.MAKEHAM.distribution(3).curve().applyAsDouble(2),
        1e-15);
    assertEquals(1 / Math.cbrt(7), Family.PARETO.distribution(3).curve().applyAsDouble(2), 1e-15);
    assertEquals(
        0.158655253931457,
        Family.LOGNORMAL.distribution(3).curve().applyAsDouble(Math.exp(3)),
        1e-14);
  }
}
