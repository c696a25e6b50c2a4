package org.ageingtest.rounding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Columns;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Schedule;
import org.ageingtest.sample.Spacings;
import org.apache.commons.math3.special.Erf;

/**
 * Finds failure times that bunch, as at irregular read-outs or at visits give or take a few days.
 *
 * <p>Under any smooth hazard, neighbouring spacings are nearly independent exponentials of one
 * mean. Bunching shows as too many that are far longer than their neighbours, too many that are far
 * shorter, or long runs that swing back and forth. One quiet stretch is no sign: a bathtub has one.
 */
final class Heaping {
  /** The neighbours on each side with which a spacing is compared. */
  private static final int NEIGHBOURS = 3;

  private static final double[] LONG_LEVELS = {0.03, 0.01, 3e-3, 1e-3, 1e-4, 1e-5};
  private static final double[] SHORT_LEVELS = {0.1, 0.03, 0.003};

  /** The log likelihood ratio that a count of extreme spacings must pass (Berk and Jones 1979). */
  private static final double EVIDENCE = 5.5;

  /**
   * Tight bunches count if they could move a linear test by this share of its standard deviation.
   */
  private static final double HARMFUL = 0.15;

  private Heaping() {}

  /** Whether the failures of a reading bunch, beyond what its intervals and a few ties explain. */
  static boolean found(Reading reading) {
    Lifetimes data = reading.lifetimes();
    Grid grid = Grid.of(data);
    if (!data.intervalCensored() && grid.times().length == 1) {
      return true;
    }
    Columns times =
        data.intervalCensored() && Schedule.of(data).isPresent()
            ? reading.exactTimes()
            : apart(data, grid);
    Cohort cohort = times.cohort(data.covariates().ones());
    double[] all = Spacings.untied(cohort);
    int from = cohort.failureCount() - cohort.failuresAbove(0);
    double[] d = Arrays.copyOfRange(all, from, cohort.failureCount());
    // Among tied times one empty stretch is enough, as the steps around it are full.
    return uneven(d, data.intervalCensored() ? 1 : 2) || swings(d);
  }

  /** Spreads ties over the finest gap alone. Any wider would fill the gaps between the bunches. */
  private static Lifetimes apart(Lifetimes data, Grid grid) {
    double[] times = grid.times();
    if (times.length < 2 || grid.repeats() == 0) {
      return data;
    }
    double step =
        IntStream.range(1, times.length)
            .mapToDouble(j -> times[j] - times[j - 1])
            .min()
            .orElseThrow();
    int[] dealt = new int[times.length];
    return data.rewritten(
        (out, i) -> {
          int j = data.failed(i) ? Arrays.binarySearch(times, data.time(i)) : -1;
          for (int k = 0; k < (j < 0 ? 1 : data.count(i)); k++) {
            double time = data.time(i) + (j < 0 ? 0 : step * dealt[j]++ / grid.counts()[j]);
            out.add(data.entry(i), time, time, data.failed(i), j < 0 ? data.count(i) : 1, 0);
          }
        });
  }

  private static boolean uneven(double[] d, int fewestGaps) {
    int[] longs = new int[LONG_LEVELS.length];
    int[] shorts = new int[SHORT_LEVELS.length];
    double[] pairs = new double[SHORT_LEVELS.length];
    int[] runs = new int[SHORT_LEVELS.length];
    for (int i = 1; i < d.length - 1; i++) {
      int reach = Math.min(NEIGHBOURS, Math.min(i, d.length - 1 - i));
      double around = Double.MIN_NORMAL;
      for (int k = 1; k <= reach; k++) {
        around += d[i - k] + d[i + k];
      }
      // The chance of a longer spacing, given its neighbours' sum.
      double share = around / (around + d[i]);
      double longer = 1;
      for (int k = 0; k < reach; k++) {
        longer *= share * share;
      }
      for (int j = 0; j < longs.length && longer < LONG_LEVELS[j]; j++) {
        longs[j]++;
      }
      for (int j = 0; j < shorts.length; j++) {
        runs[j] = 1 - longer < SHORT_LEVELS[j] ? runs[j] + 1 : 0;
        shorts[j] += Math.min(1, runs[j]);
        pairs[j] += runs[j];
      }
    }
    int compared = d.length - 2;
    // Each pair that is bunched moves NBUE's D by 1 / m^2, and its variance is 1 / (12 m).
    double fewestPairs = HARMFUL * Math.pow(d.length, 1.5) / Math.sqrt(12);
    return IntStream.range(0, longs.length)
            .anyMatch(j -> longs[j] >= fewestGaps && tooMany(longs[j], compared, LONG_LEVELS[j]))
        || IntStream.range(0, shorts.length)
            .anyMatch(j -> tooMany(shorts[j], compared, SHORT_LEVELS[j]) && pairs[j] > fewestPairs);
  }

  private static boolean tooMany(int count, int trials, double chance) {
    double expected = trials * chance;
    double rest =
        count == trials ? 0 : (trials - count) * Math.log((trials - count) / (trials - expected));
    return count > expected && count * Math.log(count / expected) + rest > EVIDENCE;
  }

  /** Whether sums over blocks of some size rise and fall twice, each time by more than chance. */
  private static boolean swings(double[] spacings) {
    double[] sums = spacings;
    for (int size = 2; sums.length >= 12; size *= 2) {
      double[] finer = sums;
      sums = new double[finer.length / 2];
      Arrays.setAll(sums, i -> finer[2 * i] + finer[2 * i + 1]);
      // The cube root of a gamma variable is close to normal (Wilson and Hilferty 1931).
      double reach = Math.sqrt(2) * Erf.erfcInv(0.1 / sums.length) / Math.sqrt(9.0 * size);
      double centre = 1 - 1 / (9.0 * size);
      if (reach < centre
          && quietStretches(sums, Math.pow((centre + reach) / (centre - reach), 3)) >= 2) {
        return true;
      }
    }
    return false;
  }

  private static int quietStretches(double[] sums, double ratio) {
    int found = 0;
    boolean quiet = false;
    double extreme = sums[0];
    for (double sum : sums) {
      if (quiet ? sum * ratio < extreme : sum > extreme * ratio) {
        found += quiet ? 1 : 0;
        quiet = !quiet;
        extreme = sum;
      }
      extreme = quiet ? Math.max(extreme, sum) : Math.min(extreme, sum);
    }
    return found;
  }
}
