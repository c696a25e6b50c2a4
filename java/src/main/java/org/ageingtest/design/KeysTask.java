package org.ageingtest.design;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.ageingtest.family.Draws;
import org.ageingtest.nulls.Trial;
import org.ageingtest.sample.Cohort;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;

/** Finds the {@link Cell#key keys} of the null distributions that a cell's studies will need. */
record KeysTask(Cell cell, Replicates range) implements Task {
  @Override
  public double cost() {
    return Trial.drawingCost(cell.n()) * (double) range.count();
  }

  @Override
  public int suppliedSize() {
    return cell.suppliedSize();
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    Set<Double> keys = ConcurrentHashMap.newKeySet();
    Consumer<Outcome> note =
        outcome -> Arrays.stream(outcome.values(0), 0, outcome.count()).forEach(keys::add);
    simulator.run(new Keys(cell, cell.trial(range, supplied)), range, () -> note);
    return keys.stream().mapToDouble(Double::doubleValue).filter(key -> key > 0).toArray();
  }

  private record Keys(Cell cell, Trial trial) implements Experiment {
    @Override
    public int subjects() {
      return cell.n();
    }

    @Override
    public int width() {
      return 1;
    }

    @Override
    public double cost() {
      return trial.cost();
    }

    @Override
    public Consumer<Outcome> worker(Draws draws, int batchSize) {
      Cohort study = new Cohort(cell.n());
      LongConsumer sampler = trial.sampler(draws, study);
      OptionalDouble age = cell.age();
      return outcome -> {
        for (int k = 0; k < outcome.count(); k++) {
          sampler.accept(outcome.first() + k);
          outcome.values(0)[k] = cell.key(study, age);
        }
      };
    }
  }
}
