package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.nonparametric.ProductLimit;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.SpecialFunctions;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.AgeSums;
import org.ageingtest.sample.Failures;
import org.ageingtest.sample.Lifetimes;

/**
 * The number of running units that are expected to fail within the observed ages, with no model of
 * the hazard. A unit that goes from age a to age b fails with probability 1 - S(b) / S(a), where S
 * is the Kaplan-Meier or Turnbull estimate.
 *
 * <p>The confidence limits are our own, and docs/models.md derives them. A past failure j, among
 * Y[j] units at risk, adds E[j] / Y[j] to the cumulative hazard, where E[j] is a standard
 * exponential. If unit i passes through the hazard H[i], the expected count varies to first order
 * as
 *
 * <pre>
 *   W = Σ w[j] E[j] / Y[j],    where w[j] = Σ exp(-H[i]) over the units that pass failure j's age.
 * </pre>
 *
 * <p>A gamma distribution is matched to W. An upper limit counts one more failure, as in Fay and
 * Feuer (1997, "Confidence intervals for directly standardized rates"). With covariates, each unit
 * counts by its <i>weight</i>, which is its hazard ratio exp(x'β) in Cox's model.
 */
final class NonparametricFleet {
  /** A cumulative hazard that stands for certain failure, and keeps sums and differences finite. */
  static final double CERTAIN = 40;

  /** Limits are computed on a grid of normal quantiles with this step, and are interpolated. */
  private static final double Z_STEP = 0.5;

  private final NonparametricFit fit;
  private final AfterFailure afterFailure;
  private final boolean repaired;

  /**
   * The rows' units for each real one. It is 1, except that a repaired system is written as N
   * stand-in units, each with 1 / N of its rate of events.
   */
  private final double standIns;

  /** The lifetimes under each rounding assumption, the likeliest first. */
  private final List<Lifetimes> assumptions;

  /** For each assumption, the failures at the starts of their intervals, and at the ends. */
  private final List<Failures> earliest;

  private final List<Failures> latest;

  NonparametricFleet(RecordedData data, NonparametricFit fit) {
    this.fit = fit;
    afterFailure = data.afterFailure();
    repaired = afterFailure == AfterFailure.REPAIRED;
    standIns = data.dataset().standIns();
    assumptions =
        AcrossAssumptions.of(NonparametricFit.assumptionsOf(data), RoundingAssumption::lifetimes)
            .found()
            .toList();
    earliest = failures(Failures.Bound.SHORT);
    latest = failures(Failures.Bound.LONG);
  }

  /** Returns the age up to which some unit was always under observation, from a given age on. */
  double observedUntil(double from) {
    return assumptions.get(0).watchedFrom(from);
  }

  /** Returns the estimated cumulative hazard of each spell, which must lie in the observed ages. */
  double[] hazards(List<Spell> spells) {
    double[] hazards = baselineHazards(spells);
    Arrays.setAll(hazards, i -> hazardRatio(spells.get(i)) * hazards[i]);
    return hazards;
  }

  /**
   * Returns the expected failures.
   *
   * @param otherHazards any further cumulative hazard of each spell's units, which is taken as
   *     known
   */
  MeanCount expected(List<Spell> spells, double[] otherHazards) {
    double[] hazards = hazards(spells);
    double units = 0;
    double mean = 0;
    double sumOfSquares = 0;
    for (int i = 0; i < hazards.length; i++) {
      Spell spell = spells.get(i);
      double each = afterFailure.expectedFailures(hazards[i] + otherHazards[i]);
      units += spell.to() > spell.from() || each > 0 ? spell.units() : 0;
      mean += spell.units() * each;
      sumOfSquares += spell.units() * each * each;
    }
    double atRisk = repaired ? Double.POSITIVE_INFINITY : units;
    // So many identical units would give the count the same mean and variance.
    double equivalentUnits = repaired || mean == 0 ? atRisk : mean * mean / sumOfSquares;
    DoubleUnaryOperator limit = limits(spells, otherHazards, mean, weightError(spells, hazards));
    return new MeanCount(mean, atRisk, equivalentUnits, limit)
        .plusError(zeroFailureRisk(spells)::upperLimit, atRisk);
  }

