package org.ageingtest.nonparametric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.cox.CoxFit;
import org.ageingtest.model.cox.CoxInformation;
import org.ageingtest.model.cox.CoxWeightErrors;
import org.ageingtest.model.cox.NoSurvivorRule;
import org.ageingtest.model.cox.ProportionalHazardsTest;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Columns;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Schedule;

/**
 * The data under one rounding assumption, prepared for estimating the baseline hazard at real ages.
 *
 * <p>If units differ, each one's time at risk is weighted by its relative hazard in Cox's model.
 * Rescaling their ages instead, as the tests do, would mix different ages, and the hazard of a
 * mixture can turn where that of no unit does.
 */
public final class Baseline {
  /**
   * Below this p-value, the hazards are reported as not proportional. No estimate depends on that.
   */
  private static final double NOT_PROPORTIONAL = 0.001;

  private final ExponentialRegression fit;
  private final Lazy<Columns> exactTimes;
  private final Lazy<Cohort> ages = new Lazy<>(this::makeAges);
  private final Optional<Cohort> weightedTimeOnTest;
  private final double[] weights;

  /** Empty for identical units. The fit is large, and most questions need only its weights. */
  private final Optional<Lazy<CoxFit>> cox;

  private final Lazy<CoxInformation> information =
      Lazy.whileRoom(() -> new CoxInformation(fit(), cox().orElseThrow()));

  public Baseline(RoundingAssumption assumption) {
    fit = assumption.constant();
    Lifetimes data = fit.data();
    exactTimes = new Lazy<>(assumption::exactTimes);
    // Overlapping intervals put the failures in no order, so the weights come from one imputation.
    boolean overlap = data.adjusted() && Schedule.of(data).isEmpty();
    Lifetimes ordered =
        overlap && exactTimes.get() instanceof Rows imputed ? data.with(imputed) : data;
    NoSurvivorRule rule = assumption.choices().noSurvivorRule();
    cox =
        data.adjusted()
            ? Optional.of(Lazy.whileRoom(() -> CoxFit.of(fit, ordered, rule)))
            : Optional.empty();
    Optional<CoxFit> fitted = cox.map(Lazy::get);
    weights = fitted.map(CoxFit::relativeHazards).orElse(new double[] {1});
    weightedTimeOnTest = fitted.map(CoxFit::onTest);
  }

  /** Returns the exponential regression under the same assumption. */
  public ExponentialRegression fit() {
    return fit;
  }

  /**
   * Returns the real ages of the units that can fail, with failures spread over their intervals.
   */
  public Cohort ages() {
    return ages.get();
  }

  /** Returns a cohort whose spacings are those of the weighted total time on test. */
  public Cohort onTest() {
    return weightedTimeOnTest.orElseGet(ages);
  }

  /**
   * Returns the earliest age at which a failure can have occurred: the start of its interval.
   *
   * @param failure its number in order of age, from 1. Number 0 is the start of follow-up
   */
  public double before(int failure) {
    return failure == 0 ? ages().start() : intervalEnd(failure, fit.data()::lower);
  }

  /**
   * Returns the latest age at which a failure can have occurred: the end of its interval.
   *
   * @param failure its number in order of age, from 1. One past the last is the end of follow-up
   */
  public double after(int failure) {
    return intervalEnd(failure, fit.data()::time);
  }

  /** Returns Cox's model; empty for identical units. */
  public Optional<CoxFit> cox() {
    return cox.map(Lazy::get);
  }

  /** Returns false if the units' hazards are clearly not multiples of one baseline. */
  public boolean proportional() {
    return cox.isEmpty()
        || new ProportionalHazardsTest(information.get()).pValue() >= NOT_PROPORTIONAL;
  }

  /**
   * Returns the covariates, from 1, whose hazard ratios change with age; 0 stands for the strata.
   */
  public List<Integer> drifting() {
    return new ProportionalHazardsTest(information.get()).drifting();
  }

  /** Returns the effect of estimating the weights; empty for identical units. */
  public Optional<CoxWeightErrors> errors() {
    return cox.map(any -> CoxWeightErrors.of(information.get()));
  }

  /** Returns each pattern's hazard ratio against a unit with the mean linear predictor. */
  public double[] weights() {
    return weights;
  }

  /** Returns the mean weight at risk between each two neighbouring edges. */
  double[] atRisk(double[] edges) {
    return RiskTable.of(exactTimes.get(), edges, c -> weights[c]);
  }

  /** Returns the constant hazard that best fits a unit with the mean linear predictor. */
  double constant() {
    double last = ages().last();
    return cox.isEmpty()
        ? fit.rate(0) * fit.data().scale()
        : ages().failureCount() / atRisk(new double[] {0, last})[0] / last;
  }

  private Cohort makeAges() {
    return exactTimes.get().cohort(Arrays.stream(weights).map(Math::signum).toArray());
  }

  /** Returns one end of the interval in which a failure was placed, or its age if it is exact. */
  private double intervalEnd(int failure, IntToDoubleFunction end) {
    Lifetimes data = fit.data();
    double age = failure > ages().failureCount() ? ages().last() : ages().failure(failure - 1);
    return IntStream.range(0, data.intervalCensored() ? data.rows() : 0)
        .filter(i -> data.lower(i) < age && age < data.time(i))
        .mapToDouble(end)
        .findFirst()
        .orElse(age);
  }
}
