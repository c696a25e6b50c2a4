package org.ageingtest.bridge;

import org.ageingtest.design.Task;
import org.ageingtest.simulation.Replicates;

/**
 * A task as R carries it: sealed text, and what R needs to know to schedule it and draw its
 * samples.
 *
 * @param size the size of the samples that R must draw, or 0
 * @param seed the seed of R's generator for those samples
 */
record SerialisedTask(String task, double cost, int size, long samples, int seed) {
  static SerialisedTask of(Task task) {
    Replicates range = task.range();
    int seed = (int) (Replicates.seedFor(range.seed(), (double) range.from()) >>> 33);
    String text = task.getClass().getSimpleName() + Json.PLAIN.toJson(task);
    return new SerialisedTask(text, task.cost(), task.suppliedSize(), range.count(), seed);
  }

  static Task open(String text) {
    for (Class<?> type : Task.class.getPermittedSubclasses()) {
      if (text.startsWith(type.getSimpleName() + "{")) {
        return (Task) Json.PLAIN.fromJson(text.substring(type.getSimpleName().length()), type);
      }
    }
    throw new IllegalStateException("A worker has another version of ageingtest.");
  }
}