  /**
   * Returns the confidence limit of the expected count at each normal quantile. It spans the
   * rounding assumptions, and allows for the bias that many fitted weights cause.
   */
  private DoubleUnaryOperator limits(
      List<Spell> spells, double[] otherHazards, double estimate, double weightError) {
    List<Side> lowers = new ArrayList<>();
    List<Side> uppers = new ArrayList<>();
    for (int k = 0; k < assumptions.size(); k++) {
      lowers.add(new Side(spells, otherHazards, latest.get(k)));
      uppers.add(new Side(spells, otherHazards, earliest.get(k)));
      uppers.get(k).addOneFailure(assumptions.get(k));
    }
    DoubleUnaryOperator lower =
        Search.interpolated(
            Z_STEP,
            z ->
                lowers.stream()
                    .mapToDouble(side -> side.limit(-z, weightError))
                    .reduce(estimate, Math::min));
    DoubleUnaryOperator upper =
        Search.interpolated(
            Z_STEP,
            z ->
                uppers.stream()
                    .mapToDouble(side -> side.limit(z, weightError))
                    .reduce(estimate, Math::max));
    double margin = fit.biasMargin();
    return z -> (z < 0 ? lower : upper).applyAsDouble(Math.abs(z) + margin);
  }

  /** One side of the confidence distribution of the expected count, under one assumption. */
  private final class Side {
    private final List<Spell> spells;
    private final double[] otherHazards;

    /** The mean of each spell's cumulative hazard H, which is its hazard ratio times Σ 1 / Y. */
    private final double[] hazards;

    /** The derivative of the expected count in each spell's H. */
    private final double[] slopes;

    /** The derivatives of the expected count in the baseline hazard, by spells' starts and ends. */
    private final AgeSums byStart;

    private final AgeSums byEnd;

    /** The variance of Σ slope H. */
    private double variance;

    /**
     * Sums the failures. One in the interval (l, u] counts for the spell (a, b] if l &lt; b and u
     * &gt; a, when it is placed at its start. Placed at its end, it counts if u &le; b and l &ge;
     * a.
     */
    Side(List<Spell> spells, double[] otherHazards, Failures failures) {
      this.spells = spells;
      this.otherHazards = otherHazards;
      int count = failures.age().length;
      IntToDoubleFunction increment = j -> 1 / failures.atRisk()[j];
      AgeSums reached = new AgeSums(count, j -> failures.age()[j], increment);
      AgeSums passed = new AgeSums(count, j -> failures.otherEnd()[j], increment);
      hazards = new double[spells.size()];
      slopes = new double[spells.size()];
      for (int i = 0; i < hazards.length; i++) {
        Spell spell = spells.get(i);
        if (spell.to() > spell.from()) {
          hazards[i] =
              hazardRatio(spell)
                  * Math.max(0, reached.upTo(spell.to()) - passed.upTo(spell.from()));
          slopes[i] = spell.units() * (repaired ? 1 : Math.exp(-hazards[i] - otherHazards[i]));
        }
      }
      IntToDoubleFunction perBaseline = i -> slopes[i] * hazardRatio(spells.get(i));
      byStart = new AgeSums(hazards.length, i -> spells.get(i).from(), perBaseline);
      byEnd = new AgeSums(hazards.length, i -> spells.get(i).to(), perBaseline);
      for (int j = 0; j < count; j++) {
        double effect =
            sensitivity(failures.age()[j], failures.otherEnd()[j]) / failures.atRisk()[j];
        variance += effect * effect;
      }
    }

    /** Adds a failure at the end of whichever spell makes it raise the expected count most. */
    void addOneFailure(Lifetimes data) {
      IntToDoubleFunction weight = i -> data.count(i) * fit.weight(data.pattern(i));
      AgeSums notLeft = new AgeSums(data.rows(), data::time, weight);
      AgeSums notEntered = new AgeSums(data.rows(), data::entry, weight);
      double largestEffect = 0;
      double age = 0;
      double increment = 0;
      for (Spell spell : spells) {
        double atRisk = notLeft.from(spell.to()) - notEntered.from(spell.to());
        double effect = atRisk > 0 ? sensitivity(spell.to(), spell.to()) / atRisk : 0;
        if (spell.to() > spell.from() && effect > largestEffect) {
          largestEffect = effect;
          age = spell.to();
          increment = 1 / atRisk;
        }
      }
      for (int i = 0; i < hazards.length; i++) {
        Spell spell = spells.get(i);
        boolean covers = Lifetimes.later(age, spell.from()) && !Lifetimes.later(age, spell.to());
        hazards[i] += covers ? hazardRatio(spell) * increment : 0;
      }
      variance += largestEffect * largestEffect;
    }

