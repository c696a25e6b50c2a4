package org.ageingtest.life;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.life.Replacement.Reason;
import org.ageingtest.numeric.Chance;
import org.ageingtest.rounding.AfterFailure;

/**
 * The long-run cost of replacing at each age, after Barlow and Proschan (1965), "Mathematical
 * Theory of Reliability". If a failure costs r planned replacements, that is (1 + (r - 1) F) over
 * the mean time in service. For a system that is minimally repaired, it is (1 + r H) over the age.
 */
final class Costs {
  /** Ages that cost this much more than the best are nearly as good. */
  private static final double NEARLY = 1.05;

  /** A smaller saving is the error of the integral. */
  private static final double LEAST_SAVING = 1e-4;

  /** The drops of the curve from which its last hazard is taken, at the least. */
  private static final int FEWEST = 5;

  private static final int PLOTTED = 300;

  private final Lives.Model model;
  private final boolean repaired;
  private final boolean ended;
  private final double[] ages;
  private final double[] hazards;

  /** The mean time in service up to each age. No unit is taken to fail before the first. */
  private final double[] service;

  Costs(LifeLaw law, Lives.Model model, AfterFailure after) {
    this.model = model;
    repaired = after == AfterFailure.REPAIRED;
    ages = law.knots();
    hazards = law.hazards(ages);
    ended = Double.isInfinite(hazards[ages.length - 1]);
    // At an exact failure the curve is taken at the middle of its step. Otherwise the best age
    // would
    // always be just before one, and would seem better than it is.
    double[] before = law.hazards(Arrays.stream(ages).map(age -> age * (1 - 1e-7)).toArray());
    for (int k = 1; k < ages.length && model == Lives.Model.NONE; k++) {
      double step = hazards[k] - before[k];
      hazards[k] =
          step > 0
              ? before[k] + (repaired ? step / 2 : -Math.log1p(-Chance.of(step) / 2))
              : hazards[k];
    }
    service = ages.clone();
    for (int k = 1; k < ages.length && !repaired; k++) {
      service[k] = service[k - 1] + (ages[k] - ages[k - 1]) * (alive(k - 1) + alive(k)) / 2;
    }
  }

  /** The best age up to that past which no wear-out has been shown, which is 0 if none has. */
  Replacement best(double ratio, double until) {
    double[] costs = new double[ages.length];
    Arrays.setAll(
        costs,
        k ->
            (1 + (repaired ? ratio * hazards[k] : (ratio - 1) * Chance.of(hazards[k])))
                / service[k]);
    int last = costs.length - 1;
    int best = 0;
    for (int k = 1; k <= last; k++) {
      best = costs[k] < costs[best] ? k : best;
    }
    double never = repaired ? Double.NaN : ratio / mean(best);
    Replacement.Curve curve = curve(costs, best, never);
    Optional<Reason> against = against(ratio, until, best, 1 - costs[best] / never);
    if (against.isPresent()) {
      return Replacement.never(against.get(), model, curve);
    }
    double least = costs[best];
    int[] good = IntStream.rangeClosed(0, last).filter(k -> costs[k] <= NEARLY * least).toArray();
    return new Replacement(
        model == Lives.Model.WEIBULL && best > 1 ? lowest(costs, best) : ages[best],
        ages[good[0]],
        never <= NEARLY * least ? Double.POSITIVE_INFINITY : ages[good[good.length - 1]],
        1 - least / never,
        least,
        Reason.PAYS,
        model,
        false,
        false,
        curve);
  }

  private Optional<Reason> against(double ratio, double until, int best, double saving) {
    if (ratio <= 1 && !repaired) {
      return Optional.of(Reason.CHEAP);
    }
    if (until == 0 || ages[best] > until) {
      return Optional.of(until == 0 ? Reason.UNSHOWN : Reason.FALLS);
    }
    boolean ends = best == ages.length - 1;
    if (ends && model == Lives.Model.NONE && !ended) {
      return Optional.of(Reason.UNREACHED);
    }
    return ends || saving < LEAST_SAVING ? Optional.of(Reason.SLIGHT) : Optional.empty();
  }

  /**
   * The mean life. Past the last age the hazard is taken to be its mean since the best one, which
   * understates the saving if it goes on rising.
   */
  private double mean(int best) {
    int last = ages.length - 1;
    int from = Math.max(0, Math.min(best, last - FEWEST));
    double rate = (alive(from) - alive(last)) / (service[last] - service[from]);
    return service[last] + (!ended && alive(last) > 1e-12 ? alive(last) / rate : 0);
  }

  /** Where the parabola through a smooth curve's three lowest costs is lowest. */
  private double lowest(double[] costs, int k) {
    double before = (costs[k] - costs[k - 1]) / (ages[k] - ages[k - 1]);
    double after = (costs[k + 1] - costs[k]) / (ages[k + 1] - ages[k]);
    return ages[k - 1] / 2
        + ages[k] / 2
        + (ages[k + 1] - ages[k - 1]) / 2 * before / (before - after);
  }

  /** The ages worth seeing: from where the cost comes into view, until nearly all have failed. */
  private Replacement.Curve curve(double[] costs, int best, double never) {
    double top = 4 * (Double.isFinite(never) ? never : costs[best]);
    IntPredicate early = k -> repaired ? hazards[k] < 1e4 : hazards[k] < 5;
    int[] shown =
        IntStream.range(0, costs.length)
            .filter(k -> Double.isFinite(costs[k]) && costs[k] < top && early.test(k))
            .toArray();
    int every = 1 + shown.length / PLOTTED;
    int[] kept =
        IntStream.range(0, shown.length)
            .filter(j -> j % every == 0 || shown[j] == best)
            .map(j -> shown[j])
            .toArray();
    return new Replacement.Curve(
        Arrays.stream(kept).mapToDouble(k -> ages[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> costs[k]).toArray(),
        never);
  }

  private double alive(int knot) {
    return Math.exp(-hazards[knot]);
  }
}
