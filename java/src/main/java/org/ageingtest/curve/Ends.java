package org.ageingtest.curve;

import java.util.Optional;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Spacings;

/**
 * The main trend: the mean hazard over the last fifth of the failures, over that of the first.
 *
 * @param early the age up to which the first fifth fail
 * @param late the age from which the last fifth do
 */
public record Ends(double ratio, double early, double late) {
  private static final int PARTS = 5;
  private static final int FEWEST_FAILURES = 5;

  /**
   * Empty if there are too few failures, in all or for the weights, or if both ends lie in one step
   * of the record.
   */
  public static Optional<Ends> of(Baseline baseline) {
    Cohort onTest = baseline.onTest();
    int count = onTest.failureCount() / PARTS;
    int before = onTest.failureCount() - count;
    if (count < FEWEST_FAILURES
        || baseline.fit().overfitted()
        || baseline.after(count) > baseline.before(before)) {
      return Optional.empty();
    }
    double[] shares = Spacings.shares(onTest);
    double ratio = shares[count] / (1 - shares[before]);
    return Optional.of(new Ends(ratio, baseline.after(count), baseline.before(before)))
        .filter(ends -> ratio > 0 && Double.isFinite(ratio));
  }
}
