package org.ageingtest.design;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ageingtest.simulation.Simulator;

/** Runs the tasks of a table, here or elsewhere. */
public interface Dispatcher {
  /** How many tasks can run at once. */
  default int workers() {
    return 1;
  }

  /** The answer to each task, in order. */
  List<double[]> run(String stage, List<? extends Task> tasks);

  /**
   * Runs the tasks of each of some distinct things as one stage, and returns each one's answers.
   */
  default <K> Map<K, List<double[]>> runEach(
      String stage, List<K> things, Function<K, List<? extends Task>> tasksOf) {
    List<List<? extends Task>> groups = things.stream().map(tasksOf).toList();
    Iterator<double[]> answers =
        run(stage, groups.stream().<Task>flatMap(List::stream).toList()).iterator();
    Map<K, List<double[]>> each = new HashMap<>();
    for (int g = 0; g < groups.size(); g++) {
      each.put(things.get(g), Stream.generate(answers::next).limit(groups.get(g).size()).toList());
    }
    return each;
  }

  /** Into how many pieces to cut a share of a stage's work, so that every worker has some. */
  default int pieces(double share) {
    return workers() == 1 ? 1 : Math.max(1, (int) Math.round(2 * workers() * share));
  }

  /** Runs one task after another, each on all of the simulator's threads. */
  record Local(Simulator simulator) implements Dispatcher {
    @Override
    public List<double[]> run(String stage, List<? extends Task> tasks) {
      simulator.progress().begin(stage, tasks.stream().mapToDouble(Task::cost).sum());
      return tasks.stream().map(task -> task.run(simulator, new double[0])).toList();
    }
  }
}
