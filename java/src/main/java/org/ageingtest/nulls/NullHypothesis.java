package org.ageingtest.nulls;

import java.util.List;
import java.util.function.Supplier;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.model.Refitting;
import org.ageingtest.nulls.CompleteSamples.Samples;
import org.ageingtest.nulls.Facts.Ending;
import org.ageingtest.nulls.Facts.Rates;
import org.ageingtest.record.AfterFailure;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.statistic.Statistic;

/**
 * Constant hazards in one study: the facts that choose a plan, and the study for a bootstrap.
 *
 * @param study is asked only if the plan needs it, as a large one is costly to set up
 */
public record NullHypothesis(Facts facts, Supplier<CohortSampler> study) {
  /** A complete sample of identical units. */
  public static NullHypothesis complete(int n) {
    return new NullHypothesis(
        Facts.complete(n),
        () -> new Trial(n, Population.exponential(), 0, Double.POSITIVE_INFINITY));
  }

  /**
   * The hypothesis for lifetimes whose residuals are given. Systems that are repaired stay at risk
   * whatever fails, so that the end of their study biases nothing.
   */
  public static NullHypothesis of(ConstantHazards fit, Cohort residuals, AfterFailure after) {
    return of(fit, residuals, after, Refitting.residuals(fit));
  }

  /** The same for units that differ, whose time on test is weighted by Cox's model. */
  public static NullHypothesis atRealAges(ConstantHazards fit, Cohort onTest, AfterFailure after) {
    return of(fit, onTest, after, Refitting.cox(fit));
  }

  private static NullHypothesis of(
      ConstantHazards fit, Cohort observed, AfterFailure after, Refitting refitting) {
    Lifetimes data = fit.data();
    boolean removed = after == AfterFailure.REMOVED;
    boolean fixed = removed && Stops.of(data).filter(stops -> stops.allAt(data)).isPresent();
    Facts facts =
        new Facts(
            Spacings.count(observed),
            fixed ? Ending.FIXED_AGE : Ending.OTHER,
            removed ? Facts.endBias(observed) : 0,
            data.adjusted() ? Rates.FITTED : Rates.ONE,
            ParametricBootstrap.drawingCost(fit) + refitting.cost());
    return new NullHypothesis(
        facts,
        () ->
            removed ? new ParametricBootstrap(fit, refitting) : new RepairSampler(fit, refitting));
  }

  /**
   * Refuses units that differ if their fit and its bootstrap, as measured, would not fit the heap.
   */
  public static void requireRoom(Lifetimes data) {
    requireRoom(data, 210);
  }

  /** The same for Cox's model. */
  public static void requireRoomAtRealAges(Lifetimes data) {
    requireRoom(data, data.entersLate() ? 590 : 400);
  }

  private static void requireRoom(Lifetimes data, double perRow) {
    if (data.adjusted()) {
      Covariates covariates = data.covariates();
      double perCell = 115 + 16.0 * covariates.columns().length;
      Limits.requireHeap("With `adjust`, `x`", perRow * data.rows() + perCell * covariates.cells());
    }
  }

  /** The number of spacings. */
  public int size() {
    return facts.spacings();
  }

  /**
   * The replicates that a plan calls for. Those of a rescaled plan are still to be moved.
   *
   * @param samples how complete samples are given to the statistics
   */
  public Experiment experiment(
      NullPlan plan, List<? extends Statistic> statistics, Samples samples) {
    int n = plan instanceof NullPlan.Rescaled rescaled ? rescaled.from() : plan.size();
    List<Statistic> simulated = statistics.stream().map(one -> one.simulated(n)).toList();
    if (plan.ofStudy()) {
      return new SampledCohorts(study.get(), simulated, n);
    }
    Experiment general = new CompleteSamples(n, simulated, samples);
    return samples == Samples.UNSORTED ? SideBySide.of(n, simulated).orElse(general) : general;
  }
}
