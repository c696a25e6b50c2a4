package org.ageingtest.design;

import java.util.List;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.replicate.FixedEnd;
import org.ageingtest.simulation.replicate.NullExperiment;
import org.ageingtest.simulation.replicate.NullExperiment.Samples;
import org.ageingtest.simulation.replicate.PublishedExperiment;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * The null law of a test on n subjects.
 *
 * @param censored the expected censored share: taken by exponential censoring for a published form,
 *     and otherwise by a {@link FixedEnd}
 */
record NullLaw(int n, double censored, boolean published) {
  /** The sample size that the test reports. */
  int size() {
    return published || censored == 0 ? n : failures() + 1;
  }

  Experiment experiment(List<TestSpec> tests) {
    List<Statistic> statistics = tests.stream().map(TestSpec::statistic).toList();
    if (censored == 0) {
      return new NullExperiment(n, statistics, published ? Samples.RAW : Samples.UNIT_FREE);
    }
    return published
        ? PublishedExperiment.censoredNull(n, censored, tests)
        : new FixedEnd(n, failures(), statistics);
  }

  private int failures() {
    return (int) Math.round(n * (1 - censored));
  }
}
