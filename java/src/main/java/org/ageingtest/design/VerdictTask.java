package org.ageingtest.design;

import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.curve.Baselines;
import org.ageingtest.nulls.CohortSampler;
import org.ageingtest.nulls.Control;
import org.ageingtest.rounding.Readings;
import org.ageingtest.sample.InputException;
import org.ageingtest.shape.Change;
import org.ageingtest.shape.ShapeTest;
import org.ageingtest.shape.Verdict;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;

/**
 * Gives some studies of a scenario the verdict that a default call would, and counts those that
 * show a rise, a fall, and either.
 */
record VerdictTask(Scenario scenario, Replicates range, double alpha) implements Task {
  /** About what a verdict costs, beside drawing its study. */
  private static final int WORK = 20;

  /** Each censored study needs a bootstrap of its own. More would add under a point of power. */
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
    boolean censored = scenario.censoringRate() > 0 || Double.isFinite(scenario.followUp());
    Control control = Control.auto(censored ? BOOTSTRAP : Control.JOINT_REPLICATES);
    ShapeTest test =
        ShapeTest.of(1 - alpha, control.enoughFor(alpha), ShapeTest.FIXED_SEED, new Simulator(1));
    AtomicIntegerArray counts = new AtomicIntegerArray(3);
    CohortSampler.Evaluator judge =
        (study, outcome, k) -> {
          Supplier<ShapeTest.Result> run =
              () -> test.on(new Simulator(1)).run(new Baselines(new Readings(study.lifetimes())));
          List<Change> changes =
              InputException.unless(run)
                  .flatMap(ShapeTest.Result::verdict)
                  .map(Verdict::changes)
                  .orElse(List.of());
          changes.stream()
              .map(Change::rises)
              .distinct()
              .forEach(rises -> counts.incrementAndGet(rises ? 0 : 1));
          counts.addAndGet(2, changes.isEmpty() ? 0 : 1);
        };
    CohortSampler trial = scenario.trial(range, supplied);
    simulator.run(
        trial.experiment(0, cost() / (double) range.count() - trial.cost(), size -> judge),
        range,
        outcome -> {});
    return IntStream.range(0, 3).mapToDouble(counts::get).toArray();
  }
}
