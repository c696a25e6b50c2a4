package org.ageingtest.design;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;

/** Finds the keys of the null laws that a cell's replicates will need. */
record LawsTask(Cell cell, Replicates range) implements Task {
  @Override
  public double cost() {
    return withCheapestTest().cost(range);
  }

  @Override
  public int suppliedSize() {
    return cell.suppliedSize();
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    Set<Integer> keys = ConcurrentHashMap.newKeySet();
    Consumer<Outcome> note =
        outcome ->
            IntStream.range(0, outcome.count())
                .map(k -> cell.lawKey(outcome, k))
                .filter(key -> key > 0)
                .forEach(keys::add);
    simulator.run(withCheapestTest().experiment(range, supplied), range, () -> note);
    return keys.stream().mapToDouble(Integer::doubleValue).sorted().toArray();
  }

  private Cell withCheapestTest() {
    TestSpec cheapest =
        Collections.min(
            cell.tests(),
            Comparator.comparingDouble(test -> test.measure().simulated(cell.n()).cost(cell.n())));
    return new Cell(
        cell.n(), cell.truth(), cell.censoringRate(), cell.followUp(), List.of(cheapest));
  }
}
