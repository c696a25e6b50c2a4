package org.ageingtest.rounding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.rounding.Observations.Source;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.ageingtest.sample.Rows;
import org.apache.commons.math3.stat.StatUtils;

/** Failures by period of age, with the exposure in each. */
public final class PeriodCounts {
  /**
   * A table with more failures is scaled down to this many, so that its counts cannot make the work
   * grow. Its noise is then less than the null distribution allows for, which errs on the safe
   * side.
   */
  private static final double MOST_FAILURES = 1e6;

  private PeriodCounts() {}

  /** Takes a row for each period, from its entry to its time, whose count is its failures. */
  public static Observations of(Rows periods, double[] exposure, Covariates covariates) {
    int rows = exposure.length;
    double[] atRisk = new double[rows];
    Arrays.setAll(atRisk, i -> exposure[i] / (periods.time(i) - periods.entry(i)));
    double standIns = Observations.STAND_INS / StatUtils.sum(atRisk);
    double total = IntStream.range(0, rows).mapToDouble(periods::count).sum();
    Limits.require("sum(failures)", total, 0, Integer.MAX_VALUE);
    double thinning = Math.max(1, total / MOST_FAILURES);
    double owed = 0.5;
    Rows out = new Rows(2 * rows);
    for (int i = 0; i < rows; i++) {
      double from = periods.entry(i);
      double to = periods.time(i);
      owed += periods.count(i) / thinning;
      int failures = (int) owed;
      owed -= failures;
      double units = standIns * atRisk[i];
      // So many survivors that the life table's hazard, log(1 + failures / survivors), is right.
      double survivors = failures == 0 ? units : failures / Math.expm1(failures / units);
      if (exposure[i] > 0) {
        out.add(from, from, to, true, failures, periods.pattern(i));
        out.add(from, to, to, false, (int) Math.max(1, Math.rint(survivors)), periods.pattern(i));
      }
    }
    Lifetimes all = Lifetimes.of(out, covariates);
    return new Observations(
        Source.PERIODS, all, standIns * thinning, thinning, rows, new double[0]);
  }
}
