package org.ageingtest.published;

import java.util.List;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.TestSpec;

/** The papers' statistics of cohorts of one size, complete or not. One object serves one thread. */
public final class PrintedValues {
  private final List<PublishedStatistic> statistics;
  private final Batch batch;
  private final PrintedCurve curve;
  private final Scratch scratch = new Scratch();
  private final double[] one = new double[1];
  private final double[] values;

  public PrintedValues(List<TestSpec> tests, int n) {
    statistics = tests.stream().map(Papers::statistic).toList();
    batch = new Batch(1, n);
    curve = new PrintedCurve(n);
    values = new double[tests.size()];
  }

  /** Each test's value. The next call overwrites them. */
  public double[] of(Cohort cohort) {
    if (cohort.complete()) {
      batch.clear();
      batch.addFailures(cohort);
      for (int t = 0; t < values.length; t++) {
        statistics.get(t).evaluate(batch, scratch, one);
        values[t] = one[0];
      }
    } else {
      curve.fit(cohort);
      for (int t = 0; t < values.length; t++) {
        values[t] = ((CensoredStatistic) statistics.get(t)).evaluate(curve);
      }
    }
    return values;
  }
}
