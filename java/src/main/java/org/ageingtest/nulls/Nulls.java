package org.ageingtest.nulls;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ageingtest.nulls.NullPlan.Basis;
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
  private final Shared shared;

  /** The distributions that were last asked for, which each look asks for again. */
  private Map.Entry<List<Object>, List<SimulatedNull>> recent = Map.entry(List.of(), List.of());

  /** Those that the present look of {@link #untilClear} has cut short. */
  private final Map<SimulatedNull, SimulatedNull> stopped = new HashMap<>();

  private long most = Long.MAX_VALUE;
  private int started;

  /** The complete samples that are kept for later groups, and the values that were asked for. */
  private record Shared(Map<List<Object>, Simulation> simulations, AtomicLong values) {}

  public Nulls(Control control, long seed, Simulator simulator) {
    this(control, seed, simulator, new Shared(new ConcurrentHashMap<>(), new AtomicLong()));
  }

  private Nulls(Control control, long seed, Simulator simulator, Shared shared) {
    this.control = control;
    this.seed = seed;
    this.simulator = simulator;
    this.shared = shared;
  }

  /**
   * Returns the null distributions for one group. They are what it would get alone, on any thread.
   */
  public Nulls on(Simulator own) {
    return new Nulls(control, seed, own, shared);
  }

  /**
   * Runs an analysis on ever more replicates, until its answer is clear or the plan's are used up.
   * If the caller chose their number, it runs once, on all.
   *
   * @param tails those of each p-value
   * @param pValues those of an answer, which must all be clear
   */
  public <T> T untilClear(
      Stopping stopping, int tails, Supplier<T> analysis, Function<T, List<Double>> pValues) {
    try {
      for (long look = stopping.first(); ; look = 2 * look + 1) {
        most = control.approach() == Control.Approach.AUTO ? look : Long.MAX_VALUE;
        stopped.clear();
        T answer = analysis.get();
        if (stopped.isEmpty()
            || pValues.apply(answer).stream().allMatch(p -> stopping.clear(p, tails, most))) {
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
    if (plan.kind() == Basis.NORMAL_LIMIT) {
      return statistics.stream()
          .map(
              statistic ->
                  new NormalNull(plan, statistic.limitMean(), statistic.nullSd(plan.size())))
          .toList();
    }
    List<SimulatedNull> simulated =
        remembered(List.of(hypothesis, statistics), () -> simulate(plan, hypothesis, statistics));
    return plan.kind() == Basis.FITTED_NORMAL
        ? simulated.stream().map(pilot -> new NormalNull(plan, pilot.mean(), pilot.sd())).toList()
        : soFar(simulated);
  }

  /** Several statistics on the same replicates. A fitted normal distribution is drawn from. */
  public List<SimulatedNull> jointly(
      NullHypothesis hypothesis, List<? extends Statistic> statistics) {
    return soFar(
        remembered(List.of(hypothesis, statistics), () -> drawJointly(hypothesis, statistics)));
  }

  private List<SimulatedNull> soFar(List<SimulatedNull> planned) {
    UnaryOperator<SimulatedNull> cut =
        one -> stopped.computeIfAbsent(one, all -> all.stoppedAt(most));
    return planned.get(0).replicates() <= most ? planned : planned.stream().map(cut).toList();
  }

  private List<SimulatedNull> remembered(List<Object> key, Supplier<List<SimulatedNull>> maker) {
    recent = recent.getKey().equals(key) ? recent : Map.entry(key, maker.get());
    return recent.getValue();
  }

  private List<SimulatedNull> drawJointly(
      NullHypothesis hypothesis, List<? extends Statistic> statistics) {
    NullPlan plan = NullPlan.choose(hypothesis.facts(), statistics, control);
    List<SimulatedNull> simulated = simulate(plan, hypothesis, statistics);
    if (plan.kind() != Basis.FITTED_NORMAL) {
      return simulated;
    }
    double[][] pilot = simulated.stream().map(SimulatedNull::values).toArray(double[][]::new);
    return SimulatedNull.of(
        plan, start(new JointNormal(pilot).experiment()), statistics, control.replicates());
  }

  private List<SimulatedNull> simulate(
      NullPlan plan, NullHypothesis hypothesis, List<? extends Statistic> statistics) {
    Supplier<Experiment> experiment =
        () -> hypothesis.experiment(plan, statistics, CompleteSamples.fastest(statistics));
    if (plan.ofStudy() || plan.kind() == Basis.FIRST_ORDER) {
      return SimulatedNull.of(
          plan, start(experiment.get().inSmallBlocks()), statistics, plan.replicates());
    }
    // The seed is the call's own, whichever group comes first.
    Supplier<Simulation> made = () -> new Simulation(experiment.get(), seed, simulator);
    long values = plan.replicates() * statistics.size();
    Simulation kept =
        shared.simulations.computeIfAbsent(
            List.of(plan.simulatedSize(), statistics, plan.replicates()),
            key -> shared.values.addAndGet(values) <= Control.MOST_VALUES / 2 ? made.get() : null);
    return SimulatedNull.of(
        plan, Objects.requireNonNullElseGet(kept, made), statistics, plan.replicates());
  }

  private Simulation start(Experiment experiment) {
    long own = started == 0 ? seed : Replicates.seedFor(seed, 0, started);
    started++;
    return new Simulation(experiment, own, simulator);
  }
}
