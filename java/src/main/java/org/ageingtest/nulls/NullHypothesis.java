package org.ageingtest.nulls;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.distribution.Distribution;
import org.ageingtest.model.cox.CoxWeightErrors;
import org.ageingtest.nulls.Facts.Ending;
import org.ageingtest.nulls.Facts.Rates;
import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.statistic.Statistic;

/**
 * Constant hazards in one study: the facts that choose a plan, and the study for a bootstrap.
 *
 * @param study is asked only if the plan needs it, as a large one is costly to set up
 * @param errors those of Cox's weights, if the spacings are of the time on test that these weight
 */
public record NullHypothesis(
    Facts facts, Supplier<SimulatedStudy> study, Optional<CoxWeightErrors> errors) {
  public NullHypothesis(Facts facts, Supplier<SimulatedStudy> study) {
    this(facts, study, Optional.empty());
  }

  /** A complete sample of identical units. */
  public static NullHypothesis complete(int n) {
    return new NullHypothesis(
        Facts.complete(n),
        () -> CohortSampler.trial(n, Distribution.EXPONENTIAL, 0, Double.POSITIVE_INFINITY));
  }

  /**
   * The hypothesis for lifetimes that were fitted, and so gave a cohort. Systems that are repaired
   * stay at risk whatever fails, so that the end of their study biases nothing.
   */
  public static NullHypothesis of(Refitting refitting, Cohort observed, AfterFailure after) {
    Lifetimes data = refitting.fit().data();
    boolean removed = after == AfterFailure.REMOVED;
    boolean fixed = removed && LifeTest.of(data).filter(stops -> stops.allAt(data)).isPresent();
    Facts facts =
        new Facts(
            Spacings.count(observed),
            fixed ? Ending.FIXED_AGE : Ending.OTHER,
            removed ? Facts.endBias(observed) : 0,
            data.adjusted() ? Rates.FITTED : Rates.ONE,
            CohortSampler.UNIT_COST * CohortSampler.subjects(data) + refitting.cost());
    return new NullHypothesis(facts, () -> ParametricBootstrap.of(refitting, after));
  }

  /** Returns this hypothesis, simulated from the errors of Cox's weights in place of refits. */
  public NullHypothesis with(CoxWeightErrors known) {
    Facts more =
        new Facts(
            size(),
            facts.ending(),
            facts.endBias(),
            facts.rates(),
            facts.drawingCost(),
            known.roughness());
    return new NullHypothesis(more, study, Optional.of(known));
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
      NullPlan plan, List<? extends Statistic> statistics, CompleteSamples samples) {
    int n = plan.simulatedSize();
    List<Statistic> simulated = statistics.stream().map(one -> one.simulated(n)).toList();
    if (plan.ofStudy()) {
      return study.get().experiment(simulated, n);
    }
    if (plan.kind() == Basis.FIRST_ORDER) {
      double stretch = Math.sqrt(plan.size() / (double) n);
      return CompleteSamples.UNIT_FREE.of(
          n, simulated, draws -> errors.orElseThrow().distorter(n, stretch, draws.normals()));
    }
    Experiment general = samples.of(n, simulated);
    return samples == CompleteSamples.UNSORTED
        ? SideBySide.of(n, simulated).orElse(general)
        : general;
  }
}
