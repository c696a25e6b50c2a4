package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.nulls.ImputedData;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.SampledCohorts;
import org.ageingtest.record.AfterFailure;
import org.ageingtest.record.Imputation;
import org.ageingtest.record.Spread;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Units;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Lifetimes on their way to a statistic: the fitted rates, the residuals, and their spacings. If
 * some times are imprecise, there are many imputations of these, from a stream that the data
 * choose.
 */
final class FittedSample {
  private final ConstantHazards fit;
  private final Optional<ImputedData> imputed;
  private final NullHypothesis hypothesis;
  private final Imputations imputations = new Imputations(this);

  /** The unit-free sample of exact times; empty if some are imprecise. */
  private final Batch sample;

  /** The lives past an age, or all if there is none. */
  FittedSample(Lifetimes all, OptionalDouble age, AfterFailure after) {
    // Who outlived an age inside an interval is known only once the times are imputed.
    double known = age.isPresent() ? all.knownUpTo(age.getAsDouble()) : 0;
    double rest = age.orElse(0) - known;
    Lifetimes data = age.isPresent() ? all.residual(known) : all;
    requireTwoAges(data);
    fit = new ConstantHazards(data);
    imputed =
        data.imprecise()
            ? Optional.of(new ImputedData(new Imputation(fit, rest)))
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

  /** What some tests see, which are to be judged under a hypothesis that may be another's. */
  List<Observation> observe(List<TestSpec> tests, NullHypothesis under, Simulator simulator) {
    List<double[]> values =
        imputed.isPresent()
            ? imputations.enough(tests, simulator)
            : Collections.nCopies(tests.size(), new double[0]);
    List<Observation> seen = new ArrayList<>();
    for (int t = 0; t < tests.size(); t++) {
      double statistic =
          imputed.isPresent() ? StatUtils.mean(values.get(t)) : tests.get(t).measure().of(sample);
      seen.add(new Observation(tests.get(t), size(), under, statistic, values.get(t)));
    }
    return seen;
  }

  /**
   * For each test, the root mean square distance of the imputations from the D of exact times, in
   * null standard deviations.
   */
  List<Double> shiftsFrom(FittedSample exact, List<TestSpec> tests, Simulator simulator) {
    if (imputed.isEmpty()) {
      return Collections.nCopies(tests.size(), 0.0);
    }
    List<double[]> values = imputations.few(tests, simulator);
    List<Double> shifts = new ArrayList<>();
    for (int t = 0; t < tests.size(); t++) {
      Measure measure = tests.get(t).measure();
      double statistic = measure.of(exact.sample);
      double square =
          Arrays.stream(values.get(t)).map(d -> Math.pow(d - statistic, 2)).average().orElseThrow();
      shifts.add(Math.sqrt(square) / measure.nullSd(exact.size()));
    }
    return shifts;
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

  /** Statistics of the imputations of imprecise times. */
  Experiment imputations(List<TestSpec> tests) {
    return new SampledCohorts(
        imputed.orElseThrow(),
        tests.stream().map(test -> test.measure().rough(size())).toList(),
        size());
  }

  /** Exact ages for a curve, on the scale of a typical unit. */
  Cohort ages() {
    return imputed.isEmpty() ? fit.ages() : fit.ages(this::exactTimes);
  }

  /** Hands over exact times in the data's unit. */
  void exactTimes(Units out) {
    Lifetimes data = fit.data();
    double scale = data.scale();
    if (imputed.isEmpty()) {
      for (int i = 0; i < data.rows(); i++) {
        for (int k = data.failed(i) ? data.count(i) : 1; k > 0; k--) {
          out.add(data.cell(i), data.entry(i), data.time(i), data.failed(i) ? 0 : data.count(i));
        }
      }
    } else if (Spread.possible(data)) {
      Spread.of(data, fit.rowOrder(), out);
    } else {
      imputed
          .get()
          .first(
              (cell, entry, time, survivors) ->
                  out.add(cell, entry / scale, time / scale, survivors));
    }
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
