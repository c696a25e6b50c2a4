package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.simulation.replicate.NormalLimit;
import org.ageingtest.statistic.Oldest;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/** The joint null laws of a screen's groups. Groups whose law is the same simulate it once. */
final class ScreenNulls {
  /** The most simulated values that are held for later groups. */
  private static final int MOST_HELD = 4_000_000;

  private final OptionalInt asked;
  private final long seed;
  private final Simulator simulator;
  private final Map<List<Object>, Law> held = new HashMap<>();
  private int simulated;

  /**
   * A null law.
   *
   * @param pilot the replays that estimated the normal law from which it was drawn, or 0
   */
  record Law(RankedNull ranked, int pilot) {}

  ScreenNulls(OptionalInt replicates, long seed, Simulator simulator) {
    asked = replicates;
    this.seed = seed;
    this.simulator = simulator;
  }

  /**
   * The law of some tests, each of which may have fewer spacings than the model. Imputed times need
   * it precisely enough to measure what they keep.
   */
  Law of(NullModel model, List<TestSpec> tests, List<Integer> sizes, boolean imputed) {
    int replicates = Math.max(imputed ? Scores.FEWEST : 1, asked.orElse(model.replicates()));
    List<Object> key = List.of(model.size(), tests, sizes, replicates);
    Law law = model.replayed() ? null : held.get(key);
    if (law == null) {
      law = simulate(model, tests, sizes, replicates);
      if (!model.replayed()
          && (held.size() + 1.0) * law.ranked.replicates() * tests.size() <= MOST_HELD) {
        held.put(key, law);
      }
    }
    return law;
  }

  private Law simulate(NullModel model, List<TestSpec> tests, List<Integer> sizes, int replicates) {
    List<Statistic> statistics = new ArrayList<>();
    for (int t = 0; t < tests.size(); t++) {
      int size = sizes.get(t);
      Statistic statistic = tests.get(t).measure().simulated(size);
      statistics.add(
          size < model.size() ? new Oldest(statistic, size / (double) model.size()) : statistic);
    }
    Experiment experiment =
        asked.isPresent() ? model.experiment(statistics) : model.quickly(statistics);
    int pilot = 0;
    if (asked.isEmpty()
        && model.adjusted()
        && Method.AUTO.mostReplicates(experiment) < replicates) {
      if (tests.stream().anyMatch(TestSpec::omnibus)) {
        replicates = (int) Method.AUTO.mostReplicates(experiment);
      } else {
        experiment = new NormalLimit(NullModel.pilot(experiment, simulator), tests.size());
        pilot = experiment.subjects();
        replicates = Method.PRECISE;
      }
    }
    simulator.progress().begin("Simulating the null laws", experiment.cost() * replicates);
    double[] values =
        simulator.values(
            experiment,
            Replicates.first(
                replicates, simulated == 0 ? seed : Replicates.seedFor(seed, simulated)));
    simulated++;
    double[] tolerances = tests.stream().mapToDouble(test -> test.measure().tolerance()).toArray();
    return new Law(new RankedNull(values, tolerances), pilot);
  }
}
