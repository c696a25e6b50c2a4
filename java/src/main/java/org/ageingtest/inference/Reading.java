package org.ageingtest.inference;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ageingtest.family.Draws;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spread;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.replicate.Imputation;
import org.ageingtest.simulation.replicate.Repeats;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * Lifetimes on their way to a statistic: the fitted rates, the residuals, and their spacings. If
 * some times are imprecise, there are many completions of these, from a stream that the data
 * choose.
 */
final class Reading {
  private final ConstantHazards fit;
  private final Imputation imputation;
  private final NullModel nullModel;
  private final Batch sample;

  /**
   * The reading of the lives past an age, or of all if there is none. If censored times were
   * rounded too, censoring is {@code competing} within each step.
   */
  Reading(Lifetimes all, OptionalDouble age, boolean competing) {
    // Who outlived an age inside an interval is known only once the times are imputed.
    double known = age.isPresent() ? all.knownUpTo(age.getAsDouble()) : 0;
    double rest = age.orElse(0) - known;
    Lifetimes data = age.isPresent() ? all.residual(known) : all;
    requireTwoAges(data);
    fit = new ConstantHazards(data);
    imputation = data.imprecise() ? new Imputation(fit, rest, competing) : null;
    Cohort residuals = imputation == null ? fit.residuals() : imputation.first();
    nullModel = new NullModel(rest > 0 ? new ConstantHazards(data.residual(rest)) : fit, residuals);
    sample = imputation == null ? new Batch(1, nullModel.size()) : null;
    if (sample != null) {
      sample.addUnitFree(residuals);
    }
  }

  ConstantHazards fit() {
    return fit;
  }

  NullModel nullModel() {
    return nullModel;
  }

  int size() {
    return nullModel.size();
  }

  boolean imputed() {
    return imputation != null;
  }

  /**
   * The same data always get the same completions, in any order and unit. Other data get others, or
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

  /** Statistics of the completions of imprecise times. */
  Experiment completions(List<TestSpec> tests) {
    return new Repeats(
        imputation, tests.stream().map(test -> test.measure().rough(size())).toList(), size());
  }

  /** Exact ages for a curve, on the scale of a typical unit. */
  Cohort ages() {
    Lifetimes data = fit.data();
    if (imputation == null) {
      return fit.ages();
    }
    return Spread.possible(data)
        ? fit.ages(1, units -> Spread.of(data, fit.rowOrder(), units))
        : fit.ages(
            data.scale(), units -> imputation.completer(new Draws(Draws.stream(0)), units).run());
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
