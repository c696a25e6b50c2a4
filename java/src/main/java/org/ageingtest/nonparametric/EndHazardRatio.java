package org.ageingtest.nonparametric;

import java.util.Optional;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Spacings;

/**
 * A summary of the overall trend: the mean hazard over the last fifth of the failures, divided by
 * that over the first fifth. As the two have equal numbers of failures, it is the inverse ratio of
 * their total times on test.
 *
 * @param ratio late over early, so that it is above 1 for a rising hazard
 * @param early the age by which the first fifth have failed
 * @param late the age from which the last fifth fail
 */
public record EndHazardRatio(double ratio, double early, double late) {
  private static final int PARTS = 5;

  /** With fewer failures at each end, chance alone often gives a ratio of 4. */
  private static final int FEWEST_FAILURES = 5;

  /**
   * Returns the ratio. It is empty if there are too few failures, either in all or for the number
   * of covariate effects, or if the two ends share an inspection interval.
   */
  public static Optional<EndHazardRatio> of(Baseline baseline) {
    Cohort onTest = baseline.onTest();
    int atEachEnd = onTest.failureCount() / PARTS;
    int beforeLateEnd = onTest.failureCount() - atEachEnd;
    if (atEachEnd < FEWEST_FAILURES || baseline.fit().bias().uncorrectable()) {
      return Optional.empty();
    }
    double early = baseline.after(atEachEnd);
    double late = baseline.before(beforeLateEnd);
    double[] fractionOfTotalTime = Spacings.shares(onTest);
    double ratio = fractionOfTotalTime[atEachEnd] / (1 - fractionOfTotalTime[beforeLateEnd]);
    boolean valid = early <= late && ratio > 0 && Double.isFinite(ratio);
    return valid ? Optional.of(new EndHazardRatio(ratio, early, late)) : Optional.empty();
  }
}
