package org.ageingtest.shape;

import java.util.List;
import java.util.Optional;
import org.ageingtest.life.Course;
import org.ageingtest.nulls.NullPlan;

/**
 * What was shown of one group's hazard. All its claims hold together, in every reading.
 *
 * @param overall whether it has one claim, which a trend over the whole range bears out
 * @param changingAfter the latest start of any stretch that was claimed
 * @param unsettled the arguments that would settle it, if some readings show more
 * @param drifting the covariates, from 1, whose hazard ratios change with age; 0 stands for the
 *     strata
 */
public record Verdict(
    Shape shape,
    double pValue,
    NullPlan plan,
    Basis basis,
    List<Change> changes,
    boolean overall,
    Optional<Double> changingAfter,
    List<String> unsettled,
    List<Integer> drifting) {
  public Course course() {
    return switch (shape) {
      case NONE -> Course.LEVEL;
      case RISES, FALLS -> Course.CHANGING;
      default -> Course.TURNING;
    };
  }

  /** What the verdict rests on. */
  public enum Basis {
    /** The multiscale test and the trends. */
    JOINED,
    /** The trend alone, as intervals that overlap leave the order of the failures unknown. */
    OVERLAPPING,
    /** The same as the first, of the average hazard, as the units share no baseline. */
    DISPROPORTIONAL
  }
}
