package org.ageingtest.sample;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Vectors;

/** The increments of the total time on test between failures. */
public final class Spacings {
  private Spacings() {}

  /** The number of spacings: one for each failure, and one more if follow-up outlasts the last. */
  public static int count(Cohort cohort) {
    int failures = cohort.failureCount();
    return failures == 0 || cohort.last() > cohort.failure(failures - 1) ? failures + 1 : failures;
  }

  /**
   * Writes the {@link #count} spacings from {@code offset} on, multiplied by the cohort's scale.
   */
  public static void write(Cohort cohort, double[] out, int offset) {
    RiskSet risk = cohort.riskSet();
    int failures = cohort.failureCount();
    for (int j = 0; j < failures; j++) {
      out[offset + j] = risk.moveTo(cohort.failure(j));
      risk.fail();
    }
    if (count(cohort) > failures) {
      out[offset + failures] = risk.moveTo(cohort.last());
    }
  }

  /** The total time on test at the start and at the end of each spacing, as shares of all of it. */
  public static double[] shares(Cohort cohort) {
    double[] totals = new double[count(cohort) + 1];
    write(cohort, totals, 1);
    Arrays.setAll(totals, i -> i == 0 ? 0 : totals[i - 1] + totals[i]);
    double all = totals[totals.length - 1];
    Arrays.setAll(totals, i -> totals[i] / all);
    return totals;
  }

  /**
   * The spacings, as shares of their sum, with tied failures spread evenly, halfway to their
   * neighbours. A few ties among times that are taken as exact would each look like a spike in the
   * hazard.
   */
  public static double[] untied(Cohort cohort) {
    int failures = cohort.failureCount();
    double[] u = shares(cohort);
    double before = 0;
    for (int i = 1; i <= failures; ) {
      int end = i + 1;
      while (end <= failures
          && Lifetimes.sameTime(cohort.failure(i - 1), cohort.failure(end - 1))) {
        end++;
      }
      double at = u[i];
      double from = (before + at) / 2;
      double to = end < u.length ? (at + u[end]) / 2 : at;
      for (int k = i; k < end && (end > i + 1 || at == 0); k++) {
        u[k] = from + (to - from) * (k - i + 0.5) / (end - i);
      }
      before = at;
      i = end;
    }
    return IntStream.range(1, u.length).mapToDouble(i -> u[i] - u[i - 1]).toArray();
  }

  /** The total time on test for each failure, which is the mean life under a constant hazard. */
  public static double meanLife(Cohort cohort) {
    double[] all = new double[count(cohort)];
    write(cohort, all, 0);
    return Vectors.sum(all, 0, all.length) / cohort.failureCount() / cohort.scale();
  }
}
