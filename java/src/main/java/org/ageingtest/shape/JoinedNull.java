package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.nulls.Facts;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.record.Direction;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Sorter;
import org.ageingtest.statistic.Multiscale;
import org.ageingtest.statistic.Nbue;
import org.ageingtest.statistic.Statistic;

/**
 * The multiscale test and the trend, calibrated on the same replicates.
 *
 * <p>Each statistic is measured from its null median, in units that put its own 5% critical value
 * at 1, and the largest is the joined statistic. Near 5% that is to take the smaller p-value, and
 * unlike a p-value it goes on growing past the last replicate.
 */
final class JoinedNull {
  private static final Statistic TREND = new Nbue();
  private static final List<Multiscale> TOGETHER = List.of(Multiscale.BOTH);

  /** Fitted weights make the null lopsided, so rises and falls get their own critical values. */
  private static final List<Multiscale> APART = List.of(Multiscale.RISES, Multiscale.FALLS);

  private static final double ANCHOR = 0.05;

  /** A multiscale statistic below this, as when no stretch points its way, counts as this. */
  private static final double LOWEST = -2;

  private static final double TIE = 1e-9;

  private final List<Multiscale> searches;
  private final List<SimulatedNull> nulls;
  private final List<Scale> scales = new ArrayList<>();
  private final Scale rising;
  private final Scale falling;
  private final double[] joined;

  private record Scale(double median, double critical) {
    static Scale of(double[] sorted, double share) {
      return new Scale(
          Math.max(LOWEST, sorted[sorted.length / 2]),
          Math.max(LOWEST, sorted[(int) (share * sorted.length)]));
    }

    double standardise(double value) {
      return Math.abs(critical - median) > TIE ? (value - median) / (critical - median) : 0;
    }
  }

  JoinedNull(NullHypothesis hypothesis, Nulls source) {
    searches = hypothesis.facts().rates() == Facts.Rates.ONE ? TOGETHER : APART;
    nulls = source.jointly(hypothesis, Stream.concat(searches.stream(), Stream.of(TREND)).toList());
    double[] trends = nulls.get(searches.size()).values();
    double[] sorted = sorted(trends);
    rising = Scale.of(sorted, 1 - ANCHOR / 2);
    falling = Scale.of(sorted, ANCHOR / 2);
    joined =
        Arrays.stream(trends).map(d -> trend(d, d > 0 ? Direction.RISE : Direction.FALL)).toArray();
    for (SimulatedNull search : nulls.subList(0, searches.size())) {
      double[] values = search.values();
      Scale scale = Scale.of(sorted(values), 1 - ANCHOR / searches.size());
      scales.add(scale);
      Arrays.setAll(joined, b -> Math.max(joined[b], scale.standardise(values[b])));
    }
  }

  NullPlan plan() {
    return nulls.get(0).plan();
  }

  /** The joined p-value of what a sample shows in one direction. */
  double pValue(Batch sample, Direction direction) {
    Multiscale search = direction == Direction.RISE ? Multiscale.RISES : Multiscale.FALLS;
    double stretch =
        scales.get(Math.max(0, searches.indexOf(search))).standardise(search.of(sample));
    double trend =
        trend(TREND.rescale(TREND.of(sample), sample.length(), plan().size()), direction);
    double bar = Math.max(stretch, trend) - TIE;
    return (1.0 + Arrays.stream(joined).filter(value -> value >= bar).count())
        / (joined.length + 1);
  }

  /** The stretches that pass the multiscale test's own critical value. */
  List<Multiscale.Claim> claims(Batch sample, double alpha) {
    // With the fewest replicates that alpha allows, each direction must pass them all.
    double tail = Math.min(alpha, Math.max(alpha / searches.size(), 1.0 / (joined.length + 1)));
    return IntStream.range(0, searches.size())
        .boxed()
        .flatMap(s -> searches.get(s).claims(sample, nulls.get(s).critical(tail) + TIE).stream())
        .toList();
  }

  /** A trend counts only in the direction of its own sign, whatever fitting does to its median. */
  private double trend(double value, Direction direction) {
    boolean rises = direction == Direction.RISE;
    return rises == (value > 0) ? Math.max(0, (rises ? rising : falling).standardise(value)) : 0;
  }

  private static double[] sorted(double[] values) {
    double[] sorted = values.clone();
    new Sorter().sort(sorted, null, 0, sorted.length);
    return sorted;
  }
}
