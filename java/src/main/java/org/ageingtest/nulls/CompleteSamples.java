package org.ageingtest.nulls;

import java.util.List;
import java.util.function.Consumer;
import org.ageingtest.family.Draws;
import org.ageingtest.sample.Batch;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;

/**
 * Complete standard exponential samples, shared by the statistics. Sorted ones are running sums of
 * e_j / (n - j + 1) for independent exponentials e_j, whose total is also the sample's.
 */
public record CompleteSamples(int subjects, List<Statistic> statistics, Samples samples)
    implements Experiment {
  /** What the statistics are given. */
  public enum Samples {
    /** Sorted, in the distribution's own unit. */
    RAW,
    /** Sorted, and scaled to mean 1. */
    UNIT_FREE,
    /** Scaled to mean 1 but left as drawn, which saves the running sums. */
    UNSORTED;

    /**
     * Samples of mean 1, sorted only if a statistic {@link Statistic#needsOrder needs order}. One
     * statistic's replicates then depend on which others it runs with, so tables do not use this.
     */
    public static Samples fastest(List<? extends Statistic> statistics) {
      return statistics.stream().anyMatch(Statistic::needsOrder) ? UNIT_FREE : UNSORTED;
    }
  }

  @Override
  public int width() {
    return statistics.size();
  }

  @Override
  public double cost() {
    return cost(statistics, subjects);
  }

  /** The work of evaluating several statistics on one sample. */
  public static double cost(List<? extends Statistic> statistics, int n) {
    double sum = 0;
    for (Statistic statistic : statistics) {
      sum += statistic.cost(n);
    }
    return sum;
  }

  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    Batch batch = new Batch(batchSize, subjects);
    Scratch scratch = new Scratch();
    double[] weights = new double[samples == Samples.UNSORTED ? 0 : subjects];
    for (int j = 0; j < weights.length; j++) {
      weights[j] = 1.0 / (subjects - j);
    }
    return outcome -> {
      double bound = draws.exponentials(batch.values(), outcome.count() * subjects);
      if (samples == Samples.UNSORTED) {
        batch.takeUnsorted(outcome.count(), subjects, bound);
      } else {
        takeSorted(batch, outcome.count(), weights);
      }
      for (int t = 0; t < statistics.size(); t++) {
        statistics.get(t).evaluate(batch, scratch, outcome.values(t));
      }
    };
  }

  private void takeSorted(Batch batch, int count, double[] weights) {
    batch.clear();
    for (int k = 0; k < count; k++) {
      accumulate(batch.values(), k * subjects, weights);
      batch.close(subjects);
    }
  }

  private void accumulate(double[] values, int from, double[] weights) {
    double scale = samples == Samples.UNIT_FREE ? 1 / Batch.mean(values, from, from + subjects) : 1;
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += values[from + j] * weights[j];
      values[from + j] = sum * scale;
    }
  }
}
