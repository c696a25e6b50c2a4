package org.ageingtest.inference;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.Scores;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What one test sees in the data.
 *
 * @param statistic D; for imprecise times, its mean over the imputations
 * @param imputations D of each imputation; none if the times are taken as exact
 */
public record Observation(
    TestSpec test, NullHypothesis hypothesis, double statistic, double[] imputations, Times times) {
  /** A test with a lower relative efficiency than this is refused. */
  static final double LEAST_EFFICIENCY = 0.05;

  /**
   * The imputations of an omnibus test also spread as the distribution departs, so they do not tell
   * what is lost. Allowing for no more than this loss errs on the safe side.
   */
  private static final double MOST_LOST = 0.6;

  /**
   * The D of exact data that would be as extreme.
   *
   * @param efficiency relative to exact times; empty if they are exact, or the test omnibus
   */
  public record Equivalent(double value, Optional<Double> efficiency) {
    /** Whether the record is fine enough for the test. */
    public boolean informative() {
      return efficiency.orElse(1.0) >= LEAST_EFFICIENCY;
    }
  }

  /** The number of spacings. */
  public int size() {
    return hypothesis.size();
  }

  boolean imputed() {
    return imputations.length > 0;
  }

  /**
   * Under a constant hazard each imputation's score is standard normal. So their mean has the
   * variance 1 - v, where v is their own variance, plus what their finite number leaves.
   */
  public Equivalent equivalent(Supplier<Scores> underNull) {
    if (!imputed()) {
      return new Equivalent(statistic, Optional.empty());
    }
    Scores scores = underNull.get();
    double[] z = Arrays.stream(imputations).map(scores::score).toArray();
    double lost = Math.min(test.omnibus() ? MOST_LOST : 1, StatUtils.variance(z));
    return new Equivalent(
        scores.value(StatUtils.mean(z) / Math.sqrt(1 - lost + lost / z.length)),
        test.omnibus() ? Optional.empty() : Optional.of(1 - lost));
  }

  static void requireEfficiency(double efficiency) {
    if (efficiency < LEAST_EFFICIENCY) {
      throw new InputException(
          Kind.COARSE,
          "`x` is recorded too coarsely to show a shape: it loses %s%% of the information in exact times, and a test can bear 95%%. That takes failures seen at more ages.",
          Math.ceil(100 * (1 - efficiency)));
    }
  }
}
