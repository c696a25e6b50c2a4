package org.ageingtest.reliability;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.nonparametric.ProductLimit;
import org.ageingtest.numeric.CumulativeHazard;

/**
 * The long-run cost of replacing a unit at each age t (Barlow and Proschan 1965, "Mathematical
 * Theory of Reliability"). If a failure costs r planned replacements, the cost per unit of time is
 *
 * <pre>
 *   (1 + (r - 1) F(t)) / ∫ S,    integrated from 0 to t, for a unit that is replaced when it fails;
 *   (1 + r H(t)) / t             for a system that is minimally repaired.
 * </pre>
 *
 * <p>Both are computed at the {@link SurvivalEstimate#knots knots} of the estimate. If that starts
 * at a later age than 0, as with left truncation, no unit is taken to fail before it: S is
 * conditional on reaching that age, and service counts from 0. Early failures are then left out of
 * the cost.
 */
public final class Costs {
  /** An age is nearly as good as the best if it costs at most this many times as much. */
  private static final double NEARLY_BEST = 1.05;

  /** A smaller saving than this may be the error of the trapezoidal rule. */
  private static final double LEAST_SAVING = 1e-4;

  /** The hazard past a nonparametric curve is estimated from at least so many of its last knots. */
  private static final int FEWEST_TAIL_KNOTS = 5;

  /** A smaller probability of survival adds nothing to the mean life. */
  private static final double NEGLIGIBLE_TAIL = 1e-12;

  private static final int PLOTTED_AGES = 300;

  private final boolean nonparametric;
  private final boolean repaired;

  /** Whether a nonparametric curve falls to 0. */
  private final boolean reachesZero;

  private final double[] ages;
  private final double[] hazards;

  /** The mean time in service up to each age. */
  private final double[] serviceTimes;

  /** Why a policy is the best. R reports these names, in lower case, as {@code reason}. */
  public enum Reason {
    /** Replacing at the age pays. */
    PAYS,
    /** A failure costs no more than a planned replacement. */
    CHEAP,
    /** The shape test has not shown that the hazard rises. */
    UNSHOWN,
    /** The hazard falls again before replacing would pay. */
    FALLS,
    /** The hazard rises too little. */
    SLIGHT,
    /** The cost is still falling at the last observed age. */
    UNREACHED,
    /** The data say nothing of this unit. */
    UNKNOWN
  }

  /**
   * The cost of replacing at some ages, for a plot.
   *
   * @param never the cost of running to failure, or NaN for a repaired system
   */
  public record Curve(double[] age, double[] cost, double never) {}

  /**
   * The age at which replacing costs least. It is infinite if no age pays.
   *
   * @param low the first age that costs at most 5% more than the best. It is not a confidence limit
   * @param high the last such age
   * @param saving the fraction of the cost of running to failure that is saved. It is 0 if no age
   *     pays, and otherwise NaN for a repaired system
   * @param cost the cost per unit of time, in planned replacements
   */
  public record Policy(
      double age, double low, double high, double saving, double cost, Reason reason, Curve curve) {
    static final Policy UNKNOWN =
        runToFailure(Reason.UNKNOWN, new Curve(new double[0], new double[0], Double.NaN));

    static Policy runToFailure(Reason reason, Curve curve) {
      return new Policy(
          Double.POSITIVE_INFINITY, Double.NaN, Double.NaN, 0, curve.never, reason, curve);
    }
  }

  Costs(SurvivalEstimate estimate, AfterFailure after) {
    nonparametric = estimate.isNonparametric();
    repaired = after == AfterFailure.REPAIRED;
    ages = estimate.knots();
    hazards = estimate.cumulativeHazards(ages);
    reachesZero = Double.isInfinite(hazards[ages.length - 1]);
    if (nonparametric) {
      moveToMiddleOfSteps(estimate);
    }
    serviceTimes = ages.clone();
    for (int k = 1; k < ages.length && !repaired; k++) {
      double meanSurvival = (survival(k - 1) + survival(k)) / 2;
      serviceTimes[k] = serviceTimes[k - 1] + (ages[k] - ages[k - 1]) * meanSurvival;
    }
  }

