package org.ageingtest.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ageingtest.nulls.Control;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.TestSpec;

/**
 * Order statistics of null distributions. Each distribution is simulated once, on samples that its
 * tests share.
 */
final class NullQuantiles {
  /** Each distribution's tests, and their order statistics once these are known. */
  private final Map<NullCase, Map<TestSpec, double[]>> wanted = new LinkedHashMap<>();

  void want(NullCase nullCase, TestSpec test) {
    wanted.computeIfAbsent(nullCase, key -> new LinkedHashMap<>()).put(test, new double[0]);
  }

  /** The order statistics that {@link #simulate} was asked for. */
  double[] get(NullCase nullCase, TestSpec test) {
    return wanted.get(nullCase).get(test);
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
        wanted.get(whole.nullCase()).put(whole.tests().get(t), own);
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
    for (NullCase nullCase : wanted.keySet()) {
      List<TestSpec> tests = List.copyOf(wanted.get(nullCase).keySet());
      Replicates range = Replicates.first(replicates, nullCase.seed(seed));
      for (int from = 0; from < tests.size(); from += fitting) {
        List<TestSpec> some = tests.subList(from, Math.min(from + fitting, tests.size()));
        tasks.add(new NullTask(nullCase, some, range, ranks));
      }
    }
    return tasks;
  }
}
