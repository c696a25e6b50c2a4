package org.ageingtest.shape;

import java.util.List;
import java.util.Optional;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.reliability.HazardTrend;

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
  public HazardTrend trend() {
    return switch (shape) {
      case NONE -> HazardTrend.NO_CHANGE_DETECTED;
      case RISES, FALLS -> HazardTrend.CHANGING;
      default -> HazardTrend.TURNING;
    };
  }

  /** What the verdict rests on. */
  public enum Basis {
    /** The multiscale test and the trends. */
    JOINED,
    /** The trend alone, as intervals that overlap leave the order of the failures unknown. */
    OVERLAPPING,
    /** The multiscale test and the trends, of the average hazard, as there is no baseline. */
    DISPROPORTIONAL
  }
}
