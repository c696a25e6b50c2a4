package org.ageingtest.rounding;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.model.exponential.RateDraws;
import org.ageingtest.sample.FollowUpSink;
import org.ageingtest.sample.Lifetimes;

/**
 * Replaces each interval-censored failure time by a draw from the fitted exponential distribution,
 * conditional on its interval. For an interval (a, b], a rate r and a uniform draw u, the time is
 *
 * <pre>
 *   t = a - log(q + (1 - q) u) / r,   where q = exp(-r (b - a)),
 * </pre>
 *
 * <p>so that u = P(T &gt; t | a &lt; T &le; b). Exact and right-censored times are passed on as
 * they are. All times are multiplied by the data's {@link Lifetimes#scale scale}.
 *
 * @param fit the constant hazards that were fitted to the data
 * @param age if above 0, only the residual lives past this age are passed on
 * @param rows the order in which the rows of the data are visited
 */
public record Imputation(ExponentialRegression fit, double age, int[] rows) {
  /** Keeps the formula for t finite where the fitted rate is 0. The draw is then uniform. */
  private static final double SMALLEST_CUMULATIVE_HAZARD = 1e-6;

  /** Supplies the uniform draw u for each interval-censored failure in turn. */
  public interface Uniforms {
    /** Returns u for failure number {@code index}, from 0, of a row that has {@code count}. */
    double next(int index, int count);
  }

  /** Takes the age in the data's own unit. */
  public Imputation(ExponentialRegression fit, double age) {
    this(fit, age * fit.data().scale(), fit.rowOrder());
  }

  /**
   * Returns an action that passes on one imputation. The imputations are proper in Rubin's sense:
   * each first draws the rates from the distribution of their estimate.
   */
  public Runnable imputer(DoubleSupplier normal, DoubleSupplier exponential, FollowUpSink out) {
    RateDraws rateDraws =
        new RateDraws(fit, Arrays.stream(rows).map(fit.data()::pattern).distinct().toArray());
    Uniforms uniforms = new DescendingUniforms(exponential);
    return () -> {
      double[] rates = rateDraws.next(normal);
      for (int row : rows) {
        imputeRow(row, rates[fit.data().pattern(row)], uniforms, out);
      }
    };
  }

  /** Passes on one imputation at the maximum-likelihood rates, from the given uniform draws. */
  public void imputeAtFittedRates(Uniforms uniforms, FollowUpSink out) {
    for (int row : rows) {
      imputeRow(row, fit.rate(fit.data().pattern(row)), uniforms, out);
    }
  }

  private void imputeRow(int row, double rate, Uniforms uniforms, FollowUpSink out) {
    Lifetimes data = fit.data();
    double entry = Math.max(0, data.entry(row) * data.scale() - age);
    double lower = data.lower(row) * data.scale() - age;
    if (data.intervalCensored(row)) {
      double width = (data.time(row) - data.lower(row)) * data.scale();
      double cumulativeHazard = Math.max(SMALLEST_CUMULATIVE_HAZARD, rate * width);
      double survival = Math.exp(-cumulativeHazard);
      int count = data.count(row);
      for (int index = 0; index < count; index++) {
        double u = uniforms.next(index, count);
        double time = lower - width / cumulativeHazard * Math.log(survival + (1 - survival) * u);
        if (time > 0 || age == 0) {
          out.add(data.pattern(row), entry, Math.max(0, time), 0);
        }
      }
    } else if (age == 0 || Lifetimes.later(lower + age, age)) {
      data.handOver(row, entry, lower, out);
    }
  }

  /**
   * Draws each row's uniforms in descending order, as exp(-e) for exponential order statistics e.
   * The row's times then ascend, so that times on a common grid need no sorting.
   */
  private static final class DescendingUniforms implements Uniforms {
    private final DoubleSupplier exponential;
    private double orderStatistic;

    DescendingUniforms(DoubleSupplier exponential) {
      this.exponential = exponential;
    }

    @Override
    public double next(int index, int count) {
      double previous = index == 0 ? 0 : orderStatistic;
      orderStatistic = previous + exponential.getAsDouble() / (count - index);
      return Math.exp(-orderStatistic);
    }
  }
}
