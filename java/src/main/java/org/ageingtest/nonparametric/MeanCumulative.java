package org.ageingtest.nonparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.dataset.EventLog;
import org.ageingtest.dataset.EventLog.History;
import org.ageingtest.model.Estimate;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Search;
import org.ageingtest.sample.RiskTable;

/**
 * Nelson's estimate of the mean cumulative function (MCF): the expected number of a system's events
 * up to each age. If y systems are under observation at an age with d events, then
 *
 * <pre>
 *   MCF = Σ d / y,    and for a Poisson process its variance is Σ d / y².
 * </pre>
 *
 * <p>Systems that differ make the variance larger. Lawless and Nadeau (1995, "Some simple robust
 * methods for the analysis of recurrent events") estimate it as the sum over systems of the square
 * of Σ (d' - d / y) / y. Here d' counts the system's own events, and the sum is over the ages at
 * which it was observed. The band uses the larger of the two variances.
 *
 * @param age ages at events, in ascending order
 * @param events the MCF at each age
 * @param low the lower pointwise confidence limit
 * @param high the upper pointwise confidence limit
 */
public record MeanCumulative(double[] age, double[] events, double[] low, double[] high) {
  /** A plot needs no more ages than this. The robust variance takes time in proportion to them. */
  private static final int MOST_AGES = 200;

  /** Returns the estimate from an event log. */
  public static MeanCumulative of(EventLog log, double level) {
    Sums sums = new Sums(log);
    int all = sums.ages.length;
    int count = Math.min(MOST_AGES, all);
    // Each reported point is given by the number of event ages up to it.
    int[] points =
        IntStream.rangeClosed(1, count).map(k -> (int) ((long) k * all / count)).toArray();
    double[] robust = new double[count];
    for (History history : log.histories()) {
      Interrupts.check();
      sums.addSquaredResiduals(history, points, robust);
    }
    double smallSampleFactor = log.systems() / Math.max(1, log.systems() - 1);
    List<Estimate> band = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double mean = sums.mcf[points[k]];
      double variance = Math.max(sums.poissonVariance[points[k]], robust[k] * smallSampleFactor);
      // The limits are those of a Poisson rate with this mean and variance.
      band.add(Estimate.poissonRate(mean * mean / variance, mean / variance, level));
    }
    return new MeanCumulative(
        Arrays.stream(points).mapToDouble(j -> sums.ages[j - 1]).toArray(),
        band.stream().mapToDouble(Estimate::estimate).toArray(),
        band.stream().mapToDouble(Estimate::low).toArray(),
        band.stream().mapToDouble(Estimate::high).toArray());
  }

  /** The sums over the distinct ages of events. */
  private static final class Sums {
    final double[] ages;

    /** y at each age. */
    final double[] observed;

    /** Σ d / y and Σ d / y², over the first 0, 1, 2, ... ages. */
    final double[] mcf;

    final double[] poissonVariance;

    Sums(EventLog log) {
      ages = log.eventAges();
      RiskTable table = new RiskTable(ages.length);
      double[] events = new double[ages.length];
      for (History history : log.histories()) {
        table.add(agesBeforeStart(history), agesUpTo(history.end()), history.count());
        for (double age : history.eventAges()) {
          events[agesUpTo(age) - 1] += history.count();
        }
      }
      observed = table.drain(new double[ages.length], ages.length);
      mcf = new double[ages.length + 1];
      poissonVariance = new double[ages.length + 1];
      for (int j = 0; j < ages.length; j++) {
        mcf[j + 1] = mcf[j] + events[j] / observed[j];
        poissonVariance[j + 1] = poissonVariance[j] + events[j] / observed[j] / observed[j];
      }
    }

    /** Adds one history's term to Lawless and Nadeau's variance, at each reported point. */
    void addSquaredResiduals(History history, int[] points, double[] variances) {
      int from = agesBeforeStart(history);
      int to = agesUpTo(history.end());
      double[] ownAges = history.eventAges();
      int next = 0;
      double own = 0;
      for (int k = 0; k < points.length; k++) {
        for (; next < ownAges.length && ownAges[next] <= ages[points[k] - 1]; next++) {
          own += 1 / observed[agesUpTo(ownAges[next]) - 1];
        }
        double expected =
            poissonVariance[Math.min(to, points[k])] - poissonVariance[Math.min(from, points[k])];
        variances[k] += history.count() * (own - expected) * (own - expected);
      }
    }

    private int agesUpTo(double age) {
      return Search.first(ages.length, j -> ages[j] > age);
    }

    /** A system that is observed from new is also observed at age 0 itself. */
    private int agesBeforeStart(History history) {
      return history.start() > 0 ? agesUpTo(history.start()) : 0;
    }
  }
}
