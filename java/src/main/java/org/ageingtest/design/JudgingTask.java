package org.ageingtest.design;

import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.inference.Alternative;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nulls.CohortSampler;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Tails;
import org.ageingtest.published.PaperRoute;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.shape.Change;
import org.ageingtest.shape.ShapeTest;
import org.ageingtest.shape.Verdict;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;

/**
 * Judges studies of a scenario that each need a null distribution of their own: by the verdict if
 * it has no tests, or else by their Kaplan-Meier route. For each, it counts the studies that reject
 * for a rise, for a fall, and for either.
 */
record JudgingTask(Scenario scenario, Replicates range, double alpha) implements Task {
  /** The order of the three counts. */
  static final List<Alternative> SIDES =
      List.of(Alternative.GREATER, Alternative.LESS, Alternative.TWO_SIDED);

  /** About what a judgement costs, beside drawing its study. */
  private static final int WORK = 20;

  /** More replicates of each study's bootstrap would add under a point of power. */
  private static final int BOOTSTRAP = 999;

  @Override
  public double cost() {
    return WORK * CohortSampler.UNIT_COST * scenario.n() * (double) range.count();
  }

  @Override
  public int suppliedSize() {
    return scenario.suppliedSize();
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    List<TestSpec> tests = scenario.tests();
    Control control = Control.auto(scenario.censors() ? BOOTSTRAP : Control.JOINT_REPLICATES);
    ShapeTest shape =
        ShapeTest.of(1 - alpha, control.enoughFor(alpha), ShapeTest.FIXED_SEED, new Simulator(1));
    AtomicIntegerArray counts = new AtomicIntegerArray(3 * Math.max(1, tests.size()));
    CohortSampler.Evaluator judge =
        (study, outcome, k) -> {
          long seed = Replicates.seedFor(range.seed(), (double) (outcome.first() + k));
          for (int at = 0; at < counts.length(); at += 3) {
            int t = at / 3;
            Supplier<List<Boolean>> rejects =
                () -> tests.isEmpty() ? verdict(study, shape) : atCurve(study, tests.get(t), seed);
            List<Boolean> found = InputException.unlessDataRefused(rejects).orElse(List.of());
            for (int side = 0; side < found.size(); side++) {
              counts.addAndGet(at + side, found.get(side) ? 1 : 0);
            }
          }
        };
    CohortSampler trial = scenario.trial(range, supplied);
    simulator.run(
        trial.experiment(0, cost() / (double) range.count() - trial.cost(), size -> judge),
        range,
        outcome -> {});
    return IntStream.range(0, counts.length()).mapToDouble(counts::get).toArray();
  }

  private static List<Boolean> verdict(Cohort study, ShapeTest test) {
    Baselines baselines = new Baselines(new RecordedData(study.lifetimes()));
    List<Change> changes =
        test.on(new Simulator(1)).run(baselines).verdict().map(Verdict::changes).orElse(List.of());
    long rises = changes.stream().filter(Change::rises).count();
    return List.of(rises > 0, rises < changes.size(), !changes.isEmpty());
  }

  private List<Boolean> atCurve(Cohort study, TestSpec test, long seed) {
    PaperRoute route = PaperRoute.kaplanMeier(new RecordedData(study.lifetimes()).recorded(), test);
    Control control = Control.auto(BOOTSTRAP).enoughFor(alpha / 2);
    Tails tails = route.simulate(control, seed, new Simulator(1)).tails(route.value());
    return SIDES.stream().map(side -> side.pValue(tails) <= alpha).toList();
  }
}
