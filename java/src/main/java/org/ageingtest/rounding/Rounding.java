package org.ageingtest.rounding;

import java.util.List;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;

/**
 * A way in which times may have been rounded.
 *
 * @param step in the data's unit; 0 if they lie on no grid
 * @param detected whether the step was found from ties, and not given
 * @param guessed whether the convention was left open, and so is only the likeliest
 */
public record Rounding(double step, Convention convention, boolean detected, boolean guessed) {
  /** The ways that the record and the user allow, the likeliest first; none if times are exact. */
  static List<Rounding> allowed(Lifetimes data, Recording recording) {
    if (recording.exact()) {
      return List.of();
    }
    Grid grid = Grid.of(data);
    double step = recording.resolution().orElseGet(() -> grid.tied() ? grid.step() : 0);
    List<Convention> conventions;
    if (step == 0) {
      boolean lumped = grid.lumped() && !data.intervalCensored();
      conventions = lumped ? List.of(Convention.READ_OUT, Convention.HEAPED) : List.of();
    } else if (recording.convention().isPresent()) {
      conventions = List.of(recording.convention().get());
    } else if (grid.fits(step, 0.5)) {
      conventions = List.of(Convention.MIDDLE);
    } else if (grid.times().length > 0 && grid.times()[0] < step / 2) {
      conventions = withZeros(data, step);
    } else {
      conventions = List.of(Convention.UP);
    }
    boolean open = recording.convention().isEmpty();
    return conventions.stream()
        .map(convention -> new Rounding(step, convention, !recording.rounded(), open))
        .toList();
  }

  /** Whether the failures of a sorted cohort tie often enough for rounding to be looked for. */
  public static boolean suspected(Cohort cohort) {
    int repeats = 0;
    for (int i = 1; i < cohort.failureCount(); i++) {
      repeats += Lifetimes.sameTime(cohort.failure(i - 1), cohort.failure(i)) ? 1 : 0;
    }
    return Grid.tied(repeats, cohort.failureCount() - repeats);
  }

  Rounding as(Convention other) {
    return new Rounding(step, other, detected, guessed);
  }

  /**
   * Zeros rule out only rounding up. Estimates come from the first convention, so that is the one
   * whose first step, a whole one or a half, a constant hazard would fill more like the data.
   */
  private static List<Convention> withZeros(Lifetimes data, double step) {
    double zeros = 0;
    double first = 0;
    double later = 0;
    double laterSteps = 0;
    for (int i = 0; i < data.rows(); i++) {
      double steps = Math.rint(data.time(i) / step);
      double count = data.count(i);
      if (steps == 0) {
        zeros += data.failed(i) && !data.intervalCensored(i) ? count : 0;
        first += data.failed(i) ? 0 : count / 2;
      } else {
        first += data.entry(i) == 0 ? count : 0;
        later += data.failed(i) ? count : 0;
        laterSteps += count * (steps - data.entry(i) / step - (data.failed(i) ? 0 : 0.5));
      }
    }
    double q = later / (laterSteps + 0.5);
    double half = 1 - Math.sqrt(1 - q);
    return later == 0 || zeros * Math.log(q / half) + first * Math.log1p(-half) > 0
        ? List.of(Convention.DOWN, Convention.NEAREST, Convention.DATES)
        : List.of(Convention.NEAREST, Convention.DATES, Convention.DOWN);
  }
}
