package org.ageingtest.design;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.ageingtest.design.Cutoffs.Cutoff;
import org.ageingtest.inference.Evidence;
import org.ageingtest.inference.Prepared;
import org.ageingtest.nulls.CohortSampler;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.published.PrintedValues;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;

/**
 * Simulates some studies of a scenario. Without cutoffs, the answer is the {@link Scenario#key
 * keys} of the null distributions that they need. With them it counts, for each such distribution
 * and test, the studies beyond three cutoffs of the upper tail and three of the lower.
 */
record StudyTask(Scenario scenario, Replicates range, Optional<Map<Integer, List<Cutoff>>> cutoffs)
    implements Task {

  /** Adds up the counts of several threads or pieces. */
  static double[] total(Collection<double[]> parts) {
    double[] total = new double[parts.iterator().next().length];
    parts.forEach(part -> Vectors.add(total, 1, part));
    return total;
  }

  @Override
  public double cost() {
    double each = cutoffs.isPresent() ? scenario.cost() : CohortSampler.UNIT_COST * scenario.n();
    return each * (double) range.count();
  }

  @Override
  public int suppliedSize() {
    return scenario.suppliedSize();
  }

  @Override
  public double[] run(Simulator simulator, double[] supplied) {
    CohortSampler trial = scenario.trial(range, supplied);
    OptionalDouble age = scenario.age();
    Set<Integer> keys = ConcurrentHashMap.newKeySet();
    Queue<double[]> counts = new ConcurrentLinkedQueue<>();
    CohortSampler.Evaluator keying = (study, outcome, k) -> keys.add(scenario.key(study, age));
    IntFunction<CohortSampler.Evaluator> evaluators =
        batchSize -> cutoffs.isEmpty() ? keying : new Counter(batchSize, counts);
    double work = cost() / (double) range.count() - trial.cost();
    simulator.run(trial.experiment(0, work, evaluators), range, outcome -> {});
    return cutoffs.isPresent()
        ? total(counts)
        : keys.stream().filter(key -> key > 0).mapToDouble(key -> key).toArray();
  }

  /**
   * One thread's counts. Exact studies are tested a batch at a time, and one that looks rounded
   * goes the test's own way. A study that cannot be tested does not reject.
   */
  private final class Counter implements CohortSampler.Evaluator {
    private final Map<Integer, List<Cutoff>> limits = cutoffs.orElseThrow();
    private final List<TestSpec> tests = scenario.tests();
    private final List<Statistic> statistics = scenario.statistics();
    private final List<TestStatistic> exact = tests.stream().map(TestSpec::statistic).toList();
    private final OptionalDouble age = scenario.age();
    private final double[] counts = new double[Cutoff.COUNTS * limits.size() * tests.size()];
    private final Optional<PrintedValues> printed =
        Optional.of(tests)
            .filter(any -> scenario.computation() == Computation.PUBLISHED)
            .map(own -> new PrintedValues(own, scenario.n()));
    private final Scratch scratch = new Scratch();
    private final Batch batch;
    private final double[] values;

    /** The cutoffs of each study of the batch. */
    private final List<List<Cutoff>> waiting = new ArrayList<>();

    Counter(int batchSize, Queue<double[]> all) {
      all.add(counts);
      batch = new Batch(batchSize, scenario.n());
      values = new double[batchSize];
    }

    @Override
    public void take(Cohort study, Outcome outcome, int k) {
      boolean rounded = scenario.rounded(study);
      int key = scenario.key(study, age);
      List<Cutoff> own = limits.get(key);
      if (own == null && key > 0) {
        throw Kind.ARGUMENT.because(
            "`family` drew different samples from the same seed. It must draw from R's generator alone.");
      } else if (key > 0 && printed.isPresent()) {
        for (int t = 0; t < own.size(); t++) {
          own.get(t).count(printed.get().of(study, t), counts);
        }
      } else if (key > 0 && rounded) {
        testRounded(study.lifetimes(), own);
      } else if (key > 0) {
        waiting.add(own);
        batch.addUnitFree(study);
      }
    }

    @Override
    public void finish(Outcome outcome) {
      for (int t = 0; t < tests.size() && batch.count() > 0; t++) {
        statistics.get(t).evaluate(batch, scratch, values);
        for (int i = 0; i < batch.count(); i++) {
          Cutoff cutoff = waiting.get(i).get(t);
          cutoff.count(exact.get(t).rescale(values[i], batch.size(i), cutoff.size()), counts);
        }
      }
      batch.clear();
      waiting.clear();
    }

    private void testRounded(Lifetimes recorded, List<Cutoff> own) {
      Supplier<List<Evidence>> seen =
          () -> new Prepared(new RecordedData(recorded), new Simulator(1)).evidence(tests);
      for (Evidence one : InputException.unlessDataRefused(seen).orElse(List.of())) {
        Cutoff cutoff = own.get(tests.indexOf(one.test()));
        if (one.informative()) {
          cutoff.count(one.bracket(cutoff::scores, cutoff.size()).nearer(), counts);
        }
      }
    }
  }
}
