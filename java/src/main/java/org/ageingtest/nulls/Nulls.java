package org.ageingtest.nulls;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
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
  private final int group;
  private final Shared shared;

  /** The distributions of the hypotheses that were last asked for, which readings ask for again. */
  private final Map<List<Object>, List<SimulatedNull>> recent = new LinkedHashMap<>();

  /** Those that the present look of {@link #untilClear} has cut short. */
  private final Map<SimulatedNull, SimulatedNull> stopped = new HashMap<>();

  private long most = Long.MAX_VALUE;
  private int started;

  /** The complete samples that are kept for later groups, and the room that is left for more. */
  private record Shared(Map<List<Object>, Simulation> simulations, AtomicLong room) {}

  public Nulls(Control control, long seed, Simulator simulator) {
    this(
        control,
        seed,
        simulator,
        0,
        new Shared(new ConcurrentHashMap<>(), new AtomicLong(Control.MOST_VALUES / 2)));
  }

  private Nulls(Control control, long seed, Simulator simulator, int group, Shared shared) {
    this.control = control;
    this.seed = seed;
    this.simulator = simulator;
    this.group = group;
    this.shared = shared;
  }

  /** Those of one group, which do not depend on the others, and so may be made on any thread. */
  public Nulls forGroup(int number, Simulator own) {
    return new Nulls(control, seed, own, number, shared);
  }

  /**
   * Runs an analysis on ever more replicates, until its answer is clear or the plan's are used up.
   * If the caller chose their number, it runs once, on all.
   *
   * @param clear takes an answer and the replicates behind it
   */
  public <T> T untilClear(Stopping stopping, Supplier<T> analysis, BiPredicate<T, Long> clear) {
    try {
      for (long look = stopping.first(); ; look = 2 * look + 1) {
        most = control.approach() == Control.Approach.AUTO ? look : Long.MAX_VALUE;
        stopped.clear();
        T answer = analysis.get();
        if (stopped.isEmpty() || clear.test(answer, look)) {
          return answer;
        }
      }
    } finally {
      most = Long.MAX_VALUE;
    }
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
        : soFar(simulated);
  }

  /** Several statistics on the same replicates. A fitted normal distribution is drawn from. */
  public List<SimulatedNull> jointly(
      NullHypothesis hypothesis, List<? extends Statistic> statistics) {
    return soFar(remembered(hypothesis, statistics, () -> drawJointly(hypothesis, statistics)));
  }

  private List<SimulatedNull> soFar(List<SimulatedNull> planned) {
    return planned.get(0).replicates() <= most
        ? planned
        : planned.stream()
            .map(one -> stopped.computeIfAbsent(one, key -> key.stoppedAt(most)))
            .toList();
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
    Simulation simulation;
    if (plan.ofStudy()) {
      simulation = start(experiment);
    } else {
      // The seed is the call's own, whichever group comes first.
      Simulation made = new Simulation(experiment, seed, simulator);
      long values = plan.replicates() * statistics.size();
      List<Object> key = List.of(experiment.subjects(), statistics, plan.replicates());
      Simulation kept =
          shared.simulations.computeIfAbsent(
              key, any -> shared.room.addAndGet(-values) >= 0 ? made : null);
      simulation = Objects.requireNonNullElse(kept, made);
    }
    return SimulatedNull.of(plan, simulation, statistics, plan.replicates());
  }

  private Simulation start(Experiment experiment) {
    long own = group == 0 && started == 0 ? seed : Replicates.seedFor(seed, group, started);
    started++;
    return new Simulation(experiment, own, simulator);
  }
}
