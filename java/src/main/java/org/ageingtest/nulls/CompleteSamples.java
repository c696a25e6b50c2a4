package org.ageingtest.nulls;

import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.ageingtest.distribution.Draws;
import org.ageingtest.sample.Batch;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestStatistic.Trait;

/** The forms in which statistics may share complete standard exponential samples. */
public enum CompleteSamples {
  /** Sorted, in the distribution's own unit. */
  RAW,
  /** Sorted, and scaled to mean 1. */
  UNIT_FREE,
  /** Scaled to mean 1 but left as drawn, which saves the running sums. */
  UNSORTED;

  /**
   * Samples of mean 1, sorted only if a statistic needs order. One statistic's replicates then
   * depend on which others it runs with, so tables do not use this.
   */
  static CompleteSamples fastest(List<? extends Statistic> statistics) {
    return statistics.stream().allMatch(one -> one.is(Trait.UNORDERED)) ? UNSORTED : UNIT_FREE;
  }

  /** The statistics of samples of size n. */
  public Experiment of(int n, List<? extends Statistic> statistics) {
    return of(n, statistics, draws -> (spacings, from) -> {});
  }

  /**
   * Returns the statistics of samples of size n, once an action has changed each sample's draws.
   * The action takes the array of draws, and the index at which the sample starts.
   */
  Experiment of(
      int n,
      List<? extends Statistic> statistics,
      Function<Draws, ObjIntConsumer<double[]>> distorters) {
    Batch.Unit unit = this == RAW ? Batch.Unit.AS_DRAWN : Batch.Unit.MEAN_ONE;
    Experiment.Workers workers =
        (draws, batchSize) -> {
          Batch batch = new Batch(batchSize, n);
          Scratch scratch = new Scratch();
          ObjIntConsumer<double[]> distorter = distorters.apply(draws);
          return outcome -> {
            double bound = draws.exponentials(batch.values(), outcome.count() * n);
            for (int k = 0; k < outcome.count(); k++) {
              distorter.accept(batch.values(), k * n);
            }
            if (this == UNSORTED) {
              batch.takeUnsorted(outcome.count(), n, bound);
            } else {
              batch.takeSpacings(outcome.count(), n, unit);
            }
            for (int t = 0; t < statistics.size(); t++) {
              statistics.get(t).evaluate(batch, scratch, outcome.values(t));
            }
          };
        };
    return new Experiment(n, statistics.size(), Statistic.cost(statistics, n), 0, workers);
  }
}
