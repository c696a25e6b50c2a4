package org.ageingtest.inference;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.ageingtest.nulls.Scores;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What one test sees in one reading.
 *
 * @param size the number of spacings
 * @param statistic D; for interval-censored times, its mean over the imputations
 * @param imputations D of each imputation, from which {@link #score} finds the standing of their
 *     mean among exact data; none if the statistic is compared with its null distribution directly
 * @param inspectionScore for very coarse data, the normal score of the statistic among simulations
 *     of the inspections that the rows show
 */
public record Observation(
    TestSpec test,
    int size,
    double statistic,
    double[] imputations,
    OptionalDouble inspectionScore) {
  /** A test with a lower relative efficiency than this is refused. */
  static final double LEAST_EFFICIENCY = 0.05;

  /**
   * The imputations of an omnibus test also spread as the distribution departs, so they do not tell
   * what is lost. Allowing for no more than this loss errs on the safe side.
   */
  private static final double MOST_LOST = 0.6;

  /** Returns an observation whose statistic is compared with its null distribution as it is. */
  static Observation direct(TestSpec test, int size, double statistic) {
    return new Observation(test, size, statistic, new double[0], OptionalDouble.empty());
  }

  boolean imputed() {
    return imputations.length > 0;
  }

  /**
   * The share of the information in exact times that is left: 1 less the variance of D between the
   * imputations, over its null variance. No seed has a say. Empty for exact times, or an omnibus
   * test.
   */
  Optional<Double> efficiency(Simulator simulator) {
    if (!imputed() || test.omnibus()) {
      return Optional.empty();
    }
    double lost =
        StatUtils.variance(imputations)
            / Math.pow(NullSpread.near(statistic, test, size, simulator), 2);
    return Optional.of(Math.max(0, 1 - lost));
  }

  /**
   * The normal score of exact data that would be as extreme. Under a constant hazard each
   * imputation's score is standard normal. So their mean has the variance 1 - v, where v is their
   * own variance, plus what their finite number leaves.
   *
   * <p>Where v is large, its estimate can make this score too extreme. The {@link #inspectionScore}
   * can be too extreme as well, if there were many inspections that the rows do not show. So if
   * there are both, the one nearer to 0 is taken, or 0 if their signs differ.
   */
  double score(Scores scores) {
    if (!imputed()) {
      return scores.score(statistic);
    }
    double[] z = Arrays.stream(imputations).map(scores::score).toArray();
    double lost =
        Math.min(test.omnibus() ? MOST_LOST : 1 - LEAST_EFFICIENCY, StatUtils.variance(z));
    double score = StatUtils.mean(z) / Math.sqrt(1 - lost + lost / z.length);
    return AcrossAssumptions.weakest(
        DoubleStream.concat(DoubleStream.of(score), inspectionScore.stream()));
  }

  static void requireEfficiency(double efficiency) {
    if (efficiency < LEAST_EFFICIENCY) {
      throw Kind.COARSE.because(
          "`x` is recorded too coarsely to show a shape: it loses %s%% of the information in exact times, and a test can bear 95%%. That takes failures seen at more ages.",
          Math.ceil(100 * (1 - efficiency)));
    }
  }
}
