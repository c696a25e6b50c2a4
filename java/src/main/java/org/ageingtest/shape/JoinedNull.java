package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.List;
import org.ageingtest.nulls.Facts;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.sample.Batch;
import org.ageingtest.statistic.Classical;
import org.ageingtest.statistic.LogTrend;
import org.ageingtest.statistic.Multiscale;
import org.ageingtest.statistic.Statistic;

/**
 * The multiscale test and two trends, calibrated on the same replicates.
 *
 * <p>Each statistic is measured from its null median, in units that put its own 5% critical value
 * at 1, and the largest is the joined statistic. Near 5% that is to take the smaller p-value, and
 * unlike a p-value it goes on growing past the last replicate. The data count among the replicates
 * that set these units, which makes the level exact for any number.
 */
final class JoinedNull {
  private static final List<Statistic> TRENDS = List.of(Classical.NBUE, LogTrend.INSTANCE);
  private static final List<Multiscale> TOGETHER = List.of(Multiscale.BOTH);

  /** Fitted weights make the null lopsided, so rises and falls get their own critical values. */
  private static final List<Multiscale> APART = List.of(Multiscale.RISES, Multiscale.FALLS);

  private static final double ANCHOR = 0.05;

  /** A multiscale statistic below this, as when no stretch points its way, counts as this. */
  private static final double LOWEST = -2;

  private static final double TIE = 1e-9;

  private final List<Multiscale> searches;
  private final List<SimulatedNull> nulls;

  /** The statistics of one sample, of so many spacings. */
  record Seen(double rises, double falls, List<Double> trends, int size) {
    static Seen of(Batch sample) {
      double rises = Multiscale.RISES.of(sample);
      return new Seen(
          rises,
          Multiscale.FALLS.of(sample),
          TRENDS.stream().map(trend -> trend.of(sample)).toList(),
          sample.length());
    }

    double by(Multiscale search) {
      return switch (search) {
        case RISES -> rises;
        case FALLS -> falls;
        case BOTH -> Math.max(rises, falls);
      };
    }
  }

  /**
   * The joined p-values of what a sample shows in each direction, and of what its trends show
   * alone.
   */
  record PValues(double rise, double fall, double rising, double falling) {
    static final PValues NOTHING = new PValues(1, 1, 1, 1);

    /** The weaker evidence of each. */
    PValues weaker(PValues other) {
      return new PValues(
          Math.max(rise, other.rise),
          Math.max(fall, other.fall),
          Math.max(rising, other.rising),
          Math.max(falling, other.falling));
    }

    double least() {
      return Math.min(rise, fall);
    }
  }

  private record Scale(double median, double perUnit) {
    static Scale of(double[] sorted, double observed, double share) {
      double median = quantile(sorted, observed, 0.5);
      double unit = quantile(sorted, observed, share) - median;
      return new Scale(median, Math.abs(unit) > TIE ? 1 / unit : 0);
    }

    /** Returns a quantile of the replicates and the observed value together. */
    private static double quantile(double[] sorted, double observed, double share) {
      // Never the most extreme, which would then be 1 however far out it lay.
      int rank = Math.max(1, Math.min(sorted.length - 1, (int) (share * (sorted.length + 1))));
      double above = rank < sorted.length ? sorted[rank] : observed;
      return Math.max(LOWEST, Math.max(sorted[rank - 1], Math.min(observed, above)));
    }

    double standardise(double value) {
      return (value - median) * perUnit;
    }
  }

  JoinedNull(NullHypothesis hypothesis, Nulls source) {
    searches = hypothesis.facts().rates() == Facts.Rates.ONE ? TOGETHER : APART;
    List<Statistic> statistics = new ArrayList<>(searches);
    statistics.addAll(TRENDS);
    nulls = source.jointly(hypothesis, statistics);
  }

  NullPlan plan() {
    return nulls.get(0).plan();
  }

  PValues pValues(Seen seen) {
    double[] joined = new double[nulls.get(0).values().length];
    double up = 0;
    double down = 0;
    for (int t = 0; t < TRENDS.size(); t++) {
      SimulatedNull trends = nulls.get(searches.size() + t);
      double observed = TRENDS.get(t).rescale(seen.trends.get(t), seen.size, plan().size());
      Scale rising = Scale.of(trends.sorted(), observed, 1 - ANCHOR / 2);
      Scale falling = Scale.of(trends.sorted(), observed, ANCHOR / 2);
      // A trend counts only in the direction of its own sign, whatever fitting does to its median.
      double[] values = trends.values();
      for (int b = 0; b < joined.length; b++) {
        joined[b] = Math.max(joined[b], (values[b] > 0 ? rising : falling).standardise(values[b]));
      }
      up = Math.max(up, observed > 0 ? rising.standardise(observed) : 0);
      down = Math.max(down, observed > 0 ? 0 : falling.standardise(observed));
    }
    double rise = up;
    double fall = down;
    for (int s = 0; s < searches.size(); s++) {
      Multiscale search = searches.get(s);
      Scale scale = Scale.of(nulls.get(s).sorted(), seen.by(search), 1 - ANCHOR / searches.size());
      double[] values = nulls.get(s).values();
      for (int b = 0; b < joined.length; b++) {
        joined[b] = Math.max(joined[b], scale.standardise(values[b]));
      }
      rise = search == Multiscale.FALLS ? rise : Math.max(rise, scale.standardise(seen.rises));
      fall = search == Multiscale.RISES ? fall : Math.max(fall, scale.standardise(seen.falls));
    }
    return new PValues(
        tail(joined, rise), tail(joined, fall), tail(joined, up), tail(joined, down));
  }

  /** The stretches that pass the multiscale test's own critical value. */
  List<Multiscale.Claim> claims(Batch sample, double alpha) {
    // With the fewest replicates that alpha allows, each direction must pass them all.
    double tail =
        Math.min(
            alpha, Math.max(alpha / searches.size(), 1.0 / (double) (plan().replicates() + 1)));
    List<Multiscale.Claim> claims = new ArrayList<>();
    for (int s = 0; s < searches.size(); s++) {
      claims.addAll(searches.get(s).claims(sample, nulls.get(s).critical(tail) + TIE));
    }
    return claims;
  }

  private static double tail(double[] joined, double observed) {
    int count = 1;
    for (double value : joined) {
      count += value >= observed - TIE ? 1 : 0;
    }
    return count / (joined.length + 1.0);
  }
}
