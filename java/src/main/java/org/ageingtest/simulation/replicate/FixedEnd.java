package org.ageingtest.simulation.replicate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.ageingtest.family.Draws;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.Statistic;

/**
 * The null law of a small study that stopped at a fixed time, after most units had failed.
 *
 * <p>Stopping cuts off the long tail, and the spacings of such a study lean towards ageing: with 20
 * units, a fifth of them censored, the null law of a complete sample rejects up to 8.3% at the 5%
 * level. So this simulates the study itself, ending it where the observed share is expected to
 * survive. Replicates differ in size, and each D is rescaled by the root of its size to the
 * observed one.
 */
public final class FixedEnd implements Experiment {
  /** In larger studies, and with more censoring, the complete sample's null law is close enough. */
  private static final int MOST_SUBJECTS = 200;

  private static final int FEWEST_FAILURES = 10;

  private final TrialExperiment study;
  private final int size;

  public FixedEnd(int subjects, int failures, List<Statistic> measures) {
    double end = -Math.log(1 - failures / (double) subjects);
    study =
        new TrialExperiment(
            new Trial(subjects, Population.exponential(), 0, end),
            measures,
            OptionalDouble.empty());
    size = failures + 1;
  }

  /** The null law of measures on the spacings of a cohort: this one, if it applies. */
  public static Experiment orComplete(Cohort cohort, List<Statistic> measures) {
    int subjects = subjectsOf(cohort);
    return subjects > 0
        ? new FixedEnd(subjects, cohort.failureCount(), measures)
        : NullExperiment.fastest(Spacings.count(cohort), measures);
  }

  /** The number of subjects if this null law applies to the cohort, and otherwise 0. */
  static int subjectsOf(Cohort cohort) {
    int failures = cohort.failureCount();
    int splits = cohort.entryCount();
    int subjects = cohort.size() - splits;
    if (failures < FEWEST_FAILURES
        || subjects > Math.min(MOST_SUBJECTS, 2 * failures - 1)
        || subjects <= failures) {
      return 0;
    }
    // A censoring that is met by an entry only splits one subject's follow-up.
    for (int i = 0; i < splits; i++) {
      if (!Lifetimes.sameTime(cohort.censored(i), cohort.entry(i))) {
        return 0;
      }
    }
    boolean oneEnd = Lifetimes.sameTime(cohort.censored(splits), cohort.last());
    // With failures at time 0, BMRL has a smaller sample, which a screen could not share.
    return oneEnd && cohort.last() > cohort.failure(failures - 1) && cohort.failure(0) > 0
        ? subjects
        : 0;
  }

  @Override
  public int subjects() {
    return study.subjects();
  }

  @Override
  public int width() {
    return study.width();
  }

  @Override
  public double cost() {
    return study.cost();
  }

  /** A replicate with too few failures, at most one in 2,000, counts as D = 0. */
  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    return study.worker(draws, batchSize).andThen(this::rescale);
  }

  private void rescale(Outcome outcome) {
    for (int k = 0; k < outcome.count(); k++) {
      double factor = Math.sqrt(outcome.sizes()[k] / (double) size);
      for (int t = 0; t < width(); t++) {
        outcome.values(t)[k] *= factor;
      }
    }
  }
}
