package org.ageingtest.dataset;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.dataset.Dataset.Source;
import org.ageingtest.numeric.WholeCounts;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.ageingtest.sample.Rows;
import org.apache.commons.math3.stat.StatUtils;

/** A table of failures by period of age, with the exposure (total time at risk) in each period. */
public final class PeriodCounts {
  /**
   * A table with more failures is scaled down to this many, so that its counts cannot make the work
   * grow. Its noise is then less than the null distribution allows for, so tests are conservative.
   */
  private static final double MOST_FAILURES = 1e6;

  private PeriodCounts() {}

  /**
   * Returns the table as the lifetimes of stand-in units. Each period has its own, which enter at
   * its start, and either fail within it or are censored at its end. Their number is in proportion
   * to the mean number at risk, which is the exposure divided by the period's length.
   *
   * @param periods a row for each period, from its entry to its time, whose count is its failures
   * @throws InputException if the rates or the total count would overflow
   */
  public static Dataset of(Rows periods, double[] exposure, Covariates covariates) {
    int rows = exposure.length;
    IntToDoubleFunction length = i -> periods.time(i) - periods.entry(i);
    // Both are taken relative to their largest values, so that no unit of time can overflow them.
    double longest = IntStream.range(0, rows).mapToDouble(length).max().orElse(1);
    double mostExposure = Arrays.stream(exposure).filter(one -> one > 0).max().orElse(1);
    double[] relativeAtRisk = new double[rows];
    Arrays.setAll(
        relativeAtRisk, i -> exposure[i] / mostExposure / (length.applyAsDouble(i) / longest));
    double toUnits = Dataset.TOTAL_STAND_INS / StatUtils.sum(relativeAtRisk);
    double standIns = toUnits * (longest / mostExposure);
    if (Double.isFinite(toUnits) && !(standIns >= Double.MIN_NORMAL && Double.isFinite(standIns))) {
      throw Kind.LIMIT.because(
          "`exposure`, up to %s, and the periods, up to %s long, are too far apart in size to give a rate. Change the unit of either.",
          mostExposure, longest);
    }
    double total = IntStream.range(0, rows).mapToDouble(periods::count).sum();
    Limits.require("sum(failures)", total, 0, Integer.MAX_VALUE);
    double thinning = Math.max(1, total / MOST_FAILURES);
    WholeCounts wholeFailures = new WholeCounts();
    Rows out = new Rows(2 * rows);
    for (int i = 0; i < rows; i++) {
      double from = periods.entry(i);
      double to = periods.time(i);
      int failures = wholeFailures.next(periods.count(i) / thinning);
      if (exposure[i] > 0) {
        int survivors = survivors(failures, toUnits * relativeAtRisk[i]);
        out.add(from, from, to, true, failures, periods.pattern(i));
        out.add(from, to, to, false, survivors, periods.pattern(i));
      }
    }
    Lifetimes all = Lifetimes.of(out, covariates);
    return new Dataset(Source.PERIODS, all, standIns * thinning, thinning, rows, new double[0]);
  }

  /**
   * Returns the number s of survivors that gives a period the right cumulative hazard. With d
   * failures, the life table's estimate is log(1 + d / s), and it should be d over the mean number
   * at risk.
   */
  private static int survivors(int failures, double meanAtRisk) {
    double exact = failures == 0 ? meanAtRisk : failures / Math.expm1(failures / meanAtRisk);
    return (int) Math.max(1, Math.rint(exact));
  }
}
