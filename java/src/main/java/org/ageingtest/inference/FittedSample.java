package org.ageingtest.inference;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.nulls.ImputedData;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.SampledCohorts;
import org.ageingtest.record.AfterFailure;
import org.ageingtest.record.CensoredTimes;
import org.ageingtest.record.Imputation;
import org.ageingtest.record.Spread;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * Lifetimes on their way to a statistic: the fitted rates, the residuals, and their spacings. If
 * some times are imprecise, there are many imputations of these, from a stream that the data
 * choose.
 */
final class FittedSample {
  private final ConstantHazards fit;
  private final Optional<ImputedData> imputed;
  private final NullHypothesis hypothesis;

  /** The unit-free sample of exact times; empty if some are imprecise. */
  private final Batch sample;

  /** The lives past an age, or all if there is none. */
  FittedSample(Lifetimes all, OptionalDouble age, CensoredTimes censored, AfterFailure after) {
    // Who outlived an age inside an interval is known only once the times are imputed.
    double known = age.isPresent() ? all.knownUpTo(age.getAsDouble()) : 0;
    double rest = age.orElse(0) - known;
    Lifetimes data = age.isPresent() ? all.residual(known) : all;
    requireTwoAges(data);
    fit = new ConstantHazards(data);
    imputed =
        data.imprecise()
            ? Optional.of(new ImputedData(new Imputation(fit, rest, censored)))
            : Optional.empty();
    Cohort residuals = imputed.isPresent() ? imputed.get().first() : fit.residuals();
    hypothesis =
        NullHypothesis.of(
            rest > 0 ? new ConstantHazards(data.residual(rest)) : fit, residuals, after);
    sample = new Batch(1, imputed.isPresent() ? 0 : hypothesis.size());
    if (imputed.isEmpty()) {
      sample.addUnitFree(residuals);
    }
  }

  ConstantHazards fit() {
    return fit;
  }

  NullHypothesis hypothesis() {
    return hypothesis;
  }

  int size() {
    return hypothesis.size();
  }

  boolean imputed() {
    return imputed.isPresent();
  }

  /**
   * The same data always get the same imputations, in any order and unit. Other data get others, or
   * all analyses would share one error of imputation.
   */
  long seed() {
    Lifetimes data = fit.data();
    long seed = 0;
    long rank = 1;
    for (int i = 0; i < data.rows(); i++) {
      rank += i > 0 && data.time(i) > data.time(i - 1) ? 1 : 0;
      seed += Replicates.seedFor(rank, data.failed(i) ? 1 : 0) * data.count(i);
    }
    return seed;
  }

  /** A statistic of exact times. */
  double value(Statistic statistic) {
    return statistic.of(sample);
  }

  /** Statistics of the imputations of imprecise times. */
  Experiment imputations(List<TestSpec> tests) {
    return new SampledCohorts(
        imputed.orElseThrow(),
        tests.stream().map(test -> test.measure().rough(size())).toList(),
        size());
  }

  /** Exact ages for a curve, on the scale of a typical unit. */
  Cohort ages() {
    Lifetimes data = fit.data();
    if (imputed.isEmpty()) {
      return fit.ages();
    }
    return Spread.possible(data)
        ? fit.ages(1, units -> Spread.of(data, fit.rowOrder(), units))
        : fit.ages(data.scale(), units -> imputed.get().first(units));
  }

  private static void requireTwoAges(Lifetimes data) {
    double last = data.last();
    boolean two =
        IntStream.range(0, data.rows())
            .anyMatch(
                i ->
                    (data.time(i) > 0 && data.time(i) < last)
                        || (data.lower(i) > 0 && Lifetimes.later(last, data.lower(i))));
    if (data.imprecise() && !two) {
      throw Prepared.oneReadOut();
    }
  }
}
