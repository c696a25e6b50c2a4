package org.ageingtest.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.ageingtest.nulls.Control;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.TestSpec;

/**
 * Order statistics of null distributions. Each distribution is simulated once, on samples that its
 * tests share.
 */
final class NullQuantiles {
  private final Map<NullCase, Set<TestSpec>> wanted = new LinkedHashMap<>();
  private final Map<List<Object>, double[]> found = new HashMap<>();

  void want(NullCase nullCase, TestSpec test) {
    wanted.computeIfAbsent(nullCase, l -> new LinkedHashSet<>()).add(test);
  }

  /** The order statistics that {@link #simulate} was asked for. */
  double[] get(NullCase nullCase, TestSpec test) {
    return found.get(List.of(nullCase, test));
  }

  void simulate(int[] ranks, int replicates, long seed, Dispatcher dispatcher) {
    List<NullTask> wholes = wholes(ranks, replicates, seed);
    double total = wholes.stream().mapToDouble(Task::cost).sum();
    // The pieces of a distribution come back as raw values, so only as many are cut as memory
    // allows.
    long[] room = {Control.MOST_VALUES};
    Function<NullTask, List<? extends Task>> cut =
        whole -> {
          List<NullTask> pieces = whole.split(dispatcher.pieces(whole.cost() / total));
          long values = pieces.size() > 1 ? (long) replicates * whole.tests().size() : 0;
          boolean fits = values > 0 && values <= room[0];
          room[0] -= fits ? values : 0;
          return fits ? pieces : List.of(whole);
        };
    Map<NullTask, List<double[]>> answers =
        dispatcher.runEach("Simulating null distributions", wholes, cut);
    for (NullTask whole : wholes) {
      List<double[]> pieces = answers.get(whole);
      double[] selected = pieces.size() == 1 ? pieces.get(0) : whole.join(pieces);
      for (int t = 0; t < whole.tests().size(); t++) {
        double[] own = Arrays.copyOfRange(selected, t * ranks.length, (t + 1) * ranks.length);
        found.put(List.of(whole.nullCase(), whole.tests().get(t)), own);
      }
    }
  }

  /**
   * One task for each distribution, or several on the same samples if its tests' values would not
   * fit.
   */
  private List<NullTask> wholes(int[] ranks, int replicates, long seed) {
    int fitting = Control.MOST_VALUES / replicates;
    List<NullTask> tasks = new ArrayList<>();
    wanted.forEach(
        (nullCase, set) -> {
          List<TestSpec> tests = List.copyOf(set);
          Replicates range = Replicates.first(replicates, nullCase.seed(seed));
          for (int from = 0; from < tests.size(); from += fitting) {
            List<TestSpec> some = tests.subList(from, Math.min(from + fitting, tests.size()));
            tasks.add(new NullTask(nullCase, some, range, ranks));
          }
        });
    return tasks;
  }
}
