package org.ageingtest.rounding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Columns;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Schedule;
import org.ageingtest.sample.Spacings;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * Detects failure times that cluster without lying on a grid, as when visits are planned for
 * certain ages but take place a few days early or late. The method is our own.
 *
 * <p>It uses the normalised spacings, which are the total time on test between successive failures.
 * Under any smooth hazard, neighbouring spacings are nearly independent exponentials with one mean.
 * Heaping shows in one of three ways:
 *
 * <ul>
 *   <li>too many spacings are far longer than their neighbours;
 *   <li>too many are far shorter;
 *   <li>sums of consecutive spacings rise and fall at least twice. Once is no sign, since a bathtub
 *       hazard does that.
 * </ul>
 */
final class Heaping {
  /** A spacing is compared with this many neighbours on each side. More would blur a trend. */
  private static final int NEIGHBOURS = 3;

  /**
   * The tail probabilities at which long spacings, and short ones, are counted. Several are needed,
   * as there may be a few extreme spacings or many mild ones.
   */
  private static final double[] LONG_LEVELS = {0.03, 0.01, 3e-3, 1e-3, 1e-4, 1e-5};

  private static final double[] SHORT_LEVELS = {0.1, 0.03, 0.003};

  /**
   * A count is too large if its binomial log likelihood ratio exceeds this, as in the test of Berk
   * and Jones (1979). By Chernoff's bound, chance does that with probability under exp(-5.5), or
   * 0.4%, at each level.
   */
  private static final double CRITICAL_LOG_RATIO = 5.5;

  /** Tight clusters count only if they could move a test by this many standard deviations. */
  private static final double HARMFUL_SHIFT = 0.15;

  /** Two rises and falls need about six sums, each of two sums of the size before. */
  private static final int FEWEST_SUMS_TO_PAIR = 12;

  /** The probability that any of the sums of one size lies outside its band by chance. */
  private static final double OUTSIDE_BAND = 0.1;

  private Heaping() {}

  /** Returns whether failures cluster, beyond what the assumed intervals and a few ties explain. */
  static boolean found(RoundingAssumption assumption) {
    Lifetimes data = assumption.lifetimes();
    TiedFailureTimes ties = TiedFailureTimes.of(data);
    if (!data.intervalCensored() && ties.times().length == 1) {
      return true;
    }
    Columns times =
        data.intervalCensored() && Schedule.of(data).isPresent()
            ? assumption.exactTimes()
            : withTiesBroken(data, ties);
    Cohort cohort = times.cohort(data.covariates().ones());
    int failuresAtZero = cohort.failureCount() - cohort.failuresAbove(0);
    double[] spacings =
        Arrays.copyOfRange(Spacings.untied(cohort), failuresAtZero, cohort.failureCount());
    double[] tails = upperTailProbabilities(spacings);
    // Failures that were spread over their intervals leave no gap by chance, so one is enough.
    int fewestLong = data.intervalCensored() ? 1 : 2;
    return tooManyLong(tails, fewestLong) || tooManyShort(tails) || oscillates(spacings);
  }

  /** Spreads ties over the smallest gap between times. Any wider would fill the gaps sought. */
  private static Lifetimes withTiesBroken(Lifetimes data, TiedFailureTimes ties) {
    double[] times = ties.times();
    if (times.length < 2 || ties.repeats() == 0) {
      return data;
    }
    double smallestGap =
        IntStream.range(1, times.length)
            .mapToDouble(j -> times[j] - times[j - 1])
            .min()
            .orElseThrow();
    int[] placed = new int[times.length];
    return data.rewritten(
        (out, i) -> {
          int j = data.failed(i) ? Arrays.binarySearch(times, data.time(i)) : -1;
          if (j < 0) {
            out.add(data.entry(i), data.time(i), data.time(i), data.failed(i), data.count(i), 0);
            return;
          }
          for (int unit = 0; unit < data.count(i); unit++) {
            double time = data.time(i) + smallestGap * placed[j]++ / ties.counts()[j];
            out.add(data.entry(i), time, time, true, 1, 0);
          }
        });
  }

