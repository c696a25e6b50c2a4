package org.ageingtest.design;

import java.util.ArrayList;
import java.util.List;
import org.ageingtest.simulation.Simulator;

/** Runs the tasks of a table, here or elsewhere. */
public interface Dispatcher {
  /** How many tasks can run at once. */
  int workers();

  /** The answer to each task, in order. */
  List<double[]> run(String stage, List<? extends Task> tasks);

  /** Runs groups of tasks as one stage, and returns the answers in the same groups. */
  default List<List<double[]>> runGroups(
      String stage, List<? extends List<? extends Task>> groups) {
    List<Task> tasks = new ArrayList<>();
    groups.forEach(tasks::addAll);
    List<double[]> answers = run(stage, tasks);
    List<List<double[]>> grouped = new ArrayList<>();
    int from = 0;
    for (List<? extends Task> group : groups) {
      grouped.add(answers.subList(from, from + group.size()));
      from += group.size();
    }
    return grouped;
  }

  /** Into how many pieces to cut a share of a stage's work, so that every worker has some. */
  default int pieces(double share) {
    return workers() == 1 ? 1 : Math.max(1, (int) Math.round(2 * workers() * share));
  }

  /** Runs one task after another, each on all of the simulator's threads. */
  static Dispatcher local(Simulator simulator) {
    return new Dispatcher() {
      @Override
      public int workers() {
        return 1;
      }

      @Override
      public List<double[]> run(String stage, List<? extends Task> tasks) {
        simulator.progress().begin(stage, tasks.stream().mapToDouble(Task::cost).sum());
        return tasks.stream().map(task -> task.run(simulator, new double[0])).toList();
      }
    };
  }
}
