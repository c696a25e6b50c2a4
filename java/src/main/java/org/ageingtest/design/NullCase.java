package org.ageingtest.design;

import java.util.List;
import org.ageingtest.distribution.Distribution;
import org.ageingtest.nulls.CohortSampler;
import org.ageingtest.nulls.CompleteSamples;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Facts;
import org.ageingtest.nulls.Facts.Ending;
import org.ageingtest.nulls.Facts.Rates;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.published.Form;
import org.ageingtest.published.Papers;
import org.ageingtest.sample.Cohort;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;

/**
 * The null hypothesis of a planned study: n standard exponential lifetimes. In the invariant form
 * they are censored only if the end biases a test so much that it would use the bootstrap.
 *
 * @param censoringRate the rate of independent exponential censoring
 * @param end the end of the study, which may be infinite
 */
record NullCase(int n, double censoringRate, double end, Form form) {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  static NullCase complete(int n) {
    return new NullCase(n, 0, NEVER, Form.INVARIANT);
  }

  /** For a paper's statistic, when this share is expected to be censored. */
  static NullCase published(int n, double share) {
    return new NullCase(n, share / (1 - share), NEVER, Form.PUBLISHED);
  }

  /** The sample size to which its values are scaled: with censoring, the expected failures. */
  int size() {
    double share = -Math.expm1(-(1 + censoringRate) * end) / (1 + censoringRate);
    return form == Form.PUBLISHED
        ? n
        : (int) Math.max(Cohort.FEWEST_FAILURES, Math.round(n * share));
  }

  /** As floats, so that the unit of time does not change the seed. */
  long seed(long seed) {
    return Replicates.seedFor(seed, n, (float) censoringRate, (float) end);
  }

  NullPlan plan(List<TestSpec> tests, Control control) {
    return form == Form.PUBLISHED
        ? new NullPlan(Basis.PRESCRIBED, n, control.replicates())
        : NullPlan.choose(hypothesis().facts(), statistics(tests), control);
  }

  /** Samples are always sorted, so that no test's replicates depend on which others are run. */
  Experiment experiment(NullPlan plan, List<TestSpec> tests) {
    return form == Form.PUBLISHED
        ? Papers.nullSamples(n, censoringRate, tests)
        : hypothesis().experiment(plan, statistics(tests), CompleteSamples.UNIT_FREE);
  }

  private NullHypothesis hypothesis() {
    if (censoringRate == 0 && end == NEVER) {
      return NullHypothesis.complete(n);
    }
    CohortSampler trial = CohortSampler.trial(n, Distribution.EXPONENTIAL, censoringRate, end);
    Facts biased = new Facts(size(), Ending.OTHER, NEVER, Rates.ONE, trial.cost());
    return new NullHypothesis(biased, () -> trial);
  }

  private static List<TestStatistic> statistics(List<TestSpec> tests) {
    return tests.stream().map(TestSpec::statistic).toList();
  }
}
