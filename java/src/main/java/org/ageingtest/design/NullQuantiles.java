package org.ageingtest.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.TestSpec;

/**
 * Order statistics of null distributions. Each distribution is simulated once, on samples that its
 * tests share.
 */
final class NullQuantiles {
  private final Map<NullCase, Set<TestSpec>> wanted = new LinkedHashMap<>();
  private final Map<NullCase, Map<TestSpec, double[]>> found = new HashMap<>();

  void want(NullCase nullCase, TestSpec test) {
    wanted.computeIfAbsent(nullCase, l -> new LinkedHashSet<>()).add(test);
  }

  /** The order statistics that {@link #simulate} was asked for. */
  double[] get(NullCase nullCase, TestSpec test) {
    return found.get(nullCase).get(test);
  }

  void simulate(int[] ranks, int replicates, long seed, Dispatcher dispatcher) {
    List<NullTask> wholes = wholes(ranks, replicates, seed);
    double total = wholes.stream().mapToDouble(Task::cost).sum();
    List<List<NullTask>> cuts = new ArrayList<>();
    // The pieces of a distribution come back as raw values, so only as many are cut as memory
    // allows.
    long room = TableLimits.REPLICATES;
    for (NullTask whole : wholes) {
      List<Replicates> ranges =
          whole
              .range()
              .split(whole.experiment().subjects(), dispatcher.pieces(whole.cost() / total));
      long values = (long) replicates * whole.tests().size();
      if (ranges.size() > 1 && values <= room) {
        room -= values;
        cuts.add(
            ranges.stream()
                .map(range -> new NullTask(whole.nullCase(), whole.tests(), range, new int[0]))
                .toList());
      } else {
        cuts.add(List.of(whole));
      }
    }
    List<List<double[]>> answers = dispatcher.runGroups("Simulating null distributions", cuts);
    for (int i = 0; i < wholes.size(); i++) {
      NullTask whole = wholes.get(i);
      double[] selected =
          cuts.get(i).size() == 1 ? answers.get(i).get(0) : whole.join(answers.get(i));
      for (int t = 0; t < whole.tests().size(); t++) {
        found
            .computeIfAbsent(whole.nullCase(), l -> new HashMap<>())
            .put(
                whole.tests().get(t),
                Arrays.copyOfRange(selected, t * ranks.length, (t + 1) * ranks.length));
      }
    }
  }

  /**
   * One task for each distribution, or several on the same samples if its tests' values would not
   * fit.
   */
  private List<NullTask> wholes(int[] ranks, int replicates, long seed) {
    int fitting = TableLimits.REPLICATES / replicates;
    List<NullTask> tasks = new ArrayList<>();
    wanted.forEach(
        (nullCase, set) -> {
          List<TestSpec> tests = List.copyOf(set);
          // As floats, so that the unit of time does not change the seed.
          Replicates range =
              Replicates.first(
                  replicates,
                  Replicates.seedFor(
                      seed,
                      nullCase.n(),
                      (float) nullCase.censoringRate(),
                      (float) nullCase.end()));
          for (int from = 0; from < tests.size(); from += fitting) {
            tasks.add(
                new NullTask(
                    nullCase,
                    tests.subList(from, Math.min(from + fitting, tests.size())),
                    range,
                    ranks));
          }
        });
    return tasks;
  }
}
