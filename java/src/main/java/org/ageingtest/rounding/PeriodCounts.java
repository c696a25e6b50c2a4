package org.ageingtest.rounding;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.rounding.Observations.Source;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException.Kind;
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
    IntToDoubleFunction width = i -> periods.time(i) - periods.entry(i);
    // As shares of the largest, so that no unit of either can overflow them.
    double widest = IntStream.range(0, rows).mapToDouble(width).max().orElse(1);
    double most = Arrays.stream(exposure).filter(one -> one > 0).max().orElse(1);
    Arrays.setAll(atRisk, i -> exposure[i] / most / (width.applyAsDouble(i) / widest));
    double each = Observations.STAND_INS / StatUtils.sum(atRisk);
    double standIns = each * (widest / most);
    if (Double.isFinite(each) && !(standIns >= Double.MIN_NORMAL && Double.isFinite(standIns))) {
      throw Kind.LIMIT.because(
          "`exposure`, up to %s, and the periods, up to %s long, are too far apart in size to give a rate. Change the unit of either.",
          most, widest);
    }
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
      double units = each * atRisk[i];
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
