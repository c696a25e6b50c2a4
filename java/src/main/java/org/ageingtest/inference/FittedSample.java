package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.nulls.CohortSampler;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.InspectionBootstrap;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.Refitting;
import org.ageingtest.rounding.Imputation;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Schedule;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Lifetimes on their way to a statistic: the fitted rates, the residuals, and their spacings. If
 * some times are interval-censored, these are imputed until each test knows its relative efficiency
 * to about 3% of itself.
 */
final class FittedSample implements TestedSample {
  private static final int[] LADDER = {20, 100, 500, 2500, 7500};
  private static final double PRECISION = 0.03;

  /**
   * A test that loses more than this fraction of the information to overlapping intervals is also
   * compared with simulated inspections. That can only weaken its evidence against a constant
   * hazard. With a smaller loss it would seldom do so, and would only take time. R warns of coarse
   * data at the same threshold, on the closely related {@link Observation#efficiency}.
   */
  private static final double COARSE = 0.6;

  /** This many simulated studies place the 5% point to about a tenth of a standard deviation. */
  private static final int STUDIES_FOR_SCORE = 499;

  private final RoundingAssumption reading;
  private final NullHypothesis hypothesis;
  private final Lifetimes data;
  private final Optional<CohortSampler> imputed;
  private final int size;

  /** The unit-free sample of exact times; empty if some are interval-censored. */
  private final Batch sample;

  /** Each test's D in each of its imputations. Neither depends on the other tests. */
  private final Map<TestSpec, double[]> found = new HashMap<>();

  /** The lives past an age, or all if there is none. */
  FittedSample(RoundingAssumption reading, OptionalDouble age, AfterFailure after) {
    this.reading = reading;
    // Who outlived an age inside an interval is known only once the times are imputed.
    double known = age.isPresent() ? reading.lifetimes().knownUpTo(age.getAsDouble()) : 0;
    double rest = age.orElse(0) - known;
    Lifetimes whole = reading.lifetimes();
    data = age.isPresent() ? RecordedData.requireTwoAges(whole.residual(known)) : whole;
    ExponentialRegression fit =
        age.isPresent() ? new ExponentialRegression(data) : reading.constant();
    imputed =
        Optional.of(fit)
            .filter(any -> data.intervalCensored())
            .map(own -> CohortSampler.imputing(new Imputation(own, rest)));
    Cohort residuals = imputed.map(CohortSampler::first).orElseGet(fit::residuals);
    ExponentialRegression past = rest > 0 ? new ExponentialRegression(data.residual(rest)) : fit;
    hypothesis = NullHypothesis.of(new Refitting(past), residuals, after);
    size = hypothesis.size();
    sample = new Batch(1, imputed.isPresent() ? 0 : size);
    if (imputed.isEmpty()) {
      sample.addUnitFree(residuals);
    }
  }

  @Override
  public NullHypothesis hypothesis() {
    return hypothesis;
  }

  @Override
  public Optional<Double> efficiency(Observation observed, Simulator simulator) {
    return observed.efficiency(simulator);
  }

  @Override
  public List<Observation> observe(List<TestSpec> tests, Simulator simulator) {
    for (int count : LADDER) {
      impute(tests, count, simulator);
    }
    Map<TestSpec, OptionalDouble> scores = inspectionScores(tests, simulator);
    List<Observation> seen = new ArrayList<>();
    for (TestSpec test : tests) {
      double[] values = found.getOrDefault(test, new double[0]);
      double statistic = imputed.isPresent() ? StatUtils.mean(values) : test.statistic().of(sample);
      seen.add(
          new Observation(
              test, size, statistic, values, scores.getOrDefault(test, OptionalDouble.empty())));
    }
    return seen;
  }

  /** Returns the {@link Observation#inspectionScore} of each test that needs one. */
  private Map<TestSpec, OptionalDouble> inspectionScores(
      List<TestSpec> tests, Simulator simulator) {
    List<TestSpec> coarse =
        tests.stream()
            .filter(test -> imputed.isPresent() && !test.omnibus() && lost(test) > COARSE)
            .toList();
    Map<TestSpec, OptionalDouble> scores = new HashMap<>();
    // On a common schedule the survivors had inspections too, of which their rows show nothing.
    if (!coarse.isEmpty() && Schedule.of(data).isEmpty()) {
      // The bootstrap takes the fit of whole lives, and applies any age t0 of a test itself.
      List<InspectionSimulation> simulations =
          InspectionSimulation.of(
              new InspectionBootstrap(reading.constant()),
              coarse,
              size,
              STUDIES_FOR_SCORE,
              simulator);
      for (int t = 0; t < coarse.size(); t++) {
        scores.put(coarse.get(t), OptionalDouble.of(simulations.get(t).normalScore()));
      }
    }
    return scores;
  }

  /** Returns the variance of D between a test's imputations so far, over its null variance. */
  private double lost(TestSpec test) {
    return StatUtils.variance(found.get(test)) / Math.pow(test.statistic().nullSd(size), 2);
  }

  /**
   * For each test, the root mean square distance of the first few imputations from the D of exact
   * times, in null standard deviations.
   */
  List<Double> shiftsFrom(FittedSample exact, List<TestSpec> tests, Simulator simulator) {
    impute(tests, LADDER[0], simulator);
    List<Double> shifts = new ArrayList<>();
    for (TestSpec test : tests) {
      double given = imputed.isPresent() ? test.statistic().of(exact.sample) : 0;
      DoubleStream values = Arrays.stream(found.getOrDefault(test, new double[0])).limit(LADDER[0]);
      double square = values.map(d -> (d - given) * (d - given)).average().orElse(0);
      shifts.add(Math.sqrt(square) / test.statistic().nullSd(exact.size));
    }
    return shifts;
  }

  private void impute(List<TestSpec> tests, int count, Simulator simulator) {
    List<TestSpec> wanting =
        tests.stream().filter(test -> imputed.isPresent() && wants(test, count)).toList();
    if (!wanting.isEmpty()) {
      Experiment experiment = imputations(wanting);
      simulator.progress().begin("Imputing times", experiment.cost() * count);
      double[][] values = simulator.values(experiment, Replicates.first(count, seed(data)));
      wanting.forEach(test -> found.put(test, values[wanting.indexOf(test)]));
    }
  }

  private boolean wants(TestSpec test, int count) {
    double[] values = found.get(test);
    if (values == null || values.length >= count) {
      return values == null;
    }
    double lost = Math.min(0.99, lost(test));
    return lost * Math.sqrt(2.0 / values.length) > PRECISION * (1 - lost)
        && imputations(List.of(test)).cost() * count <= Control.BUDGET / 2;
  }

  private Experiment imputations(List<TestSpec> tests) {
    List<Statistic> rough = tests.stream().map(test -> test.statistic().rough(size)).toList();
    return imputed.orElseThrow().experiment(rough, size);
  }

  /**
   * Returns a seed that gives equal data equal imputations, in any order and unit. Other data get
   * others, or all analyses would share one error of imputation.
   */
  static long seed(Lifetimes data) {
    long seed = 0;
    long rank = 1;
    for (int i = 0; i < data.rows(); i++) {
      rank += i > 0 && data.time(i) > data.time(i - 1) ? 1 : 0;
      seed += Replicates.seedFor(rank, data.failed(i) ? 1 : 0) * data.count(i);
    }
    return seed;
  }
}
