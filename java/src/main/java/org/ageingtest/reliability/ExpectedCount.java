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
    double units, double equivalentUnits, List<Estimate> limits, UnseenRisk unseen) {
  /**
   * The risk of further units, whose kind has never failed.
   *
   * @param units their number; infinite for repaired systems
   * @param hazardPerPastFailure their total future hazard, divided by their total past hazard
   */
  record UnseenRisk(double units, double hazardPerPastFailure) {
    static final UnseenRisk NONE = new UnseenRisk(0, 0);

    /**
     * Returns the upper confidence limit of their expected failures, at a normal score. No failure
     * has the probability exp(-H), so the limit of their past hazard H is minus the log of the
     * tail.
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
  static ExpectedCount none(UnseenRisk unseen) {
    return new ExpectedCount(0, 0, List.of(), unseen);
  }

  /** Converts an estimate or a limit to a number of failures. */
  double toCount(double logHazard) {
    double hazard = Math.exp(logHazard);
    return Double.isFinite(units) ? units * CumulativeHazard.failureProbability(hazard) : hazard;
  }

  /** Returns this count, with limits that span those under another rounding assumption. */
  ExpectedCount spanning(ExpectedCount other) {
    boolean otherIsLarger = other.unseen.hazardPerPastFailure > unseen.hazardPerPastFailure;
    return combined(other, Estimate::spanning, otherIsLarger ? other.unseen : unseen);
  }

  /** Returns this count, with the independent error that comes from the fit of another cause. */
  ExpectedCount plusErrorOf(ExpectedCount other) {
    UnseenRisk both =
        new UnseenRisk(
            Math.max(unseen.units, other.unseen.units),
            unseen.hazardPerPastFailure + other.unseen.hazardPerPastFailure);
    return combined(other, Estimate::plusErrorOf, both);
  }

  private ExpectedCount combined(
      ExpectedCount other, BinaryOperator<Estimate> join, UnseenRisk risk) {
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
