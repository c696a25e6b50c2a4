package org.ageingtest.nulls;

import java.util.List;
import java.util.function.Consumer;
import org.ageingtest.family.Draws;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.AtSize;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;

/**
 * Statistics on the spacings of the cohorts that a sampler draws. Replicates differ in their number
 * of spacings, so each value is {@link Statistic#rescale rescaled} to one size.
 */
public record SampledCohorts(CohortSampler study, List<? extends Statistic> statistics, int size)
    implements Experiment {
  @Override
  public int subjects() {
    return study.subjects();
  }

  @Override
  public int extraBytes() {
    return study.extraBytes();
  }

  @Override
  public int width() {
    return statistics.size();
  }

  @Override
  public double cost() {
    return study.cost() + CompleteSamples.cost(statistics, room());
  }

  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    Cohort cohort = new Cohort(room());
    Runnable draw = study.drawer(draws, cohort);
    Batch batch = new Batch(batchSize, room());
    Scratch scratch = new Scratch();
    List<Statistic> rescaled = AtSize.all(statistics, size);
    return outcome -> {
      batch.clear();
      for (int k = 0; k < outcome.count(); k++) {
        Redraw.untilTestable(cohort, study.fewestFailures(), draw);
        batch.addUnitFree(cohort);
      }
      for (int t = 0; t < width(); t++) {
        rescaled.get(t).evaluate(batch, scratch, outcome.values(t));
      }
    };
  }

  /** About the number of spacings in a replicate. */
  private int room() {
    return Math.min(size, subjects());
  }
}
