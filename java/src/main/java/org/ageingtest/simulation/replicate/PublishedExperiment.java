package org.ageingtest.simulation.replicate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.ageingtest.family.Draws;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.published.CensoredStatistic;
import org.ageingtest.statistic.published.PrintedCurve;
import org.ageingtest.statistic.published.PublishedStatistic;

/**
 * Published statistics on the samples of a trial. The size of a replicate is its number of
 * failures.
 *
 * @param tests tests that share their age, if they have one
 * @param asNull whether this is the null law of censored data: every replicate then has enough
 *     failures and takes the censored formula, even one in which nothing was censored
 */
public record PublishedExperiment(Trial trial, List<TestSpec> tests, boolean asNull)
    implements Experiment {
  /** The papers do not say how they censored, so this uses exponential censoring, at this rate. */
  public static PublishedExperiment censoredNull(int n, double rate, List<TestSpec> tests) {
    Trial trial = new Trial(n, Population.exponential(), rate, Double.POSITIVE_INFINITY);
    return new PublishedExperiment(trial, tests, true);
  }

  @Override
  public int subjects() {
    return trial.subjects();
  }

  @Override
  public int width() {
    return tests.size();
  }

  @Override
  public double cost() {
    return Trial.drawingCost(subjects()) + (double) subjects() * width();
  }

  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    Cohort cohort = new Cohort(subjects());
    LongConsumer sampler = trial.sampler(draws, cohort);
    Runnable drawNull = () -> sampler.accept(0);
    List<PublishedStatistic> statistics = tests.stream().map(TestSpec::publishedStatistic).toList();
    OptionalDouble age = statistics.get(0).age();
    Batch batch = new Batch(1, subjects());
    PrintedCurve curve = new PrintedCurve(subjects());
    Scratch scratch = new Scratch();
    double[] value = new double[1];
    return outcome -> {
      for (int k = 0; k < outcome.count(); k++) {
        if (asNull) {
          Redraw.untilTestable(cohort, Cohort.FEWEST_FAILURES, drawNull);
        } else {
          sampler.accept(outcome.first() + k);
        }
        int usable =
            age.isPresent() ? cohort.failuresAbove(age.getAsDouble()) : cohort.failureCount();
        outcome.sizes()[k] = usable >= Cohort.FEWEST_FAILURES ? cohort.failureCount() : 0;
        boolean censored = asNull || !cohort.complete();
        if (censored) {
          curve.fit(cohort);
        } else {
          batch.clear();
          batch.addFailures(cohort);
        }
        for (int t = 0; t < statistics.size(); t++) {
          if (censored) {
            value[0] = ((CensoredStatistic) statistics.get(t)).evaluate(curve);
          } else {
            statistics.get(t).evaluate(batch, scratch, value);
          }
          outcome.values(t)[k] = value[0];
        }
      }
    };
  }
}
