package org.ageingtest.simulation.replicate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.ageingtest.family.Draws;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;

/**
 * Unit-free measures on the samples of a trial, by way of their spacings. The size of a replicate
 * is its number of spacings.
 *
 * @param age the age that all these measures share, if any
 */
public record TrialExperiment(Trial trial, List<Statistic> measures, OptionalDouble age)
    implements Experiment {
  @Override
  public int subjects() {
    return trial.subjects();
  }

  @Override
  public int width() {
    return measures.size();
  }

  @Override
  public double cost() {
    return Trial.drawingCost(subjects()) + NullExperiment.cost(measures, subjects());
  }

  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    Cohort cohort = new Cohort(subjects());
    LongConsumer sampler = trial.sampler(draws, cohort);
    Batch batch = new Batch(batchSize, subjects());
    Scratch scratch = new Scratch();
    double[] packed = new double[batchSize];
    return outcome -> {
      int[] sizes = outcome.sizes();
      batch.clear();
      for (int k = 0; k < outcome.count(); k++) {
        sampler.accept(outcome.first() + k);
        if (age.isPresent()) {
          cohort.keepResidual(age.getAsDouble());
        }
        boolean testable = cohort.failureCount() >= Cohort.FEWEST_FAILURES && cohort.last() > 0;
        sizes[k] = testable ? Spacings.count(cohort) : 0;
        boolean replayed = testable && Replay.needed(cohort);
        outcome.replayed()[k] = replayed ? cohort.size() : 0;
        outcome.rates()[k] =
            replayed ? cohort.failureCount() / cohort.scaledExposure() * cohort.scale() : 0;
        if (testable) {
          batch.addUnitFree(cohort);
        }
      }
      for (int t = 0; t < measures.size(); t++) {
        measures.get(t).evaluate(batch, scratch, packed);
        int next = 0;
        for (int k = 0; k < outcome.count(); k++) {
          outcome.values(t)[k] = sizes[k] > 0 ? packed[next++] : 0;
        }
      }
    };
  }
}
