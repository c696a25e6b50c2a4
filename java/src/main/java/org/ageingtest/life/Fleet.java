package org.ageingtest.life;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.ParametricFit;
import org.ageingtest.fit.Quantity;
import org.ageingtest.fit.Unit;
import org.ageingtest.numeric.Chance;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.rounding.AfterFailure;
import org.ageingtest.rounding.Readings;
import org.ageingtest.sample.Lifetimes;

/** The units that are still running in one reading of a record, under its Weibull fit. */
final class Fleet {
  private final ParametricFit fit;
  private final Lifetimes running;
  private final boolean repaired;
  private final double standIns;
  private final Weibull typical;
  private final double[] patterns;

  /** Each pattern's hazard over a typical unit's. */
  private final double[] factors;

  /**
   * So many units of each kind, each at risk between two ages.
   *
   * @param from the logarithm of the first
   * @param other the cumulative hazard of other causes in that time
   */
  private record Spells(
      double[] units, double[] factor, double[] from, double[] to, double[] other) {}

  /**
   * What is to be counted: the failures within so much more time, and up to an age.
   *
   * @param starting the typical units that start at the start of each unit of time, or one number
   *     for them all
   */
  record Horizon(double ahead, double until, double[] starting) {}

  /**
   * The failures that are expected.
   *
   * @param units those at risk
   * @param even the number of identical units whose count would have the same mean and variance
   * @param mean the limits at each confidence, on the scale that {@link #count} takes
   */
  record Expected(double units, double even, List<Estimate> mean) {
    double count(double log) {
      return Double.isFinite(units) ? units * Chance.of(Math.exp(log)) : Math.exp(log);
    }

    /** These, with the limits of each confidence joined to those of some others. */
    Expected joined(Expected other, BinaryOperator<Estimate> join) {
      return mean.isEmpty() || other.mean.isEmpty()
          ? (mean.isEmpty() ? other : this)
          : new Expected(
              units,
              even,
              IntStream.range(0, mean.size())
                  .mapToObj(k -> join.apply(mean.get(k), other.mean.get(k)))
                  .toList());
    }
  }

  Fleet(Readings data, ParametricFit fit, Lifetimes running) {
    this.fit = fit;
    this.running = running;
    repaired = data.after() == AfterFailure.REPAIRED;
    standIns = data.observed().standIns();
    typical = (Weibull) fit.distribution();
    patterns = Unit.shares(fit.data(), fit::canFail);
    factors = new double[patterns.length];
    Arrays.fill(factors, Double.NaN);
    for (int i = 0; i < running.rows(); i++) {
      int c = running.pattern(i);
      factors[c] = Double.isNaN(factors[c]) ? fit.relativeHazard(c) : factors[c];
    }
  }

  /** The units, or systems. */
  double size() {
    return Math.rint(running.units() / standIns);
  }

  /** The cumulative hazard that each kind of unit is to pass through. */
  double[] hazards(Horizon horizon) {
    Spells spells = spells(horizon);
    return IntStream.range(0, spells.units.length)
        .mapToDouble(i -> hazard(spells, i, typical))
        .toArray();
  }

  /** With the {@link #hazards} of any other causes, which are taken as known. */
  Expected expected(Horizon horizon, List<double[]> others, double... levels) {
    Spells spells = spells(horizon);
    others.forEach(hazards -> Vectors.add(spells.other, 1, hazards));
    return expected(spells, levels);
  }

  private Spells spells(Horizon horizon) {
    double ahead = horizon.ahead;
    double[] starting = horizon.starting;
    int periods = starting.length == 1 && starting[0] == 0 ? 0 : (int) Math.ceil(ahead);
    // Many equal shipments are taken at a few hundred even times.
    int batches = starting.length == 1 ? Math.min(periods, 500) : periods;
    int old = running.rows();
    Supplier<double[]> blank = () -> new double[old + batches];
    Spells spells = new Spells(blank.get(), blank.get(), blank.get(), blank.get(), blank.get());
    for (int i = 0; i < old + batches; i++) {
      double each = periods / (double) Math.max(1, batches);
      double age = i < old ? running.time(i) : 0;
      double end =
          Math.min(horizon.until, i < old ? age + ahead : ahead - ((i - old + 0.5) * each - 0.5));
      double units =
          i < old ? running.count(i) : each * standIns * starting[(i - old) % starting.length];
      spells.units[i] = end > age ? units : 0;
      spells.factor[i] = i < old ? factors[running.pattern(i)] : 1;
      spells.from[i] = Math.log(age);
      spells.to[i] = Math.log(Math.max(age, end));
    }
    return spells;
  }

