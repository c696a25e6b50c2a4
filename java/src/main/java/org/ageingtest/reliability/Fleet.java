package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.Estimand;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.Lifetimes;

/**
 * The units that are still running, under one fit. It gives the number that are expected to fail
 * within a {@link Horizon}, with confidence limits.
 *
 * <p>A unit that will pass through the cumulative hazard H fails with probability 1 - exp(-H). A
 * repaired system has H events on average. The expected count is the sum over the units.
 */
final class Fleet {
  /** The present rate of events is the mean over this fraction of the oldest system's age. */
  private static final double INSTANT = 1e-6;

  /**
   * The upper 95% limit for the mean of a Poisson count of 0. It is only a point of reference for
   * {@link #zeroFailureRisk}, and cancels under proportional hazards.
   */
  private static final double RULE_OF_THREE = 3;

  /**
   * Bounds on the two factors of a weight in {@link #representativeUnit}. They keep the weight
   * positive and finite for a unit that is nearly certain to fail, or to survive, in case all units
   * are such.
   */
  private static final double LEAST_SLOPE = 1e-280;

  private static final double MOST_SLOPE = 1e9;
  private static final double LEAST_SURVIVAL = 1e-12;

  private final RecordedData data;
  private final ParametricFit fit;
  private final Lifetimes running;
  private final boolean repaired;
  private final double standIns;
  private final LifeDistribution typical;

  /** The ages at which the fitted hazard does not apply. */
  private final ObservedAges excluded;

  /** The linear predictor of each running row, or NaN if it is not estimable. */
  private final double[] linearPredictors;

  /**
   * A {@link Spell}, with the linear predictor of its units.
   *
   * @param otherHazard the cumulative hazard of any other causes in that time
   */
  private record FittedSpell(
      double units, int pattern, double eta, double from, double to, double otherHazard) {}

  private Fleet(RecordedData data, ParametricFit fit, Lifetimes running, ObservedAges excluded) {
    this.data = data;
    this.fit = fit;
    this.running = running;
    this.excluded = excluded;
    repaired = data.afterFailure() == AfterFailure.REPAIRED;
    standIns = data.dataset().standIns();
    typical = fit.typicalDistribution();
    linearPredictors =
        IntStream.range(0, running.rows())
            .mapToDouble(i -> fit.linearPredictor(running.pattern(i)))
            .toArray();
  }

  /**
   * Returns the fleet under each rounding assumption; empty if the family has no estimate.
   *
   * @param running gives the running units under an assumption
   */
  static Optional<AcrossAssumptions<Fleet>> of(
      HazardModels models, SurvivalFamily family, Function<RoundingAssumption, Lifetimes> running) {
    Function<RoundingAssumption, Fleet> fleet =
        one -> new Fleet(models.data(), one.fit(family), running.apply(one), ObservedAges.NONE);
    return models
        .estimated(family)
        .map(fits -> AcrossAssumptions.of(fits.answered().toList(), fleet));
  }

  /** Returns this fleet with no hazard at some ages, as another estimate supplies that part. */
  Fleet outside(ObservedAges observed) {
    return new Fleet(data, fit, running, observed);
  }

  /** Returns the cumulative hazard that each running row, and each new batch, will pass through. */
  double[] hazards(Horizon horizon) {
    return spells(horizon, List.of()).stream()
        .mapToDouble(one -> hazard(one, typical, 0))
        .toArray();
  }