  /**
   * Returns the best policy.
   *
   * @param ratio r, the cost of a failure in planned replacements
   * @param wearOutEnds the age up to which the hazard has been shown to rise, or 0 if it has not
   */
  Policy best(double ratio, double wearOutEnds) {
    double[] costs = new double[ages.length];
    int best = 0;
    for (int k = 0; k < costs.length; k++) {
      double failureCost =
          repaired
              ? ratio * hazards[k]
              : (ratio - 1) * CumulativeHazard.failureProbability(hazards[k]);
      costs[k] = (1 + failureCost) / serviceTimes[k];
      best = costs[k] < costs[best] ? k : best;
    }
    double least = costs[best];
    double never = repaired ? Double.NaN : ratio / meanLife(best);
    Curve curve = curve(costs, best, never);
    Optional<Reason> against = reasonAgainst(ratio, wearOutEnds, best, 1 - least / never);
    if (against.isPresent()) {
      return Policy.runToFailure(against.get(), curve);
    }
    int[] good =
        IntStream.range(0, costs.length).filter(k -> costs[k] <= NEARLY_BEST * least).toArray();
    return new Policy(
        nonparametric || best <= 1 ? ages[best] : vertex(costs, best),
        ages[good[0]],
        never <= NEARLY_BEST * least ? Double.POSITIVE_INFINITY : ages[good[good.length - 1]],
        1 - least / never,
        least,
        Reason.PAYS,
        curve);
  }

  /**
   * Takes the curve at the middle of its step at each exact failure. Otherwise the best age would
   * always be just before a failure, and would seem better than it is.
   */
  private void moveToMiddleOfSteps(SurvivalEstimate estimate) {
    double[] justBefore =
        estimate.cumulativeHazards(Arrays.stream(ages).map(age -> age * (1 - 1e-7)).toArray());
    for (int k = 1; k < ages.length; k++) {
      double step = hazards[k] - justBefore[k];
      if (step > 0) {
        hazards[k] = justBefore[k] + (repaired ? step / 2 : ProductLimit.hazardOfHalfDrop(step));
      }
    }
  }

  private Optional<Reason> reasonAgainst(
      double ratio, double wearOutEnds, int best, double saving) {
    if (ratio <= 1 && !repaired) {
      return Optional.of(Reason.CHEAP);
    }
    if (wearOutEnds == 0) {
      return Optional.of(Reason.UNSHOWN);
    }
    if (ages[best] > wearOutEnds || someNeverFail()) {
      return Optional.of(Reason.FALLS);
    }
    boolean atLastAge = best == ages.length - 1;
    if (atLastAge && nonparametric && !reachesZero) {
      return Optional.of(Reason.UNREACHED);
    }
    return atLastAge || saving < LEAST_SAVING ? Optional.of(Reason.SLIGHT) : Optional.empty();
  }

  /** A model's knots end only when its curve is near 0, unless the curve levels off above that. */
  private boolean someNeverFail() {
    return !nonparametric && survival(ages.length - 1) > NEGLIGIBLE_TAIL;
  }

  /**
   * Returns the mean life. Past the last age of a nonparametric curve, the hazard is taken to stay
   * at its mean since the best age. That understates the saving if the hazard goes on rising.
   */
  private double meanLife(int best) {
    int last = ages.length - 1;
    if (someNeverFail()) {
      return Double.POSITIVE_INFINITY;
    }
    if (reachesZero || survival(last) <= NEGLIGIBLE_TAIL) {
      return serviceTimes[last];
    }
    int from = Math.max(0, Math.min(best, last - FEWEST_TAIL_KNOTS));
    double rate = (survival(from) - survival(last)) / (serviceTimes[last] - serviceTimes[from]);
    return serviceTimes[last] + survival(last) / rate;
  }

  /**
   * Returns the lowest point of the parabola through the costs at knot k and its two neighbours.
   */
  private double vertex(double[] costs, int k) {
    double slopeBefore = (costs[k] - costs[k - 1]) / (ages[k] - ages[k - 1]);
    double slopeAfter = (costs[k + 1] - costs[k]) / (ages[k + 1] - ages[k]);
    double middleBefore = ages[k - 1] / 2 + ages[k] / 2;
    return middleBefore
        + (ages[k + 1] - ages[k - 1]) / 2 * slopeBefore / (slopeBefore - slopeAfter);
  }

  /**
   * Keeps the ages worth plotting: from where the cost comes into view until nearly all have
   * failed.
   */
  private Curve curve(double[] costs, int best, double never) {
    // The plot shows up to four times the cost of running to failure. It ends when 99.3% of units
    // have failed, or after 10,000 repairs.
    double highestCost = 4 * (never > 0 && Double.isFinite(never) ? never : costs[best]);
    double highestHazard = repaired ? 1e4 : 5;
    int[] shown =
        IntStream.range(0, costs.length)
            .filter(k -> costs[k] < highestCost && hazards[k] < highestHazard)
            .toArray();
    int every = 1 + shown.length / PLOTTED_AGES;
    int[] kept =
        IntStream.range(0, shown.length)
            .filter(j -> j % every == 0 || shown[j] == best)
            .map(j -> shown[j])
            .toArray();
    return new Curve(
        Arrays.stream(kept).mapToDouble(k -> ages[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> costs[k]).toArray(),
        never);
  }

  private double survival(int knot) {
    return Math.exp(-hazards[knot]);
  }
}
