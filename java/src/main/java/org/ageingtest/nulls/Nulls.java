package org.ageingtest.nulls;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ageingtest.nulls.CompleteSamples.Samples;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Statistic;

/**
 * Makes the null distributions of one call, as {@link NullPlan#choose} plans them. Groups whose
 * plans draw the same complete samples share them.
 */
public final class Nulls {
  private final Control control;
  private final long seed;
  private final Simulator simulator;
  private final Map<List<Object>, Simulation> shared = new HashMap<>();

  /** The distributions of the hypotheses that were last asked for, which readings ask for again. */
  private final Map<List<Object>, List<SimulatedNull>> recent = new LinkedHashMap<>();

  private int started;

  /** The simulated values that may still be kept for later groups. */
  private long room = Control.MOST_VALUES / 2;

  public Nulls(Control control, long seed, Simulator simulator) {
    this.control = control;
    this.seed = seed;
    this.simulator = simulator;
  }

  public NullDistribution of(NullHypothesis hypothesis, Statistic statistic) {
    return each(hypothesis, List.of(statistic)).get(0);
  }

  /** The distribution of each of several statistics. */
  public List<? extends NullDistribution> each(
      NullHypothesis hypothesis, List<? extends Statistic> statistics) {
    NullPlan plan = NullPlan.choose(hypothesis.facts(), statistics, control);
    if (plan instanceof NullPlan.NormalLimit) {
      return statistics.stream()
          .map(statistic -> new NormalNull(plan, 0, statistic.nullSd(plan.size())))
          .toList();
    }
    List<SimulatedNull> simulated =
        remembered(hypothesis, statistics, () -> simulate(plan, hypothesis, statistics));
    return plan instanceof NullPlan.FittedNormal
        ? simulated.stream().map(pilot -> new NormalNull(plan, pilot.mean(), pilot.sd())).toList()
        : simulated;
  }

  /** Several statistics on the same replicates. A fitted normal distribution is drawn from. */
  public List<SimulatedNull> jointly(
      NullHypothesis hypothesis, List<? extends Statistic> statistics) {
    return remembered(hypothesis, statistics, () -> drawJointly(hypothesis, statistics));
  }

  private List<SimulatedNull> remembered(
      NullHypothesis hypothesis,
      List<? extends Statistic> statistics,
      Supplier<List<SimulatedNull>> maker) {
    List<SimulatedNull> found =
        recent.computeIfAbsent(List.of(hypothesis, statistics), key -> maker.get());
    // A record has two hypotheses at most.
    if (recent.size() > 2) {
      recent.remove(recent.keySet().iterator().next());
    }
    return found;
  }

  private List<SimulatedNull> drawJointly(
      NullHypothesis hypothesis, List<? extends Statistic> statistics) {
    NullPlan plan = NullPlan.choose(hypothesis.facts(), statistics, control);
    List<SimulatedNull> simulated = simulate(plan, hypothesis, statistics);
    if (!(plan instanceof NullPlan.FittedNormal)) {
      return simulated;
    }
    double[][] pilot = simulated.stream().map(SimulatedNull::values).toArray(double[][]::new);
    return SimulatedNull.of(plan, start(new JointNormal(pilot)), statistics, control.replicates());
  }

  private List<SimulatedNull> simulate(
      NullPlan plan, NullHypothesis hypothesis, List<? extends Statistic> statistics) {
    Experiment experiment = hypothesis.experiment(plan, statistics, Samples.fastest(statistics));
    List<Object> key = List.of(experiment.subjects(), statistics, plan.replicates());
    boolean complete = experiment instanceof CompleteSamples;
    Simulation simulation = complete ? shared.get(key) : null;
    if (simulation == null) {
      simulation = start(experiment);
      long values = plan.replicates() * statistics.size();
      if (complete && values <= room) {
        room -= values;
        shared.put(key, simulation);
      }
    }
    return SimulatedNull.of(plan, simulation, statistics, plan.replicates());
  }

  private Simulation start(Experiment experiment) {
    long own = started == 0 ? seed : Replicates.seedFor(seed, started);
    started++;
    return new Simulation(experiment, own, simulator);
  }
}