  /**
   * Returns, for each spacing but the first and last, the probability of a longer one. For a
   * spacing x whose m neighbours sum to s, that is (s / (s + x))^m.
   */
  private static double[] upperTailProbabilities(double[] spacings) {
    double[] tails = new double[Math.max(0, spacings.length - 2)];
    for (int i = 1; i < spacings.length - 1; i++) {
      int eachSide = Math.min(NEIGHBOURS, Math.min(i, spacings.length - 1 - i));
      double neighbours = Double.MIN_NORMAL;
      for (int k = 1; k <= eachSide; k++) {
        neighbours += spacings[i - k] + spacings[i + k];
      }
      tails[i - 1] = FastMath.pow(neighbours / (neighbours + spacings[i]), 2 * eachSide);
    }
    return tails;
  }

  private static boolean tooManyLong(double[] tails, int fewest) {
    for (double level : LONG_LEVELS) {
      int count = 0;
      for (double tail : tails) {
        count += tail < level ? 1 : 0;
      }
      if (count >= fewest && exceedsChance(count, tails.length, level)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Counts short spacings, and the pairs of failures that runs of them join. Among m spacings, each
   * such pair moves the NBUE statistic by 1 / m², and that statistic has the variance 1 / (12 m).
   */
  private static boolean tooManyShort(double[] tails) {
    double harmfulPairs = HARMFUL_SHIFT * Math.pow(tails.length + 2, 1.5) / Math.sqrt(12);
    for (double level : SHORT_LEVELS) {
      int count = 0;
      int run = 0;
      double pairs = 0;
      for (double tail : tails) {
        run = 1 - tail < level ? run + 1 : 0;
        count += Math.min(1, run);
        pairs += run;
      }
      if (exceedsChance(count, tails.length, level) && pairs > harmfulPairs) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a binomial count is far above its expectation, by the likelihood ratio. */
  private static boolean exceedsChance(int count, int trials, double probability) {
    double expected = trials * probability;
    double ofOthers =
        count == trials ? 0 : (trials - count) * Math.log((trials - count) / (trials - expected));
    return count > expected && count * Math.log(count / expected) + ofOthers > CRITICAL_LOG_RATIO;
  }

  /** Returns whether sums of 2, 4, 8 or more spacings have two peaks that chance cannot explain. */
  private static boolean oscillates(double[] spacings) {
    double[] sums = spacings;
    for (int size = 2; sums.length >= FEWEST_SUMS_TO_PAIR; size *= 2) {
      double[] finer = sums;
      sums = new double[finer.length / 2];
      Arrays.setAll(sums, i -> finer[2 * i] + finer[2 * i + 1]);
      // A sum is gamma, so its cube root is close to normal (Wilson and Hilferty 1931).
      double z = Math.sqrt(2) * Erf.erfcInv(OUTSIDE_BAND / sums.length);
      double halfWidth = z / Math.sqrt(9.0 * size);
      double centre = 1 - 1 / (9.0 * size);
      double topOverBottom = Math.pow((centre + halfWidth) / (centre - halfWidth), 3);
      if (halfWidth < centre && peaks(sums, topOverBottom) >= 2) {
        return true;
      }
    }
    return false;
  }

  /**
   * Counts the times that a sequence rises by more than a ratio, and then falls by more than it.
   */
  private static int peaks(double[] values, double ratio) {
    int peaks = 0;
    boolean hasRisen = false;
    // The highest value since the last rise, or the lowest since the last fall.
    double extreme = values[0];
    for (double value : values) {
      if (hasRisen ? value * ratio < extreme : value > extreme * ratio) {
        peaks += hasRisen ? 1 : 0;
        hasRisen = !hasRisen;
        extreme = value;
      }
      extreme = hasRisen ? Math.max(extreme, value) : Math.min(extreme, value);
    }
    return peaks;
  }
}
