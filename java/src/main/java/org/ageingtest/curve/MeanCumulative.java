package org.ageingtest.curve;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Rows;

/**
 * Nelson's mean cumulative number of events in a system, with a pointwise band. That is the wider
 * of a Poisson process's, and Lawless and Nadeau's (1995), which allows for systems that differ.
 */
public record MeanCumulative(double[] age, double[] events, double[] low, double[] high) {
  private static final int MOST_AGES = 200;

  /**
   * Takes the rows of a log, as {@code EventLog} does.
   *
   * @param system any code for each row's system
   * @param end the age to which that system was watched
   */
  public static MeanCumulative of(Rows log, double[] system, double[] end, double level) {
    int[] order = log.orderWithin(system);
    int[] heads =
        IntStream.range(0, order.length)
            .filter(k -> k == 0 || system[order[k]] != system[order[k - 1]])
            .toArray();
    double[] ages =
        Vectors.distinct(
            IntStream.range(0, log.rows()).filter(log::failed).mapToDouble(log::time).toArray());
    DoubleToIntFunction passed = age -> Search.first(ages.length, j -> ages[j] > age);
    IntUnaryOperator entered = row -> log.entry(row) > 0 ? passed.applyAsInt(log.entry(row)) : 0;
    RiskTable table = new RiskTable(ages.length);
    for (int head : heads) {
      table.add(
          entered.applyAsInt(order[head]),
          passed.applyAsInt(end[order[head]]),
          log.count(order[head]));
    }
    double[] watched = table.drain(new double[ages.length], ages.length);
    // Up to each age: the mean, and its variance in a Poisson process.
    double[] mean = new double[ages.length + 1];
    double[] poisson = new double[mean.length];
    for (int i = 0; i < log.rows(); i++) {
      int j = log.failed(i) ? passed.applyAsInt(log.time(i)) : 0;
      mean[j] += j > 0 ? log.count(i) / watched[j - 1] : 0;
      poisson[j] += j > 0 ? log.count(i) / watched[j - 1] / watched[j - 1] : 0;
    }
    Arrays.parallelPrefix(mean, Double::sum);
    Arrays.parallelPrefix(poisson, Double::sum);
    int count = Math.min(MOST_AGES, ages.length);
    int[] kept =
        IntStream.rangeClosed(1, count).map(k -> (int) ((long) k * ages.length / count)).toArray();
    double[] robust = new double[count];
    for (int s = 0; s < heads.length; s++) {
      Interrupts.check();
      int first = order[heads[s]];
      int from = entered.applyAsInt(first);
      int to = passed.applyAsInt(end[first]);
      int next = heads[s];
      double own = 0;
      for (int k = 0; k < count; k++) {
        for (; next < (s + 1 < heads.length ? heads[s + 1] : order.length); next++) {
          int row = order[next];
          if (log.failed(row) && log.time(row) > ages[kept[k] - 1]) {
            break;
          }
          own += log.failed(row) ? 1 / watched[passed.applyAsInt(log.time(row)) - 1] : 0;
        }
        double expected = poisson[Math.min(to, kept[k])] - poisson[Math.min(from, kept[k])];
        robust[k] += log.count(first) * Math.pow(own - expected, 2);
      }
    }
    double systems = Arrays.stream(heads).mapToDouble(k -> log.count(order[k])).sum();
    List<Estimate> band =
        IntStream.range(0, count)
            .mapToObj(k -> band(mean[kept[k]], poisson[kept[k]], robust[k], systems, level))
            .toList();
    return new MeanCumulative(
        Arrays.stream(kept).mapToDouble(j -> ages[j - 1]).toArray(),
        band.stream().mapToDouble(Estimate::estimate).toArray(),
        band.stream().mapToDouble(Estimate::low).toArray(),
        band.stream().mapToDouble(Estimate::high).toArray());
  }

  /** The limits of a Poisson count that has the larger variance. */
  private static Estimate band(
      double mean, double poisson, double robust, double systems, double level) {
    double variance = Math.max(poisson, robust * systems / Math.max(1, systems - 1));
    return Estimate.poisson(mean * mean / variance, 1, mean / variance, level);
  }
}
