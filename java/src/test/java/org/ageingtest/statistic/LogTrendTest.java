package org.ageingtest.statistic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Lifetimes;

class LogTrendTest {
  @Property(tries = 20, seed = "1")
  void itIsTheMeanLogarithmOfTheSharesOfTheTimeOnTest(@ForAll long seed) {
    Random random = new Random(seed);
    double[] lives =
        random.doubles(3 + random.nextInt(2000)).map(u -> u * u * u).sorted().toArray();
    double total = Arrays.stream(lives).sum();
    DoubleUnaryOperator share =
        age -> Arrays.stream(lives).map(life -> Math.min(life, age)).sum() / total;
    double mean =
        Arrays.stream(lives, 0, lives.length - 1).map(share).map(Math::log).average().orElseThrow();
    assertEquals(
        1 + mean, LogTrend.INSTANCE.of(Batch.untied(Lifetimes.complete(lives).cohort())), 1e-6);
  }
}
