package org.ageingtest.design;

import java.util.ArrayList;
import java.util.List;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Quantile;
import org.ageingtest.published.Form;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Limits;
import org.ageingtest.statistic.TestSpec;

/** A quantile of a test's null distribution, with its Monte Carlo standard error. */
public record CriticalValue(
    String test, int n, double level, double critical, double standardError) {
  /**
   * One value for each test, size and level, in that order.
   *
   * @param censored the expected censored share, for the published forms
   */
  public static List<CriticalValue> table(
      List<TestSpec> tests,
      Form form,
      List<Integer> sizes,
      List<Double> levels,
      double censored,
      int replicates,
      long seed,
      Dispatcher dispatcher) {
    Limits.require("B", replicates, 1, Control.MOST_VALUES);
    Limits.requireTable(sizes, (double) tests.size() * levels.size());
    Limits.requireCensoredShare(censored);
    List<Quantile> quantiles = new ArrayList<>();
    for (double level : levels) {
      Limits.requireProbability("level", level);
      quantiles.add(
          level < 0.5 ? Quantile.lower(level, replicates) : Quantile.upper(1 - level, replicates));
    }
    NullQuantiles nulls = new NullQuantiles();
    for (TestSpec test : tests) {
      if (censored > 0 && form == Form.INVARIANT) {
        throw Kind.UNSUPPORTED.because(
            "`censored` applies only to `form = \"published\"`. The invariant form's critical values do not depend on censoring: give as `n` the n that the test reports.");
      }
      sizes.forEach(n -> nulls.want(nullCase(n, censored, form), test));
    }
    nulls.simulate(Quantile.ranks(quantiles), replicates, seed, dispatcher);
    List<CriticalValue> rows = new ArrayList<>();
    for (TestSpec test : tests) {
      for (int n : sizes) {
        double[] values = nulls.get(nullCase(n, censored, form), test);
        for (int i = 0; i < levels.size(); i++) {
          double error = (values[3 * i + 2] - values[3 * i]) * quantiles.get(i).weight();
          rows.add(new CriticalValue(test.test().id(), n, levels.get(i), values[3 * i + 1], error));
        }
      }
    }
    return rows;
  }

  private static NullCase nullCase(int n, double censored, Form form) {
    return form == Form.PUBLISHED ? NullCase.published(n, censored) : NullCase.complete(n);
  }
}