  /** The mean time between events of a system, at the systems' present ages. */
  Estimate presentMtbf(double level) {
    double instant = 1e-6 * running.last();
    Estimate log =
        expected(new Horizon(instant, Double.POSITIVE_INFINITY, new double[1]), List.of(), level)
            .mean
            .stream()
            .findFirst()
            .orElse(new Estimate(Double.NaN, Double.NaN, Double.NaN));
    return log.map(count -> instant * running.units() / standIns / Math.exp(count));
  }

  private Expected expected(Spells spells, double[] levels) {
    // To first order, the count depends on the rates through this mixture of the patterns alone.
    double[] slopes = new double[patterns.length];
    double[] sums = new double[3];
    double fresh = 0;
    for (int i = 0; i < spells.units.length; i++) {
      double hazard = hazard(spells, i, typical);
      double chance = chance(hazard + spells.other[i]);
      double slope = spells.units[i] * hazard * (repaired ? 1 : Math.max(1e-12, 1 - chance));
      sums[0] += chance > 0 ? spells.units[i] : 0;
      sums[1] += spells.units[i] * chance;
      sums[2] += spells.units[i] * chance * chance;
      if (i < running.rows()) {
        slopes[running.pattern(i)] += slope;
      } else {
        fresh += slope;
      }
    }
    if (!(fresh + Vectors.sum(slopes, 0, slopes.length) > 0)) {
      return new Expected(0, 0, List.of());
    }
    Vectors.add(slopes, fresh, patterns);
    Vectors.scale(slopes, 0, slopes.length, 1 / Vectors.sum(slopes, 0, slopes.length));
    Unit unit = Unit.of(slopes, running.covariates());
    Weibull own = (Weibull) fit.distribution(unit).orElseThrow();
    double shift = own.shape() * (own.logScale() - typical.logScale());
    List<Quantity> count =
        List.of(Quantity.of(unit, life -> logHazard(spells, life.times(shift), sums[0])));
    return new Expected(
        repaired ? Double.POSITIVE_INFINITY : sums[0],
        repaired ? Double.POSITIVE_INFINITY : sums[1] * sums[1] / sums[2],
        Arrays.stream(levels)
            .mapToObj(level -> fit.limits(count, level).get(0).orElseThrow())
            .toList());
  }

  /**
   * The logarithm of the one cumulative hazard that would give all these units the same expected
   * failures. Unlike their number, it goes on telling fits apart where nearly all fail.
   */
  private double logHazard(Spells spells, Weibull life, double units) {
    double failures = 0;
    double[] hazards = new double[spells.units.length];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < hazards.length; i++) {
      hazards[i] = hazard(spells, i, life) + spells.other[i];
      failures += spells.units[i] * chance(hazards[i]);
      least = hazards[i] > 0 ? Math.min(least, hazards[i]) : least;
    }
    if (repaired || failures < units / 2) {
      return Math.log(repaired ? failures : -Math.log1p(-failures / units));
    }
    double alive = 0;
    for (int i = 0; i < hazards.length; i++) {
      alive += hazards[i] > 0 ? spells.units[i] * Math.exp(least - hazards[i]) : 0;
    }
    return Math.log(least - Math.log(alive / units));
  }

  /** A unit's expected failures. */
  private double chance(double hazard) {
    return repaired ? hazard : Chance.of(hazard);
  }

  private static double hazard(Spells spells, int i, Weibull life) {
    if (spells.units[i] == 0 || spells.factor[i] == 0) {
      return 0;
    }
    double whole = Math.exp(Math.min(600, life.shape() * (spells.to[i] - life.logScale())));
    return spells.factor[i] * whole * Chance.of(life.shape() * (spells.to[i] - spells.from[i]));
  }
}
