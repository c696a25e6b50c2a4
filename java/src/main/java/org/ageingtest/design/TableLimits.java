package org.ageingtest.design;

import java.util.List;
import org.ageingtest.nulls.Control;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Limits;
import org.ageingtest.statistic.TestSpec;

/** The stated limits of a table, which keep it within a heap of 512 MB. */
final class TableLimits {
  static final int REPLICATES = Control.MOST_VALUES;
  static final int SUBJECTS = 1_000_000;
  static final int ROWS = 50_000;

  private TableLimits() {}

  static void requireCensoredShare(double share) {
    if (!(share >= 0 && share <= 0.999)) {
      throw new InputException(
          InputException.Kind.ARGUMENT,
          "`censored` must be a share between 0 and 0.999, not %s.",
          share);
    }
  }

  /** Checks the sample sizes of a table that has so many rows for each size and test. */
  static void requireTable(List<Integer> sizes, List<TestSpec> tests, int rowsEach) {
    double rows = (double) sizes.size() * tests.size() * rowsEach;
    if (rows > ROWS) {
      throw new InputException(
          InputException.Kind.LIMIT,
          "The table would have %s rows, and the limit is %s. Give fewer values of `n` or the other vectors, in several calls.",
          rows,
          ROWS);
    }
    for (int n : sizes) {
      Limits.require("n", n, Cohort.FEWEST_FAILURES, SUBJECTS);
    }
  }
}