  /**
   * Returns the expected failures.
   *
   * @param otherCauses the {@link #hazards} of any other causes, which are taken as known
   * @param levels the confidence levels at which limits are wanted
   */
  ExpectedCount expected(Horizon horizon, List<double[]> otherCauses, double... levels) {
    List<FittedSpell> spells = spells(horizon, otherCauses);
    double units = 0;
    double mean = 0;
    double sumOfSquares = 0;
    for (FittedSpell spell : spells) {
      double each =
          data.afterFailure().expectedFailures(hazard(spell, typical, 0) + spell.otherHazard);
      units += each > 0 ? spell.units : 0;
      mean += spell.units * each;
      sumOfSquares += spell.units * each * each;
    }
    double atRisk = repaired ? Double.POSITIVE_INFINITY : units;
    Optional<CovariateProfile> representative = representativeUnit(spells);
    if (representative.isEmpty()) {
      return ExpectedCount.none(zeroFailureRisk(spells));
    }
    double representativeEta = fit.distribution(representative.get()).orElseThrow().eta();
    Estimand logHazard =
        life -> equivalentLogHazard(spells, life, life.eta() - representativeEta, atRisk);
    return new ExpectedCount(
        atRisk,
        repaired ? atRisk : mean * mean / sumOfSquares,
        Arrays.stream(levels)
            .mapToObj(level -> fit.limits(logHazard, representative.get(), level))
            .toList(),
        zeroFailureRisk(spells));
  }

  /** Returns the mean time between the events of a system, at the systems' present ages. */
  Estimate presentMtbf(double level) {
    double instant = INSTANT * running.last();
    Horizon now = new Horizon(instant, Double.POSITIVE_INFINITY, new double[1]);
    return expected(now, List.of(), level).limits().stream()
        .findFirst()
        .orElse(new Estimate(Double.NaN, Double.NaN, Double.NaN))
        .map(logCount -> instant * running.units() / standIns / Math.exp(logCount));
  }

  /**
   * Returns a spell's cumulative hazard, if every linear predictor were larger by {@code shift}.
   */
  private double hazard(FittedSpell spell, LifeDistribution life, double shift) {
    return spell.units > 0 && !Double.isNaN(spell.eta)
        ? hazardAt(spell.eta + shift, spell, life)
        : 0;
  }

  private double hazardAt(double eta, FittedSpell spell, LifeDistribution life) {
    return excluded.integralOutside(
        spell.from, spell.to, (from, to) -> life.cumulativeHazard(from, to, eta));
  }

  private List<FittedSpell> spells(Horizon horizon, List<double[]> otherCauses) {
    IntToDoubleFunction other = k -> otherCauses.stream().mapToDouble(hazards -> hazards[k]).sum();
    List<FittedSpell> spells = new ArrayList<>();
    for (Spell spell : horizon.spells(running, standIns)) {
      int k = spells.size();
      double eta = spell.pattern() == Spell.NEW ? typical.eta() : linearPredictors[k];
      spells.add(
          new FittedSpell(
              spell.units(),
              spell.pattern(),
              eta,
              spell.from(),
              spell.to(),
              other.applyAsDouble(k)));
    }
    return spells;
  }

  /**
   * Returns the unit that represents the fleet. Its covariates are the weighted mean
   *
   * <pre>
   *   x* = Σ w x / Σ w,    where w = exp(-H) dH/dη.
   * </pre>
   *
   * <p>Each w is the derivative of a unit's probability of failing in its own η. So to first order,
   * the expected count depends on the coefficients only through the linear predictor η* of x*. Its
   * confidence limits treat it as a function of θ and η*, with every difference η - η* held at its
   * estimate.
   *
   * @return empty if no failure is expected
   */
  private Optional<CovariateProfile> representativeUnit(List<FittedSpell> spells) {
    double[] weights = new double[running.covariates().patterns()];
    double weightOfNew = 0;
    for (FittedSpell spell : spells) {
      double hazard = hazard(spell, typical, 0);
      if (hazard > 0) {
        double slope =
            Math.abs(
                excluded.integralOutside(
                    spell.from,
                    spell.to,
                    (from, to) -> typical.cumulativeHazardSlope(from, to, spell.eta)));
        double surviving = repaired ? 1 : Math.exp(-hazard - spell.otherHazard);
        // A slope that has overflowed may be NaN, which fails this comparison.
        double boundedSlope = slope < MOST_SLOPE ? Math.max(LEAST_SLOPE, slope) : MOST_SLOPE;
        double weight = spell.units * boundedSlope * Math.max(LEAST_SURVIVAL, surviving);
        if (spell.pattern == Spell.NEW) {
          weightOfNew += weight;
        } else {
          weights[spell.pattern] += weight;
        }
      }
    }
    Vectors.add(weights, weightOfNew, fit.frame().patternProportions());
    double total = Vectors.sum(weights, 0, weights.length);
    Arrays.setAll(weights, c -> weights[c] / total);
    return Optional.of(CovariateProfile.average(weights, running.covariates()))
        .filter(unit -> total > 0 && fit.distribution(unit).isPresent());
  }