    /**
     * Returns the limit at a normal quantile. Every spell's hazard is multiplied by one factor: the
     * gamma quantile of Σ slope H, divided by its mean.
     *
     * @param weightError the standard error that Cox's weights add to the logarithm of that factor
     */
    double limit(double z, double weightError) {
      double mean = Vectors.dot(slopes, hazards);
      double shape = mean * mean / variance;
      double logFactor = 0;
      if (shape > 0 && Double.isFinite(shape)) {
        logFactor =
            Math.log(SpecialFunctions.gammaQuantile(shape, StandardNormal.upperTail(-z)) / shape);
      }
      if (weightError > 0) {
        // The two errors add in quadrature, on the side of the limit.
        logFactor = Math.copySign(Math.hypot(logFactor, z * weightError), z);
      }
      double factor = Math.min(Double.MAX_VALUE, Math.exp(logFactor));
      double count = 0;
      for (int i = 0; i < hazards.length; i++) {
        count +=
            spells.get(i).units()
                * afterFailure.expectedFailures(factor * hazards[i] + otherHazards[i]);
      }
      return count;
    }

    /** Returns w[j]: the derivative of the expected count in the baseline hazard of one failure. */
    private double sensitivity(double age, double otherEnd) {
      return Math.max(0, byEnd.from(age) - byStart.from(otherEnd));
    }
  }

  private List<Failures> failures(Failures.Bound bound) {
    return assumptions.stream().map(data -> Failures.of(data, fit.weights(), 0, bound)).toList();
  }

  /** Returns the estimated cumulative hazard of each spell, for a stand-in unit of weight 1. */
  private double[] baselineHazards(List<Spell> spells) {
    ProductLimit curve = fit.estimate();
    ProductLimit finite =
        new ProductLimit(
            curve.dropStarts(),
            curve.dropEnds(),
            j -> Math.min(CERTAIN, curve.dropHazard().applyAsDouble(j)));
    double[] ages =
        Vectors.distinct(
            spells.stream().mapToDouble(Spell::from).toArray(),
            spells.stream().mapToDouble(Spell::to).toArray());
    double[] totals = finite.cumulativeHazards(ages, 1);
    DoubleUnaryOperator upTo = age -> totals[Arrays.binarySearch(ages, age)];
    return spells.stream()
        .mapToDouble(spell -> upTo.applyAsDouble(spell.to()) - upTo.applyAsDouble(spell.from()))
        .toArray();
  }

  /**
   * Returns the standard error that Cox's weights add to the log hazard of the fleet's mean unit.
   */
  private double weightError(List<Spell> spells, double[] hazards) {
    double[] typical =
        CovariateProfile.patternProportions(assumptions.get(0), c -> fit.weight(c) > 0);
    double[] patterns = new double[typical.length];
    double from = Double.POSITIVE_INFINITY;
    double to = 0;
    for (int i = 0; i < hazards.length; i++) {
      Spell spell = spells.get(i);
      double failures = spell.units() * afterFailure.expectedFailures(hazards[i]);
      if (failures > 0) {
        if (spell.pattern() == Spell.NEW) {
          Vectors.add(patterns, failures, typical);
        } else {
          patterns[spell.pattern()] += failures;
        }
        from = Math.min(from, spell.from());
        to = Math.max(to, spell.to());
      }
    }
    double total = Vectors.sum(patterns, 0, patterns.length);
    Arrays.setAll(patterns, c -> patterns[c] / total);
    return total > 0 ? fit.weightError(patterns, from, to) : 0;
  }

  /** Describes the running units of a stratum or factor level that has had no failure. */
  private ExpectedCount.ZeroFailureRisk zeroFailureRisk(List<Spell> spells) {
    List<Spell> future =
        spells.stream().filter(one -> hazardRatio(one) == 0 && one.to() > one.from()).toList();
    if (future.isEmpty()) {
      return ExpectedCount.ZeroFailureRisk.NONE;
    }
    Lifetimes data = assumptions.get(0);
    List<Spell> past =
        IntStream.range(0, data.rows())
            .filter(i -> fit.weight(data.pattern(i)) == 0)
            .mapToObj(
                i ->
                    new Spell(
                        data.count(i) / standIns, data.pattern(i), data.entry(i), data.time(i)))
            .toList();
    ToDoubleFunction<List<Spell>> exposure =
        some ->
            Vectors.dot(some.stream().mapToDouble(Spell::units).toArray(), baselineHazards(some));
    double futureExposure = exposure.applyAsDouble(future);
    return new ExpectedCount.ZeroFailureRisk(
        repaired ? Double.POSITIVE_INFINITY : future.stream().mapToDouble(Spell::units).sum(),
        0,
        futureExposure > 0 ? futureExposure / exposure.applyAsDouble(past) : 0);
  }

  /** Returns a real unit's hazard, divided by that of a stand-in unit of weight 1. */
  private double hazardRatio(Spell spell) {
    return standIns * (spell.pattern() == Spell.NEW ? 1 : fit.weight(spell.pattern()));
  }
}
