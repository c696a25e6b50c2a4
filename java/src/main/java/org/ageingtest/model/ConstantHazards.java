package org.ageingtest.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Sorter;
import org.ageingtest.sample.Units;

/**
 * The null hypothesis, fitted by maximum likelihood: every unit has a constant hazard, whose
 * logarithm is linear in its covariates. Rates are per {@link Lifetimes#scale scaled} unit of time.
 */
public final class ConstantHazards {
  /** A bias of under this many standard errors lowers a coverage of 95% by about a point. */
  private static final double NEGLIGIBLE = 1.0 / 3;

  private final Lifetimes data;
  private final Predictors predictors;
  private final Regression regression;

  /** Fitted when they are first asked for. */
  private Optional<PooledRates> pooled = Optional.empty();

  public ConstantHazards(Lifetimes data) {
    this.data = data.testable();
    predictors = Predictors.of(data);
    if (data.failures() < parameters() + 2) {
      throw new InputException(
          Kind.TOO_FEW,
          "`x` has %s failures, too few for the %s rates and coefficients of `adjust`, which need at"
              + " least %s. Adjust for fewer terms, or merge small strata.",
          data.failures(),
          parameters(),
          parameters() + 2);
    }
    regression = new Regression(predictors);
    if (Double.isNaN(new Likelihood(data, regression, HazardModel.Clock.CONSTANT).maximise())) {
      throw new InputException(
          Kind.DATA,
          "The rates for `adjust` have no finite estimate, as when all the units of a stratum or"
              + " level fail at time 0. Merge it with another, or adjust for fewer terms.");
    }
  }

  public Lifetimes data() {
    return data;
  }

  public double rate(int cell) {
    return regression.rates()[cell];
  }

  /** The coefficients that are fitted beside the strata's rates. */
  public int coefficients() {
    return predictors.columns().length;
  }

  public int parameters() {
    return coefficients() + predictors.strata();
  }

  /**
   * A bound on how many standard errors too much ageing is found because rates were fitted, or 0 if
   * it is negligible. In a complete sample each rate adds 1 to the score of the log shape, whose
   * information is at least the number of failures. Where few units fail, a rate hardly depends on
   * when they do.
   */
  public double overfit() {
    double failing = Math.min(1, 2.0 * data.failures() / data.units());
    double bias = (parameters() - 1) * failing / Math.sqrt(data.failures());
    return bias > NEGLIGIBLE ? bias : 0;
  }

  /** The work of a refit, in units of one lifetime of a linear test. */
  public double cost() {
    return data.adjusted()
        ? predictors.cells() * (10 + coefficients() * (2 + coefficients() / 50.0))
        : 0;
  }

  /** The Cox-Snell residuals, up to a common factor: each unit's times, multiplied by its rate. */
  public Cohort residuals() {
    return data.adjusted() ? data.cohort(data.scale(), regression.rates()) : data.cohort();
  }

  /** The residuals as ages, in the data's unit, of a unit with the mean linear predictor. */
  public Cohort ages() {
    return data.cohort(1, factors());
  }

  /** The same for exact times that stand in for the data's. */
  public Cohort ages(Consumer<Units> source) {
    double[] factors = factors();
    Cohort cohort = new Cohort(0);
    source.accept(
        (cell, entry, time, survivors) -> {
          if (factors[cell] > 0) {
            cohort.add(entry * factors[cell], time * factors[cell], survivors);
          }
        });
    cohort.sort(new Sorter());
    return cohort;
  }

  /** Each cell's rate over that of a unit with the mean linear predictor; 0 if it cannot fail. */
  public double[] factors() {
    double[] factors = new double[predictors.cells()];
    double typical = data.adjusted() ? typicalRate() : 1;
    Arrays.setAll(
        factors, c -> !data.adjusted() ? 1 : regression.canFail(c) ? rate(c) / typical : 0);
    return factors;
  }

  /** The rows in an order that does not depend on how the covariates were coded. */
  public int[] rowOrder() {
    if (!data.adjusted()) {
      return IntStream.range(0, data.rows()).toArray();
    }
    double[] keys = new double[data.rows()];
    // As floats, so that rounding error does not part equal rates.
    Arrays.setAll(keys, i -> (float) Math.log(rate(data.cell(i)) * data.last() * data.scale()));
    return new Sorter().order(keys);
  }

  /** Empty without strata. */
  synchronized Optional<PooledRates> pooled() {
    if (pooled.isEmpty() && predictors.strata() > 1) {
      pooled = Optional.of(new PooledRates(data, regression.rates()));
    }
    return pooled;
  }

  double[][] columns() {
    return predictors.columns();
  }

  Regression regression() {
    return regression;
  }

  /** The rate of a unit with the mean linear predictor. */
  public double typicalRate() {
    return Math.exp(new TypicalUnit(data, regression).logRate(regression));
  }

  /** The variance of that rate's logarithm. */
  public double typicalVariance() {
    return new TypicalUnit(data, regression).variance(regression);
  }
}
