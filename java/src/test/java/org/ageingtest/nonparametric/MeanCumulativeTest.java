package org.ageingtest.nonparametric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.dataset.EventLog;
import org.ageingtest.dataset.EventLog.History;
import org.ageingtest.model.Estimate;
import org.ageingtest.sample.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mean cumulative function, against its definition computed the slow way. */
class MeanCumulativeTest {
  private static EventLog log(List<History> systems) {
    Rows rows = new Rows(0);
    DoubleStream.Builder codes = DoubleStream.builder();
    DoubleStream.Builder ends = DoubleStream.builder();
    for (History one : systems) {
      boolean any = one.eventAges().length > 0;
      for (double age : any ? one.eventAges() : new double[] {one.end()}) {
        rows.add(one.start(), age, age, any, one.count(), 0);
        codes.add(systems.indexOf(one));
        ends.add(one.end());
      }
    }
    return new EventLog(rows, codes.build().toArray(), ends.build().toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30})
  void theBandHasTheLargerOfThePoissonAndRobustVariances(int extraEvents) {
    List<History> systems =
        List.of(
            new History(0, 9, new double[] {1, 4, 4, 8}, 1, 0),
            new History(2, 6, new double[] {3, 4}, 2, 0),
            new History(0, 5, new double[0], 3, 0),
            new History(
                1,
                10,
                IntStream.range(0, extraEvents).mapToDouble(k -> 2 + k / 5.0).toArray(),
                1,
                0));
    MeanCumulative found = MeanCumulative.of(log(systems), 0.9);
    double mean = 0;
    double poisson = 0;
    double[] residuals = new double[4];
    for (int k = 0; k < found.age().length; k++) {
      double age = found.age()[k];
      ToDoubleFunction<History> own =
          s -> Arrays.stream(s.eventAges()).filter(t -> t == age).count();
      List<History> observed =
          systems.stream().filter(s -> s.start() < age && age <= s.end()).toList();
      double y = observed.stream().mapToDouble(History::count).sum();
      double d = observed.stream().mapToDouble(s -> s.count() * own.applyAsDouble(s)).sum();
      mean += d / y;
      poisson += d / y / y;
      observed.forEach(s -> residuals[systems.indexOf(s)] += (own.applyAsDouble(s) - d / y) / y);
      double robust =
          IntStream.range(0, 4)
              .mapToDouble(s -> systems.get(s).count() * residuals[s] * residuals[s])
              .sum();
      double variance = Math.max(poisson, robust * 7 / 6);
      Estimate expected = Estimate.poissonRate(mean * mean / variance, mean / variance, 0.9);
      assertEquals(mean, found.events()[k], 1e-12);
      assertEquals(expected.low(), found.low()[k], 1e-8);
      assertEquals(expected.high(), found.high()[k], 1e-8);
    }
    assertEquals(8, found.age()[found.age().length - 1]);
  }

  @Test
  void aLongLogIsReportedAtEvenlyChosenEvents() {
    double[] ages = IntStream.rangeClosed(1, 1000).asDoubleStream().toArray();
    MeanCumulative found = MeanCumulative.of(log(List.of(new History(0, 1000, ages, 1, 0))), 0.9);
    double[] everyFifth = IntStream.rangeClosed(1, 200).mapToDouble(k -> 5 * k).toArray();
    assertArrayEquals(everyFifth, found.age());
    assertArrayEquals(everyFifth, found.events(), 1e-9);
  }
}
