package org.ageingtest.reliability;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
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
   * For a prediction interval, limits are computed at this normal quantile and at twice it. The two
   * lie on either side of 1.64 and 1.96, near which the limits of the usual intervals are decided.
   */
  private static final double INNER_Z = 1.2;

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

  /** Returns the two confidence levels at which {@link #mean} needs limits. */
  static double[] levels() {
    return DoubleStream.of(INNER_Z, 2 * INNER_Z)
        .map(z -> 1 - 2 * StandardNormal.upperTail(z))
        .toArray();
  }

  /**
   * Returns the count with its whole confidence distribution, given limits at the {@link #levels}.
   * On the scale of the log hazard, these are interpolated linearly in z, and further out
   * extrapolated.
   */
  MeanCount mean() {
    return new MeanCount(limitAt(0), units, equivalentUnits, this::limitAt)
        .plusError(zeroFailure::upperLimit, units + zeroFailure.additionalUnits);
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

  /** Returns the confidence limit at a normal quantile, without the zero-failure levels. */
  private double limitAt(double z) {
    if (limits.isEmpty()) {
      return 0;
    }
    ToDoubleFunction<Estimate> side = z < 0 ? Estimate::low : Estimate::high;
    double position = Math.abs(z) / INNER_Z;
    int segment = position < 1 ? 0 : 1;
    double inner = segment == 0 ? limits.get(0).estimate() : side.applyAsDouble(limits.get(0));
    double outer = side.applyAsDouble(limits.get(segment));
    if (z == 0 || !Double.isFinite(inner)) {
      return toCount(inner);
    }
    return toCount(Double.isFinite(outer) ? inner + (position - segment) * (outer - inner) : outer);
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
