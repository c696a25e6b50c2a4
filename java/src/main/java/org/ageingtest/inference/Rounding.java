package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.TestSpec;

/**
 * A grid of failure times so coarse that rounding alone can make tests reject.
 *
 * @param grid the step of the grid, in the data's unit
 * @param tests the tests that it affects
 */
public record Rounding(double grid, List<String> tests) {
  /** With fewer tied failures than this, whole numbers are no evidence of rounding. */
  private static final int FEWEST_TIES = 10;

  /** A bias of this many null standard deviations turns a level of 5% into 9%. */
  private static final double HARMFUL = 0.3;

  static Optional<Rounding> of(Cohort cohort, List<TestSpec> tests) {
    int failures = cohort.failureCount();
    double grid = grid(cohort);
    if (grid == 0) {
      return Optional.empty();
    }
    // The step is set against the mean time on test of those at risk together, which split rows
    // keep.
    int subjects = Math.max(failures, cohort.size() - cohort.entries().units());
    double relative = grid * cohort.scale() * subjects / cohort.scaledExposure();
    List<String> affected = new ArrayList<>();
    for (TestSpec test : tests) {
      Measure measure = test.measure();
      if (measure.roundingBias(failures, relative)
          > HARMFUL * Math.sqrt(measure.nullVariance() / failures)) {
        affected.add(test.test().id());
      }
    }
    return affected.isEmpty() ? Optional.empty() : Optional.of(new Rounding(grid, affected));
  }

  /**
   * A low quantile of the gaps between failure times, which a few finer ones do not move; or 0. It
   * is the first decile unless ties are rare: a fine grid has about two gaps of one step per tie.
   */
  private static double grid(Cohort cohort) {
    double[] gaps = new double[cohort.failureCount() - 1];
    int distinct = 0;
    for (int i = 0; i < gaps.length; i++) {
      if (!Lifetimes.sameTime(cohort.failure(i), cohort.failure(i + 1))) {
        gaps[distinct++] = cohort.failure(i + 1) - cohort.failure(i);
      }
    }
    int ties = gaps.length - distinct;
    if (distinct == 0 || ties < FEWEST_TIES) {
      return 0;
    }
    Arrays.sort(gaps, 0, distinct);
    return gaps[Math.min(distinct / 10, ties / 2)];
  }
}
