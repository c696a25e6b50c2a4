package org.ageingtest.inference;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.Scores;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;

/**
 * What one test sees in every reading of a record.
 *
 * @param hypothesis that of the first reading, whose null distribution is rescaled to the others
 * @param efficiency that of the first reading, relative to exact times
 */
public record Evidence(
    TestSpec test,
    AcrossAssumptions<Observation> seen,
    NullHypothesis hypothesis,
    Optional<Double> efficiency) {
  /**
   * The values, under the null distribution, of exact data that would be as extreme.
   *
   * @param each in each reading
   * @param rise the weakest evidence of a rise
   * @param fall the same of a fall
   * @param nearer whichever of these is further out on its own side, or else the middle
   */
  public record Bracket(List<Double> each, double rise, double fall, double nearer) {
    /** The one value that gives this alternative's p-value. */
    double value(Alternative alternative) {
      return switch (alternative) {
        case GREATER -> rise;
        case LESS -> fall;
        case TWO_SIDED -> nearer;
      };
    }

    /**
     * The value in a numbered reading. Rounding that is too fine to matter has one for them all.
     */
    double in(int reading) {
      return each.get(Math.min(reading, each.size() - 1));
    }
  }

  /** Whether the record is fine enough for the test. */
  public boolean informative() {
    return efficiency.orElse(1.0) >= Observation.LEAST_EFFICIENCY;
  }

  /** Takes the scores of the null distribution, and the sample size that they are for. */
  public Bracket bracket(Supplier<Scores> scores, int size) {
    TestStatistic statistic = test.statistic();
    Observation first = seen.first();
    if (seen.assumptions().size() == 1 && !first.imputed()) {
      double value = statistic.rescale(first.statistic(), first.size(), size);
      return new Bracket(List.of(value), value, value, value);
    }
    Scores scale = scores.get();
    List<Double> z =
        seen.map(one -> one.score(scale.map(knot -> statistic.rescale(knot, size, one.size()))))
            .orElse(0.0);
    double rise = Collections.min(z);
    double nearer =
        test.omnibus() ? rise : AcrossAssumptions.weakest(z.stream().mapToDouble(one -> one));
    List<Double> each = z.stream().map(scale::value).toList();
    return new Bracket(each, scale.value(rise), Collections.max(each), scale.value(nearer));
  }
}
