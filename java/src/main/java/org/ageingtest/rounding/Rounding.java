package org.ageingtest.rounding;

import java.util.List;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;

/**
 * A way in which times may have been rounded.
 *
 * @param step the width of the grid's intervals, in the data's unit; 0 if there is no regular grid
 * @param convention how a recorded time relates to the true one
 * @param detected whether the step was inferred from ties, and not declared by the user
 * @param guessed whether the user left the convention open
 */
public record Rounding(double step, Convention convention, boolean detected, boolean guessed) {
  /**
   * Returns the roundings that agree with the data and with what the user declared. The likeliest
   * is first. The list is empty if the times are exact.
   */
  static List<Rounding> allowed(Lifetimes data, Recording recording) {
    if (recording.exact()) {
      return List.of();
    }
    TiedFailureTimes ties = TiedFailureTimes.of(data);
    double step = recording.resolution().orElseGet(() -> ties.tied() ? ties.step() : 0);
    List<Convention> conventions;
    if (step == 0) {
      boolean irregular = ties.heavilyTied() && !data.intervalCensored();
      conventions = irregular ? List.of(Convention.READ_OUT, Convention.HEAPED) : List.of();
    } else if (recording.convention().isPresent()) {
      conventions = List.of(recording.convention().get());
    } else if (ties.fitsGrid(step, 0.5)) {
      conventions = List.of(Convention.MIDDLE);
    } else if (ties.times().length > 0 && ties.times()[0] < step / 2) {
      // A failure at 0 rules out only rounding up.
      conventions =
          zerosSuggestRoundingDown(data, step)
              ? List.of(Convention.DOWN, Convention.NEAREST, Convention.DATES)
              : List.of(Convention.NEAREST, Convention.DATES, Convention.DOWN);
    } else {
      conventions = List.of(Convention.UP);
    }
    boolean guessed = recording.convention().isEmpty();
    return conventions.stream()
        .map(convention -> new Rounding(step, convention, !recording.rounded(), guessed))
        .toList();
  }

  /** Returns whether a sorted cohort's failures tie often enough to be a sign of rounding. */
  public static boolean suspected(Cohort cohort) {
    int repeats = 0;
    for (int i = 1; i < cohort.failureCount(); i++) {
      repeats += Lifetimes.sameTime(cohort.failure(i - 1), cohort.failure(i)) ? 1 : 0;
    }
    return TiedFailureTimes.tied(repeats, cohort.failureCount() - repeats);
  }

  /** Returns this rounding with another convention. */
  Rounding as(Convention other) {
    return new Rounding(step, other, detected, guessed);
  }

  /**
   * Returns whether a time of 0 more probably stands for a whole step than for half of one.
   *
   * <p>A constant hazard is fitted to the later steps, in each of which a unit fails with
   * probability q. In half a step that is p = 1 - sqrt(1 - q). If d units fail at 0 and n survive
   * it, the log likelihood ratio of a whole step to a half is d log(q / p) + n log(1 - p). A unit
   * that is censored in a step counts as half a survivor of it.
   */
  private static boolean zerosSuggestRoundingDown(Lifetimes data, double step) {
    double failedAtZero = 0;
    double survivedZero = 0;
    double failedLater = 0;
    double laterStepsAtRisk = 0;
    for (int i = 0; i < data.rows(); i++) {
      double steps = Math.rint(data.time(i) / step);
      double count = data.count(i);
      if (steps == 0) {
        failedAtZero += data.failed(i) && !data.intervalCensored(i) ? count : 0;
        survivedZero += data.failed(i) ? 0 : count / 2;
      } else {
        survivedZero += data.entry(i) == 0 ? count : 0;
        failedLater += data.failed(i) ? count : 0;
        laterStepsAtRisk += count * (steps - data.entry(i) / step - (data.failed(i) ? 0 : 0.5));
      }
    }
    // The added half keeps q below 1.
    double q = failedLater / (laterStepsAtRisk + 0.5);
    double p = 1 - Math.sqrt(1 - q);
    return failedLater == 0 || failedAtZero * Math.log(q / p) + survivedZero * Math.log1p(-p) > 0;
  }
}
