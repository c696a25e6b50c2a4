package org.ageingtest.design;

import java.util.List;
import org.ageingtest.sample.Cohort;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.replicate.NullExperiment;
import org.ageingtest.simulation.replicate.NullExperiment.Samples;
import org.ageingtest.simulation.replicate.Population;
import org.ageingtest.simulation.replicate.PublishedExperiment;
import org.ageingtest.simulation.replicate.Repeats;
import org.ageingtest.simulation.replicate.Trial;
import org.ageingtest.statistic.Rescaled;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * The null law of a test on n standard exponential lifetimes.
 *
 * @param censoringRate the rate of independent exponential censoring
 * @param end the end of the study, which may be infinite
 */
record NullLaw(int n, double censoringRate, double end, boolean published) {
  /** A larger complete sample borrows the rescaled law of this size. */
  private static final int LARGEST = 20_000;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  static NullLaw complete(int n) {
    return new NullLaw(n, 0, NEVER, false);
  }

  static NullLaw replayed(int n, double censoringRate, double end) {
    return new NullLaw(n, censoringRate, end, false);
  }

  /** The law of a paper's statistic, when this share is expected to be censored. */
  static NullLaw published(int n, double share) {
    return new NullLaw(n, share / (1 - share), NEVER, true);
  }

  /** The sample size to which its values are scaled: with censoring, the expected failures. */
  int size() {
    double share = -Math.expm1(-(1 + censoringRate) * end) / (1 + censoringRate);
    return published ? n : (int) Math.max(Cohort.FEWEST_FAILURES, Math.round(n * share));
  }

  Experiment experiment(List<TestSpec> tests) {
    if (published) {
      return censoringRate > 0
          ? PublishedExperiment.censoredNull(n, censoringRate, tests)
          : new NullExperiment(n, tests.stream().map(TestSpec::statistic).toList(), Samples.RAW);
    }
    List<Statistic> statistics =
        tests.stream().map(test -> test.measure().simulated(size())).toList();
    return censoringRate > 0 || end < NEVER
        ? new Repeats(
            new Trial(n, Population.exponential(), censoringRate, end), statistics, size())
        : new NullExperiment(Math.min(n, LARGEST), Rescaled.all(statistics, n), Samples.UNIT_FREE);
  }
}
