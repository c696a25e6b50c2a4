package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.ageingtest.distribution.Draws;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;

/**
 * Identical units from age 0, with exponential lifetimes at the fitted rate and censoring from the
 * {@link CensoringCurve}. Times are multiplied by the data's scale.
 *
 * <p>No replicate needs a sort. The lifetimes are drawn in order and dealt to the shuffled
 * censoring times, which can only be observed ones, and so are counted by rank. Signs stand in for
 * the branches that random data would mispredict.
 */
public final class SortFreeSampler {
  private final CensoringCurve curve;

  /** The row of each unit that failed, and then the rank of each other unit's censoring time. */
  private final int[] units;

  private final int failures;

  /** The mean gap before each ordered lifetime. */
  private final double[] gaps;

  SortFreeSampler(ExponentialRegression fit, CensoringCurve curve) {
    Lifetimes data = fit.data();
    this.curve = curve;
    failures = data.failures();
    units = new int[data.units()];
    int failed = 0;
    int censored = failures;

    for (int i = 0; i < data.rows(); i++) {

      for (int k = 0; k < data.count(i); k++) {
        units[data.failed(i) ? failed++ : censored++] = data.failed(i) ? i : curve.rank(i);
      }
    }
    double mean = 1 / fit.rate(0);
    gaps = new double[units.length];
    Arrays.setAll(gaps, i -> mean / (units.length - i));
  }

  /** Returns the bootstrap sampler for some lifetimes, which takes half the usual work. */
  public static CohortSampler of(Lifetimes data) {
    SortFreeSampler sampler =
        new SortFreeSampler(new ExponentialRegression(data), new CensoringCurve(data));
    double cost = CohortSampler.UNIT_COST * data.units() / 2;
    return new CohortSampler(data.units(), cost, 0, Cohort.FEWEST_FAILURES, sampler::drawer);
  }

  LongConsumer drawer(Draws draws, Cohort cohort) {
    double[] lives = new double[units.length];
    int[] deck = new int[units.length];
    int[] counts = new int[curve.times().length];
    return replicate -> {
      shuffle(draws, deck);
      draws.exponentials(lives, lives.length);
      int failed = censor(lives, deck, counts);
      cohort.clear();
      cohort.addFailures(lives, failed);
      cohort.censored().take(curve.times(), counts);
    };
  }

  /** Each random number picks a unit's place with 40 bits, and its censoring with the rest. */
  private void shuffle(Draws draws, int[] deck) {
    for (int i = 0; i < units.length; i++) {
      long bits = draws.nextLong();
      int place = (int) (((bits >>> 24) * (i + 1)) >>> 40);
      deck[i] = deck[place];
      deck[place] = i < failures ? curve.drawRank(units[i], (bits & 0xFFFFFF) * 0x1p-24) : units[i];
    }
  }

  /** Turns exponential draws into the ordered failures, and returns their number. */
  private int censor(double[] lives, int[] deck, int[] counts) {
    double[] ends = curve.times();
    double life = 0;
    int failed = 0;
    for (int i = 0; i < lives.length; i++) {
      life += lives[i] * gaps[i];
      int censored = (int) (Double.doubleToRawLongBits(ends[deck[i]] - life) >>> 63);
      lives[failed] = life;
      failed += 1 - censored;
      counts[deck[i]] += censored;
    }
    return failed;
  }
}
