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

/** Order statistics of null laws. Each law is simulated once, on samples that its tests share. */
final class Nulls {
  private final Map<NullLaw, Set<TestSpec>> wanted = new LinkedHashMap<>();
  private final Map<NullLaw, Map<TestSpec, double[]>> found = new HashMap<>();

  void want(NullLaw law, TestSpec test) {
    wanted.computeIfAbsent(law, l -> new LinkedHashSet<>()).add(test);
  }

  /** The order statistics that {@link #simulate} was asked for. */
  double[] get(NullLaw law, TestSpec test) {
    return found.get(law).get(test);
  }

  void simulate(int[] ranks, int replicates, long seed, Dispatcher dispatcher) {
    List<NullTask> wholes = wholes(ranks, replicates, seed);
    double total = wholes.stream().mapToDouble(Task::cost).sum();
    List<List<NullTask>> cuts = new ArrayList<>();
    // The pieces of a law come back as raw values, so only as many are cut as memory allows.
    long room = TableLimits.REPLICATES;
    for (NullTask whole : wholes) {
      List<Replicates> ranges =
          whole
              .range()
              .split(
                  whole.law().experiment(whole.tests()).subjects(),
                  dispatcher.pieces(whole.cost() / total));
      long values = (long) replicates * whole.tests().size();
      if (ranges.size() > 1 && values <= room) {
        room -= values;
        cuts.add(
            ranges.stream()
                .map(range -> new NullTask(whole.law(), whole.tests(), range, new int[0]))
                .toList());
      } else {
        cuts.add(List.of(whole));
      }
    }
    List<List<double[]>> answers = dispatcher.runGroups("Simulating null laws", cuts);
    for (int i = 0; i < wholes.size(); i++) {
      NullTask whole = wholes.get(i);
      double[] selected =
          cuts.get(i).size() == 1 ? answers.get(i).get(0) : whole.select(answers.get(i));
      for (int t = 0; t < whole.tests().size(); t++) {
        found
            .computeIfAbsent(whole.law(), l -> new HashMap<>())
            .put(
                whole.tests().get(t),
                Arrays.copyOfRange(selected, t * ranks.length, (t + 1) * ranks.length));
      }
    }
  }

  /** One task for each law, or several on the same samples if its tests' values would not fit. */
  private List<NullTask> wholes(int[] ranks, int replicates, long seed) {
    int fitting = TableLimits.REPLICATES / replicates;
    List<NullTask> tasks = new ArrayList<>();
    wanted.forEach(
        (law, set) -> {
          List<TestSpec> tests = List.copyOf(set);
          // As floats, so that the unit of time does not change the seed.
          Replicates range =
              Replicates.first(
                  replicates,
                  Replicates.seedFor(
                      seed, law.n(), (float) law.censoringRate(), (float) law.end()));
          for (int from = 0; from < tests.size(); from += fitting) {
            tasks.add(
                new NullTask(
                    law,
                    tests.subList(from, Math.min(from + fitting, tests.size())),
                    range,
                    ranks));
          }
        });
    return tasks;
  }
}
