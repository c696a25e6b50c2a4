package org.ageingtest.reliability;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.numeric.StandardNormal;

/**
 * The expected number of future failures, with its confidence limits at some levels.
 *
 * @param units the units that may fail; infinite for repaired systems, whose count has no bound
 * @param equivalentUnits the number of identical units whose binomial count would have the same
 *     mean and variance as that of the real ones
 * @param limits the estimate with its limits at each level, as the logarithm of a hazard that
 *     {@link #toCount} converts; empty if no failure is expected
 */
record ExpectedCount(
    double units, double equivalentUnits, List<Estimate> limits, ZeroFailureRisk zeroFailure) {
  /**
   * The risk of the running units in a stratum or factor level that has had no failure.
   *
   * @param units their number; infinite for repaired systems
   * @param additionalUnits those of them that the expected count leaves out, because they are at
   *     risk from no other cause either
   * @param hazardPerPastFailure their total future hazard, divided by their total past hazard
   */
  record ZeroFailureRisk(double units, double additionalUnits, double hazardPerPastFailure) {
    static final ZeroFailureRisk NONE = new ZeroFailureRisk(0, 0, 0);

    /**
     * Returns the upper confidence limit of their expected failures, at the normal quantile z. With
     * a past cumulative hazard H, no failure has the probability exp(-H). So the limit of H is
     * -log(1 - Φ(z)).
     */
    double upperLimit(double z) {
      double hazard = z > 0 ? -Math.log(StandardNormal.upperTail(z)) * hazardPerPastFailure : 0;
      return units > 0 ? failuresAmong(units, hazard) : 0;
    }

    private static double failuresAmong(double units, double totalHazard) {
      return Double.isFinite(units)
          ? units * CumulativeHazard.failureProbability(totalHazard / units)
          : totalHazard;
    }
  }

  /** Returns the count of a fleet in which no failure is expected. */
  static ExpectedCount none(ZeroFailureRisk zeroFailure) {
    return new ExpectedCount(0, 0, List.of(), zeroFailure);
  }

  /** Converts an estimate or a limit to a number of failures. */
  double toCount(double logHazard) {
    double hazard = Math.exp(logHazard);
    return Double.isFinite(units) ? units * CumulativeHazard.failureProbability(hazard) : hazard;
  }

  /** Returns this count, with limits that span those under another rounding assumption. */
  ExpectedCount spanning(ExpectedCount other) {
    boolean otherIsLarger =
        other.zeroFailure.hazardPerPastFailure > zeroFailure.hazardPerPastFailure;
    return combined(other, Estimate::spanning, otherIsLarger ? other.zeroFailure : zeroFailure);
  }

  /** Returns this count, with the independent error that comes from the fit of another cause. */
  ExpectedCount plusErrorOf(ExpectedCount other) {
    ZeroFailureRisk both =
        new ZeroFailureRisk(
            Math.max(zeroFailure.units, other.zeroFailure.units),
            Math.max(zeroFailure.additionalUnits, other.zeroFailure.additionalUnits),
            zeroFailure.hazardPerPastFailure + other.zeroFailure.hazardPerPastFailure);
    return combined(other, Estimate::plusErrorOf, both);
  }

  private ExpectedCount combined(
      ExpectedCount other, BinaryOperator<Estimate> join, ZeroFailureRisk risk) {
    if (limits.isEmpty() || other.limits.isEmpty()) {
      ExpectedCount only = limits.isEmpty() ? other : this;
      return new ExpectedCount(only.units, only.equivalentUnits, only.limits, risk);
    }
    List<Estimate> joined =
        IntStream.range(0, limits.size())
            .mapToObj(k -> join.apply(limits.get(k), other.limits.get(k)))
            .toList();
    return new ExpectedCount(units, equivalentUnits, joined, risk);
  }
}
