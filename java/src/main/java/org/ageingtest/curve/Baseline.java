package org.ageingtest.curve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.fit.CoxFit;
import org.ageingtest.fit.CoxInformation;
import org.ageingtest.fit.ExponentialRegression;
import org.ageingtest.fit.Proportionality;
import org.ageingtest.fit.Unsurvived;
import org.ageingtest.fit.WeightErrors;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.Reading;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Columns;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Schedule;

/**
 * One reading of a record at its real ages. Where units differ, each one's time at risk is weighted
 * by its relative hazard in Cox's model, so that what follows describes the baseline hazard.
 * Scaling the ages, as the tests do, would mix different ages, and a mixture can turn where no unit
 * does.
 */
public final class Baseline {
  /** Below this p-value, proportional hazards clearly fail. No estimate depends on that. */
  private static final double CLEARLY = 0.001;

  private final ExponentialRegression fit;
  private final Cohort ages;
  private final Cohort onTest;
  private final double[] weights;

  /** Empty for identical units. It is large, and most questions need only its weights. */
  private final Optional<Lazy<CoxFit>> cox;

  private final Columns times;
  private final Lazy<CoxInformation> information =
      Lazy.whileRoom(() -> new CoxInformation(fit(), cox().orElseThrow()));

  public Baseline(Reading reading) {
    fit = reading.constant();
    Lifetimes read = fit.data();
    times = reading.exactTimes();
    // Overlapping intervals have no order, so a curve takes its weights from one imputation.
    boolean overlap = read.adjusted() && Schedule.of(read).isEmpty();
    Lifetimes ordered = overlap && times instanceof Rows imputed ? read.with(imputed) : read;
    Unsurvived last = reading.choices().unsurvived();
    cox =
        read.adjusted()
            ? Optional.of(Lazy.whileRoom(() -> CoxFit.of(fit, ordered, last)))
            : Optional.empty();
    Optional<CoxFit> fitted = cox.map(Lazy::get);
    weights = fitted.map(CoxFit::relativeHazards).orElse(new double[] {1});
    ages = times.cohort(Arrays.stream(weights).map(Math::signum).toArray());
    onTest = fitted.map(CoxFit::onTest).orElse(ages);
  }

  /** The constant hazards of the same reading. */
  public ExponentialRegression fit() {
    return fit;
  }

  /** The real ages of the units that can fail, with failures spread over their intervals. */
  public Cohort ages() {
    return ages;
  }

  /** A cohort with the spacings of the weighted total time on test. */
  public Cohort onTest() {
    return onTest;
  }

  /** An age not after a numbered failure: the start of its interval. Number 0 is the start. */
  public double before(int failure) {
    return failure == 0 ? ages.start() : edge(failure, fit.data()::lower);
  }

  /** An age not before it. The number after the last is the end of follow-up. */
  public double after(int failure) {
    return edge(failure, fit.data()::time);
  }

  /** Empty for identical units. */
  public Optional<CoxFit> cox() {
    return cox.map(Lazy::get);
  }

  /** False if the units' hazards are clearly not multiples of one baseline. */
  public boolean proportional() {
    return cox.isEmpty() || new Proportionality(information.get()).pValue() >= CLEARLY;
  }

  /** The covariates, from 1, whose hazards are not; 0 stands for the strata. */
  public List<Integer> drifting() {
    return new Proportionality(information.get()).drifting();
  }

  /** Empty for identical units. */
  public Optional<WeightErrors> errors() {
    return cox.map(any -> WeightErrors.of(information.get()));
  }

  /** Each pattern's hazard over that of a unit with the mean linear predictor. */
  public double[] weights() {
    return weights;
  }

  /** The weighted mean number at risk between some ages. */
  double[] atRisk(double[] edges) {
    return RiskTable.of(times, edges, c -> weights[c]);
  }

  /** The constant hazard that fits a unit with the mean linear predictor. */
  double constant() {
    return cox.isEmpty()
        ? fit.rate(0) * fit.data().scale()
        : ages.failureCount() / atRisk(new double[] {0, ages.last()})[0] / ages.last();
  }

  private double edge(int failure, IntToDoubleFunction end) {
    Lifetimes read = fit.data();
    double age = failure > ages.failureCount() ? ages.last() : ages.failure(failure - 1);
    return IntStream.range(0, read.intervalCensored() ? read.rows() : 0)
        .filter(i -> read.lower(i) < age && age < read.time(i))
        .mapToDouble(end)
        .findFirst()
        .orElse(age);
  }
}
