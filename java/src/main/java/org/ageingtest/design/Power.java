package org.ageingtest.design;

import java.util.List;
import org.ageingtest.nulls.Control.Approach;
import org.ageingtest.published.Form;
import org.ageingtest.statistic.TestSpec;

/**
 * The power of a test against a distribution.
 *
 * @param standardError allows for the simulated critical values as well as the simulated studies
 * @param opposite the share of studies that fall as far out in the tail that does not reject
 */
public record Power(
    String test,
    TrueDistribution truth,
    int n,
    double power,
    double standardError,
    double opposite) {
  /** One row for each test, distribution and size, in that order. */
  public static List<Power> table(
      List<TestSpec> tests,
      Form form,
      List<TrueDistribution> truths,
      List<Integer> sizes,
      Design design,
      Dispatcher dispatcher) {
    TableLimits.requireTable(sizes, tests, truths.size());
    return new PowerStudy(tests, form, truths, sizes.get(0), design, dispatcher)
        .run(sizes, design.replicates(), Approach.AUTO);
  }
}
