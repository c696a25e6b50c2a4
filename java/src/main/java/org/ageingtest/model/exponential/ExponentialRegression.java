package org.ageingtest.model.exponential;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.IncidentalParameterBias;
import org.ageingtest.numeric.CumulativeHazard.WorkingTotals;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The null hypothesis, fitted by maximum likelihood: every unit has a constant hazard, whose
 * logarithm is linear in its covariates. Rates are per {@link Lifetimes#scale scaled} unit of time.
 *
 * <p>For exact and right-censored times, this is a {@link PoissonRegression} of the failures on the
 * time at risk. Each interval-censored failure is replaced by its {@link WorkingTotals}, and the
 * regression is repeated until the rates settle. A survivor that was {@link Lifetimes#withdrawn}
 * counts as observed to the end of its last interval.
 */
public final class ExponentialRegression {
  private static final IterationLimit LIMIT = new IterationLimit("The exponential regression", 300);

  /** The repeats end when they gain this much for each failure, which is near rounding error. */
  private static final double TOLERANCE_PER_FAILURE = 1e-13;

  private final Lifetimes data;
  private final Predictors predictors;
  private final PoissonRegression poisson;
  private final Lazy<PooledRates> pooled;

  /**
   * Fits the rates.
   *
   * @throws InputException if there are too few failures, or a rate has no finite estimate
   */
  public ExponentialRegression(Lifetimes data) {
    this.data = data.testable();
    predictors = Predictors.of(data);
    if (data.failures() < parameters() + 2) {
      throw Kind.TOO_FEW.because(
          "`x` has %s failures, too few for the %s rates and coefficients of `adjust`, which need at"
              + " least %s. Adjust for fewer terms, or merge small strata.",
          data.failures(), parameters(), parameters() + 2);
    }
    poisson = new PoissonRegression(predictors);
    pooled = new Lazy<>(() -> new PooledRates(data, poisson.rates()));
    fit();
    poisson.updateInformation();
  }

  public Lifetimes data() {
    return data;
  }

  public Predictors predictors() {
    return predictors;
  }

  public double rate(int pattern) {
    return poisson.rates()[pattern];
  }

  /** Returns each covariate pattern's rate. The array must not be changed. */
  public double[] rates() {
    return poisson.rates();
  }

  /** Returns the number of coefficients, which leaves out the strata's intercepts. */
  public int coefficients() {
    return predictors.columns().length;
  }

  /** Returns the number of coefficients and intercepts. */
  public int parameters() {
    return predictors.parameters();
  }

  public IncidentalParameterBias bias() {
    return IncidentalParameterBias.of(data, predictors);
  }

  /** Returns the work of a refit, in units of one lifetime of a linear test. */
  public double cost() {
    return data.adjusted()
        ? predictors.patterns() * (10 + coefficients() * (2 + coefficients() / 50.0))
        : 0;
  }

  /** Returns the Cox-Snell residuals, up to a common factor: each unit's times, times its rate. */
  public Cohort residuals() {
    double highest = StatUtils.max(rates());
    return data.cohort(Arrays.stream(rates()).map(rate -> rate / highest).toArray());
  }

  /**
   * Returns each pattern's hazard ratio against a unit with the mean linear predictor. It is 0 for
   * a pattern that cannot fail.
   */
  public double[] relativeRates() {
    return relativeToTypical(rates());
  }

  /**
   * Divides some rates of these patterns, such as those of Cox's model, by their geometric mean
   * over the units that can fail. A pattern that cannot fail gets 0.
   */
  public double[] relativeToTypical(double[] rates) {
    IntPredicate canFail = c -> poisson.canFail(c) && rates[c] > 0;
    double typical =
        data.adjusted()
            ? Math.exp(
                CovariateProfile.logRate(CovariateProfile.patternProportions(data, canFail), rates))
            : rates[0];
    return IntStream.range(0, rates.length)
        .mapToDouble(c -> canFail.test(c) ? rates[c] / typical : 0)
        .toArray();
  }

  /** Returns the rows in an order that does not depend on how the covariates were coded. */
  public int[] rowOrder() {
    if (!data.adjusted()) {
      return IntStream.range(0, data.rows()).toArray();
    }
    double[] keys = new double[data.rows()];
    // As floats, so that rounding error does not part equal rates.
    Arrays.setAll(keys, i -> (float) Math.log(rate(data.pattern(i)) * data.last() * data.scale()));
    return new Sorter().order(keys);
  }

  /** Returns the empirical Bayes rates of the strata; empty if there is only one. */
  public Optional<PooledRates> pooled() {
    return predictors.strata() > 1 ? Optional.of(pooled.get()) : Optional.empty();
  }

  /** Returns the last Poisson regression, which must not be changed. */
  public PoissonRegression poisson() {
    return poisson;
  }

  private void fit() {
    // At rates of 0, a failure in an interval counts as an exact one at its middle.
    fitTotalsAt(new double[predictors.patterns()]);
    if (!data.intervalCensored()) {
      return;
    }
    for (int i = 0; i < LIMIT.count(); i++) {
      double[] previous = rates().clone();
      fitTotalsAt(previous);
      if (squaredDistance(previous) < TOLERANCE_PER_FAILURE * data.failures()) {
        return;
      }
    }
    LIMIT.warn("Its last iterate was used.");
  }

  /** Fits the Poisson totals that approximate the likelihood near the given rates. */
  private void fitTotalsAt(double[] rates) {
    Interrupts.check();
    poisson.clear();
    for (int i = 0; i < data.rows(); i++) {
      int pattern = data.pattern(i);
      if (data.intervalCensored(i)) {
        double width = (data.time(i) - data.lower(i)) * data.scale();
        WorkingTotals working = WorkingTotals.at(rates[pattern] * width);
        poisson.add(pattern, data.count(i), 0, (data.lower(i) - data.entry(i)) * data.scale());
        poisson.add(pattern, data.count(i), working.failures(), working.exposure() * width);
      } else {
        double exposure = (data.time(i) - data.entry(i)) * data.scale();
        poisson.add(pattern, data.count(i), data.failed(i) ? 1 : 0, exposure);
      }
    }
    if (!poisson.fit()) {
      throw Kind.DATA.because(
          "The rates for `adjust` have no finite estimate, as when all the units of a stratum or"
              + " level fail at time 0. Merge it with another, or adjust for fewer terms.");
    }
  }

  /** Returns the squared distance of the present rates from others, in standard errors. */
  private double squaredDistance(double[] others) {
    double sum = 0;
    for (int c = 0; c < others.length; c++) {
      double relativeChange = others[c] > 0 ? rate(c) / others[c] - 1 : 0;
      sum += poisson.expected()[c] * relativeChange * relativeChange;
    }
    return sum;
  }
}
