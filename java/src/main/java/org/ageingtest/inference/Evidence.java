package org.ageingtest.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ageingtest.nulls.Scores;
import org.ageingtest.record.Direction;
import org.ageingtest.record.Reading;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.TestSpec;

/**
 * What one test sees in every reading of a record.
 *
 * @param seen for each reading that can be tested
 * @param efficiency that of the first reading, relative to exact times
 */
public record Evidence(
    TestSpec test,
    List<Reading> readings,
    Map<Reading, Observation> seen,
    Optional<Double> efficiency) {
  /** The scores of a null distribution, and the sample size that they are for. */
  public record Standard(Supplier<Scores> scores, int size) {}

  /**
   * The values, under the first reading's null distribution, of exact data that would be as
   * extreme.
   *
   * @param rise the weakest evidence of a rise in any reading that judges one
   * @param fall the same of a fall
   * @param nearer whichever of these is further out on its own side, or else the middle
   */
  public record Bracket(Map<Reading, Double> each, double rise, double fall, double nearer) {
    /** The one value that gives this alternative's p-value. */
    double value(Alternative alternative) {
      return switch (alternative) {
        case GREATER -> rise;
        case LESS -> fall;
        case TWO_SIDED -> nearer;
      };
    }

    /** The value in a reading. Rounding that is too fine to matter has one for them all. */
    double in(Reading reading) {
      return each.getOrDefault(reading, nearer);
    }
  }

  /** What the first reading shows, which is what a result reports. */
  public Observation first() {
    return seen.get(readings.get(0));
  }

  /** Whether the record is fine enough for the test. */
  public boolean informative() {
    return efficiency.orElse(1.0) >= Observation.LEAST_EFFICIENCY;
  }

  /** Takes the standard that serves each observation. A reading without one shows nothing. */
  public Bracket bracket(Function<Observation, Standard> standards) {
    Measure measure = test.measure();
    Standard common = standards.apply(first());
    if (readings.size() == 1 && !first().imputed()) {
      double value = measure.rescale(first().statistic(), first().size(), common.size);
      return new Bracket(Map.of(readings.get(0), value), value, value, value);
    }
    Scores scale = common.scores.get();
    Map<Reading, Double> each = new HashMap<>();
    double rise = Double.POSITIVE_INFINITY;
    double fall = Double.NEGATIVE_INFINITY;
    for (Reading reading : readings) {
      Observation one = seen.get(reading);
      double z = 0;
      if (one != null) {
        Standard own = standards.apply(one);
        z = one.score(own.scores.get().map(knot -> measure.rescale(knot, own.size, one.size())));
      }
      each.put(reading, scale.value(z));
      rise = reading.judges(Direction.RISE) ? Math.min(rise, z) : rise;
      fall = reading.judges(Direction.FALL) ? Math.max(fall, z) : fall;
    }
    double nearer = test.omnibus() || rise > Math.max(0, -fall) ? rise : Math.min(0, fall);
    return new Bracket(each, scale.value(rise), scale.value(fall), scale.value(nearer));
  }
}