  /**
   * Returns the logarithm of the one cumulative hazard that would give the same expected failures
   * if all the units had it. Unlike the count, it still tells fits apart where nearly all units
   * fail. For repaired systems it is the logarithm of the count.
   */
  private double equivalentLogHazard(
      List<FittedSpell> spells, LifeDistribution life, double shift, double units) {
    double[] hazards = new double[spells.size()];
    double failures = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < hazards.length; k++) {
      hazards[k] = hazard(spells.get(k), life, shift) + spells.get(k).otherHazard;
      failures += spells.get(k).units * data.afterFailure().expectedFailures(hazards[k]);
      least = hazards[k] > 0 ? Math.min(least, hazards[k]) : least;
    }
    if (repaired || failures < units / 2) {
      return Math.log(repaired ? failures : -Math.log1p(-failures / units));
    }
    // The survivors are counted relative to the safest unit, so that their sum cannot underflow.
    double survivors = 0;
    for (int k = 0; k < hazards.length; k++) {
      double relative = hazards[k] == least ? 1 : Math.exp(least - hazards[k]);
      survivors += hazards[k] > 0 ? spells.get(k).units * relative : 0;
    }
    return Math.log(least - Math.log(survivors / units));
  }

  /**
   * Describes the running units whose linear predictors are not estimable, because their stratum or
   * level has had no failure. The estimate of their hazard is 0, but its upper limit is not. They
   * are given one linear predictor, at which they would have had three failures so far.
   */
  private ExpectedCount.ZeroFailureRisk zeroFailureRisk(List<FittedSpell> spells) {
    List<FittedSpell> zeroFailure =
        spells.stream().filter(one -> Double.isNaN(one.eta) && one.units > 0).toList();
    if (zeroFailure.isEmpty()) {
      return ExpectedCount.ZeroFailureRisk.NONE;
    }
    Lifetimes data = fit.frame().data();
    int[] rows =
        IntStream.range(0, data.rows())
            .filter(i -> !data.failed(i) && !fit.frame().predictors().isLive(data.pattern(i)))
            .toArray();
    DoubleUnaryOperator pastFailures =
        eta ->
            Arrays.stream(rows)
                    .mapToDouble(
                        i ->
                            data.count(i)
                                * typical.cumulativeHazard(data.entry(i), data.time(i), eta))
                    .sum()
                / standIns;
    double start = typical.eta();
    double eta =
        Search.root(
            one -> RULE_OF_THREE - pastFailures.applyAsDouble(one),
            start,
            1,
            start - 100,
            start + 100,
            1e-6);
    double futureHazard =
        zeroFailure.stream().mapToDouble(one -> one.units * hazardAt(eta, one, typical)).sum();
    double units = zeroFailure.stream().mapToDouble(FittedSpell::units).sum();
    double additionalUnits =
        zeroFailure.stream()
            .filter(one -> one.otherHazard == 0)
            .mapToDouble(FittedSpell::units)
            .sum();
    return new ExpectedCount.ZeroFailureRisk(
        repaired ? Double.POSITIVE_INFINITY : units,
        repaired ? Double.POSITIVE_INFINITY : additionalUnits,
        futureHazard / RULE_OF_THREE);
  }
}
