package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.ageingtest.distribution.Draws;
import org.ageingtest.distribution.LatinHypercube;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.rounding.Imputation;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;

/**
 * Estimates E[D | data], the expectation of a statistic D of exact failure times given their
 * intervals, under the fitted constant hazards. The estimate is the mean of D over {@value
 * #IMPUTATIONS} imputations that form a {@link LatinHypercube}, with one coordinate for each
 * failure.
 *
 * <p>Each imputation is an ordinary right-censored sample, in which the survivors are censored at
 * their inspections. It is analysed as such data always are: the rates are fitted to it, and D is
 * computed on the spacings of its Cox-Snell residuals.
 *
 * <p>The BMRL test counts only the lifetimes past an age t0. An imputation with too few of them is
 * left out of its mean.
 *
 * <p>One object serves one thread.
 */
final class MeanOverImputations {
  /**
   * The imputations of each data set. More would slow the bootstrap in proportion. Fewer would
   * leave more noise in its replicates, which widens the null distribution and so costs power.
   */
  static final int IMPUTATIONS = 8;

  /**
   * Imputed samples are evaluated together until they hold this many lifetimes, to bound memory.
   */
  private static final int LIFETIMES_PER_BATCH = 16_384;

  private final List<? extends Statistic> statistics;
  private final int size;

  /** The distinct ages t0 of the statistics, with 0 for those that count whole lives. */
  private final double[] ages;

  private final LatinHypercube hypercube;
  private final Cohort residuals = new Cohort();
  private final Batch samples = new Batch(IMPUTATIONS, 0);
  private final Scratch scratch = new Scratch();
  private final double[] values = new double[IMPUTATIONS];

  /** For each statistic, the sum of its values over the imputations so far. */
  private final double[] sums;

  /**
   * Takes a common sample size. Samples differ in their numbers of failures, so each value is
   * {@link Statistic#rescale rescaled} to the value that would be as extreme at that size.
   */
  MeanOverImputations(List<? extends Statistic> statistics, int size, Draws draws) {
    this.statistics = statistics;
    this.size = size;
    ages = statistics.stream().mapToDouble(MeanOverImputations::age).distinct().toArray();
    hypercube = new LatinHypercube(IMPUTATIONS, draws);
    sums = new double[statistics.size()];
  }

  /** Writes each statistic's mean for one fitted data set, as one replicate of an outcome. */
  void evaluate(ExponentialRegression fit, Outcome outcome, int replicate) {
    Arrays.fill(sums, 0);
    hypercube.redraw(fit.data().failures());
    for (double age : ages) {
      int usable = addImputations(fit, age);
      for (int t = 0; t < sums.length; t++) {
        if (age(statistics.get(t)) == age) {
          // With too few failures past the age, the data are no evidence in either direction.
          outcome.values(t)[replicate] =
              usable > 0 ? sums[t] / usable : statistics.get(t).centre(size);
        }
      }
    }
  }

  /**
   * Adds to the sums of the statistics that have one age, and returns the number of imputations
   * that had enough failures past that age.
   */
  private int addImputations(ExponentialRegression fit, double age) {
    Imputation imputation = new Imputation(fit, age);
    Refit refit = new ResidualRefit(fit, residuals);
    int usable = 0;
    for (int point = 0; point < IMPUTATIONS; point++) {
      DoubleSupplier uniforms = hypercube.coordinatesOf(point);
      refit.clear();
      imputation.imputeAtFittedRates((index, count) -> uniforms.getAsDouble(), refit);
      refit.finish();
      if (residuals.failureCount() >= Cohort.FEWEST_FAILURES) {
        samples.addUnitFree(residuals);
        usable++;
      }
      if (point == IMPUTATIONS - 1 || samples.length() >= LIFETIMES_PER_BATCH) {
        addWaitingSamples(age);
      }
    }
    return usable;
  }

  private void addWaitingSamples(double age) {
    for (int t = 0; t < sums.length && samples.count() > 0; t++) {
      if (age(statistics.get(t)) == age) {
        statistics.get(t).evaluate(samples, scratch, values, size);
        for (int sample = 0; sample < samples.count(); sample++) {
          sums[t] += values[sample];
        }
      }
    }
    samples.clear();
  }

  private static double age(Statistic statistic) {
    return statistic.age().orElse(0);
  }
}
