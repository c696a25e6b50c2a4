package org.ageingtest.life;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.rounding.AcrossReadings;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * The failures to come under the Weibull model, with limits for the count itself. These mix the
 * count's distribution over the confidence distribution of its mean, and so allow for the fit.
 *
 * @param running the units or systems that are running now
 * @param beyond whether any reaches an age that was not watched
 */
public record Forecast(
    double estimate,
    double low,
    double high,
    double running,
    boolean beyond,
    boolean contradicted) {
  /** The mean's limits are found at this normal score and at twice it, and are straight between. */
  private static final double SCORE = 1.2;

  private static final int MEANS = 200;

  /**
   * Those within each time ahead. If each cause has a Weibull, their hazards are added, as all
   * failures together seldom follow one.
   *
   * @param whole the models of all the failures
   * @param causes those of each cause, if any were told apart
   * @param courses what the verdict says of the whole, and then of each cause
   * @param until the age past which failures do not count
   * @param starting the new units at the start of each unit of time, or one number for them all
   */
  public static List<Forecast> of(
      HazardModels whole,
      List<HazardModels> causes,
      List<Course> courses,
      double level,
      double[] ahead,
      double until,
      double[] starting) {
    Limits.require("conf.level", level, 0.5, 0.999);
    AcrossReadings<Fleet> together =
        whole.fleets(whole::running).orElseThrow(() -> whole.whyNoPeak("A forecast needs one."));
    Lifetimes running = whole.running(whole.readings().get(0));
    List<AcrossReadings<Fleet>> apart =
        causes.stream().flatMap(one -> one.fleets(any -> running).stream()).toList();
    boolean added = !causes.isEmpty() && apart.size() == causes.size();
    boolean rejected =
        added
            ? IntStream.range(0, causes.size())
                .anyMatch(k -> Lives.rejected(causes.get(k), courses.get(k + 1)))
            : Lives.rejected(whole, courses.get(0));
    List<Forecast> all = new ArrayList<>();
    for (double time : ahead) {
      Fleet.Horizon horizon = new Fleet.Horizon(time, until, starting);
      Estimate count = count(expected(added ? apart : List.of(together), horizon), level);
      boolean beyond =
          count.estimate() > 0
              && Lifetimes.later(Math.min(until, running.last() + time), whole.to());
      all.add(
          new Forecast(
              count.estimate(),
              count.low(),
              count.high(),
              together.first().size(),
              beyond,
              rejected));
    }
    return all;
  }

  /** Each cause's limits span its readings. The causes' errors are independent. */
  private static Fleet.Expected expected(
      List<AcrossReadings<Fleet>> causes, Fleet.Horizon horizon) {
    double[] levels = {
      1 - 2 * StandardNormal.upperTail(SCORE), 1 - 2 * StandardNormal.upperTail(2 * SCORE)
    };
    Function<AcrossReadings<Fleet>, Fleet.Expected> own =
        cause -> {
          List<double[]> others =
              causes.stream()
                  .filter(one -> !one.equals(cause))
                  .map(one -> one.first().hazards(horizon))
                  .toList();
          return cause
              .found()
              .map(fleet -> fleet.expected(horizon, others, levels))
              .reduce((a, b) -> a.joined(b, Estimate::spanning))
              .orElseThrow();
        };
    return causes.stream()
        .map(own)
        .reduce((a, b) -> a.joined(b, Estimate::withError))
        .orElseThrow();
  }

  private static Estimate count(Fleet.Expected expected, double level) {
    if (expected.mean().isEmpty()) {
      return new Estimate(0, 0, 0);
    }
    double estimate = expected.count(expected.mean().get(0).estimate());
    double[] means = new double[MEANS];
    double[] weights = new double[MEANS];
    for (int k = 0; k < MEANS; k++) {
      double z = 9.0 * (k + 0.5) / MEANS - 4.5;
      means[k] = expected.count(logMean(expected.mean(), z));
      weights[k] = Math.exp(-z * z / 2);
    }
    Vectors.scale(weights, 0, MEANS, 1 / Vectors.sum(weights, 0, MEANS));
    DoubleUnaryOperator atMost =
        count ->
            IntStream.range(0, MEANS)
                .mapToDouble(
                    k -> weights[k] * atMost(count, means[k], trials(expected, estimate, means[k])))
                .sum();
    return new Estimate(
        estimate,
        first(atMost, (1 - level) / 2, estimate, expected.units()),
        first(atMost, (1 + level) / 2, estimate, expected.units()));
  }

  private static double logMean(List<Estimate> limits, double z) {
    double[] at = {
      limits.get(0).estimate(),
      z < 0 ? limits.get(0).low() : limits.get(0).high(),
      z < 0 ? limits.get(1).low() : limits.get(1).high()
    };
    double place = Math.abs(z) / SCORE;
    int k = place < 1 ? 0 : 1;
    return Double.isFinite(at[k + 1]) ? at[k] + (place - k) * (at[k + 1] - at[k]) : at[k + 1];
  }

  /** The count is taken to be binomial. As its mean nears all the units, so do its trials. */
  private static double trials(Fleet.Expected expected, double estimate, double mean) {
    double units = expected.units();
    double more = mean > estimate ? (mean - estimate) / (units - estimate) : 0;
    return Double.isFinite(units) ? expected.even() + more * (units - expected.even()) : units;
  }

  private static double atMost(double count, double mean, double trials) {
    double variance = Double.isFinite(trials) ? mean * Math.max(0, 1 - mean / trials) : mean;
    if (!Double.isFinite(mean) || mean == 0 || count >= trials) {
      return Double.isFinite(mean) ? 1 : 0;
    }
    // The continued fractions are slow for large counts, where the skewness is below a hundredth.
    if (variance > 1e4 || variance == 0) {
      return StandardNormal.upperTail((mean - count - 0.5) / Math.sqrt(variance));
    }
    return Double.isFinite(trials)
        ? 1 - Beta.regularizedBeta(mean / trials, count + 1, trials - count)
        : Gamma.regularizedGammaQ(count + 1, mean);
  }

  /** The least count that has this chance of not being exceeded. */
  private static double first(DoubleUnaryOperator atMost, double chance, double near, double most) {
    double low = -1;
    double high = Math.ceil(near);
    while (high < most && atMost.applyAsDouble(high) < chance) {
      low = high;
      high = high > 1e15 ? most : Math.min(most, 2 * high + 1);
    }
    while (high - low > Math.max(1, 1e-12 * high) && Double.isFinite(high)) {
      double middle = Math.floor(low / 2 + high / 2);
      boolean enough = atMost.applyAsDouble(middle) >= chance;
      low = enough ? low : middle;
      high = enough ? middle : high;
    }
    return high;
  }
}
