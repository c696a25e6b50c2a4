package org.ageingtest.inference;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What one test sees in the data.
 *
 * @param statistic D; for imprecise times, its mean over the completions
 * @param completions D of each completion, or null if the times are taken as exact
 * @param corrected whether rounded times were taken as their steps
 */
record Observation(Reading reading, double statistic, double[] completions, boolean corrected) {
  /** A test that keeps less of the information than this is refused. */
  static final double LEAST_KEPT = 0.05;

  /**
   * The completions of an omnibus test also spread as the law departs, so they do not tell what is
   * kept. Allowing for no more than this loss errs on the safe side.
   */
  private static final double MOST_LOST = 0.6;

  /**
   * The D of exact data that would be as extreme.
   *
   * @param kept the share of the information that the record has kept; null if it is exact, or the
   *     test omnibus
   */
  record Equivalent(double value, Double kept) {}

  int size() {
    return reading.size();
  }

  /**
   * Under a constant hazard each completion's score is standard normal. So their mean has the
   * variance 1 - v, where v is their own variance, plus what their finite number leaves.
   */
  Equivalent equivalent(TestSpec test, Supplier<Scores> law) {
    if (completions == null) {
      return new Equivalent(statistic, null);
    }
    Scores scores = law.get();
    double[] z = Arrays.stream(completions).map(scores::score).toArray();
    double lost = Math.min(test.omnibus() ? MOST_LOST : 1, StatUtils.variance(z));
    return new Equivalent(
        scores.value(StatUtils.mean(z) / Math.sqrt(1 - lost + lost / z.length)),
        test.omnibus() ? null : 1 - lost);
  }

  static InputException tooCoarse(double kept) {
    return new InputException(
        Kind.COARSE,
        "`x` is recorded too coarsely to show a shape: it keeps %s%% of the information in exact times, and 5%% is needed. That takes failures seen at more ages.",
        Math.floor(100 * kept));
  }
}
