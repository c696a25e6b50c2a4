package org.ageingtest.record;

import org.ageingtest.sample.Lifetimes;

/**
 * Finds events that come in bursts, which make a Poisson process's tests reject without any trend.
 *
 * <p>If a system's rate changes slowly, a gap is a uniform share of itself and the next. So (a - b)
 * / (a + b) has the mean square 1/3, whatever the trend, and bursts raise that.
 */
public final class Bursts {
  /** The variance that each pair adds: its own, 4/45, and twice its covariance with the next. */
  private static final double VARIANCE = 4.0 / 45 + 2 * 0.0208;

  /** One Poisson process in a hundred passes this. */
  private static final double CLEARLY = 2.4;

  private final double slack;
  private double excess;
  private int pairs;

  /** A gap that was rounded to a step may hide half a step. */
  private Bursts(double step) {
    slack = step / 2;
  }

  /** Looks in an event log, or in rows that resume where a failure ended. */
  public static boolean found(Observations observed, Lifetimes joined, double step) {
    Bursts bursts = new Bursts(step);
    double[] gaps = observed.gaps();
    for (int i = 1; i < gaps.length; i++) {
      bursts.add(gaps[i - 1], gaps[i]);
    }
    if (gaps.length == 0 && AfterFailure.of(joined) == AfterFailure.REPAIRED) {
      for (int i = 0; i < joined.rows(); i++) {
        int before = AfterFailure.firstFailure(joined, joined.entry(i), joined.cell(i));
        if (joined.failed(i) && before >= 0) {
          bursts.add(joined.time(before) - joined.entry(before), joined.time(i) - joined.entry(i));
        }
      }
    }
    return bursts.excess > CLEARLY * Math.sqrt(VARIANCE * bursts.pairs);
  }

  private void add(double gap, double next) {
    double contrast = (gap - next) / (gap + next + 2 * slack);
    if (!Double.isNaN(contrast)) {
      excess += contrast * contrast - 1.0 / 3;
      pairs++;
    }
  }
}
