package org.ageingtest.fit;

import java.util.function.IntToDoubleFunction;
import org.ageingtest.distribution.LifeDistribution;
import org.ageingtest.numeric.Chance;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Search;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/**
 * The likelihood of hazards that are multiples of one baseline. On the scale of its cumulative
 * hazard the times are exponential, so one {@link Regression} serves every baseline.
 *
 * <p>Survivors that were {@link Lifetimes#withdrawn} within a step were all watched for one unknown
 * share of it, which is fitted too. Where the data say little of it, half a failure in favour of
 * the whole step keeps it from wandering.
 */
final class Likelihood {
  private static final int MOST_ROUNDS = 300;
  static final double PRIOR = 0.5;

  final Regression regression;
  private final Lifetimes data;
  final Withdrawals withdrawals;

  /** The number of exact failures, their mean age, and their mean log age. */
  private final double[] exact = new double[3];

  private LifeDistribution baseline;

  /** The share of their last step for which survivors were watched, in the last fit. */
  double share = 1;

  /** The baseline's cumulative hazard over each row's known life, its interval, and the share. */
  private IntToDoubleFunction survived;

  private double[] widths;
  private double[] parts;

  /** Whether the rates are still those of another baseline. */
  private boolean stale;

  Likelihood(Lifetimes data, Predictors predictors) {
    this(data, predictors, new Withdrawals(data, predictors));
  }

  Likelihood(Lifetimes data, Predictors predictors, Withdrawals withdrawals) {
    this.data = data;
    regression = new Regression(predictors);
    this.withdrawals = withdrawals;
    exact[0] = data.failures() - data.units(data::intervalCensored);
    for (int i = 0; i < data.rows(); i++) {
      if (data.failed(i) && !data.intervalCensored(i)) {
        exact[1] += data.count(i) / exact[0] * data.time(i);
        exact[2] += data.count(i) / exact[0] * Math.log(data.time(i));
      }
    }
  }

  /** Fits the rates and the share, and tells whether the likelihood has a maximum. */
  boolean fit(LifeDistribution hazard) {
    use(hazard);
    return climb(
        withdrawals.any()
            ? Search.root(
                this::slope, share, 0.02, Withdrawals.LEAST_SHARE, 1, withdrawals.accuracy())
            : 1);
  }

  /**
   * Fits the rates at a given share, and returns the log likelihood, or NaN if it has no maximum.
   */
  double at(LifeDistribution hazard, double watched) {
    use(hazard);
    return climb(watched) ? value() : Double.NaN;
  }

  private void use(LifeDistribution hazard) {
    stale = stale || !hazard.equals(baseline);
    baseline = hazard;
    // Only intervals take many rounds, which are worth the memory.
    boolean rounds = data.intervalCensored() || withdrawals.any();
    IntToDoubleFunction known = i -> hazard.cumulativeHazard(data.entry(i), data.lower(i));
    widths = rounds ? each(i -> hazard.cumulativeHazard(data.lower(i), data.time(i))) : null;
    double[] kept = rounds ? each(known) : null;
    survived = rounds ? i -> kept[i] : known;
  }

  /** Fits all but the share, and tells whether there is a maximum. */
  private boolean climb(double watched) {
    share = watched;
    parts =
        withdrawals.any() ? each(i -> baseline.cumulativeHazard(data.lower(i), exit(i))) : widths;
    // As a chi-squared. The search for the share needs no more, and pays for every round.
    double settled = 1e-13 * data.failures() + (withdrawals.any() ? 1e-7 : 0);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Interrupts.check();
      double[] before = widths == null ? null : regression.rates.clone();
      total();
      if (!regression.fit()) {
        return false;
      }
      boolean first = stale;
      stale = false;
      if (before == null || (moved(before) + withdrawals.step() < settled && !first)) {
        break;
      }
    }
    return true;
  }

  /** That of the log likelihood in the logarithm of the share, once all else is fitted. */
  private double slope(double watched) {
    if (!climb(watched)) {
      return 0;
    }
    IntToDoubleFunction log = i -> baseline.logHazard(exit(i), Math.log(exit(i)));
    double[] hazards = each(i -> Math.exp(log.applyAsDouble(i)) * (exit(i) - data.lower(i)));
    double sum = PRIOR;
    for (int i = 0; i < hazards.length; i++) {
      if (withdrawals.due(i) > 0 && rate(i) > 0) {
        double gain =
            data.failed(i) ? withdrawals.due(i) * Math.exp(-rate(i) * parts[i]) / failing(i) : -1;
        sum += data.count(i) * rate(i) * hazards[i] * gain;
      }
    }
    return sum;
  }

  /** How far the last round moved the rates, as about twice its gain in log likelihood. */
  private double moved(double[] before) {
    double sum = 0;
    for (int c = 0; c < before.length; c++) {
      double change = before[c] > 0 ? regression.rates[c] / before[c] - 1 : 0;
      sum += regression.expected[c] * change * change;
    }
    return sum;
  }

  private void total() {
    regression.clear();
    for (int i = 0; i < data.rows(); i++) {
      boolean interval = data.intervalCensored(i);
      double exposure = survived.applyAsDouble(i) + (data.withdrawn(i) ? parts[i] : 0);
      regression.add(data.pattern(i), data.count(i), data.failed(i) && !interval ? 1 : 0, exposure);
      if (interval) {
        double prior = stale ? 0 : withdrawals.due(i);
        double due = 0;
        if (prior > 0 && failing(i) > 0) {
          double early = Chance.of(rate(i) * parts[i]) / failing(i);
          withdrawals.note(i, early - Chance.of(rate(i) * widths[i]) / failing(i));
          due = prior * early;
          addInterval(i, due, parts[i]);
        }
        addInterval(i, 1 - due, widths[i]);
      }
    }
  }

  private void addInterval(int row, double portion, double width) {
    Chance.Working working = Chance.Working.at(stale ? 0 : rate(row) * width);
    double units = portion * data.count(row);
    regression.add(data.pattern(row), units, working.failures(), working.exposure() * width);
  }

  /** The log likelihood of the last fit. */
  double value() {
    double sum = withdrawals.logLikelihood() + PRIOR * Math.log(share);
    sum += exact[0] * baseline.logHazard(exact[1], exact[2]);
    for (int i = 0; widths != null && i < data.rows(); i++) {
      double last = data.intervalCensored(i) ? failing(i) : data.failed(i) ? rate(i) : 1;
      double exposure = survived.applyAsDouble(i) + (data.withdrawn(i) ? parts[i] : 0);
      sum += data.count(i) * (Math.log(last) - rate(i) * exposure);
    }
    return widths == null ? sum + regression.logLikelihood() : sum;
  }

  /** The chance that a row's unit fails within its interval, once it has reached it. */
  private double failing(int row) {
    double whole = Chance.of(rate(row) * widths[row]);
    double due = withdrawals.due(row);
    return due == 0 ? whole : (1 - due) * whole + due * Chance.of(rate(row) * parts[row]);
  }

  private double rate(int row) {
    return regression.rates[data.pattern(row)];
  }

  private double exit(int row) {
    return data.lower(row) + share * (data.time(row) - data.lower(row));
  }

  /** A function of each row's ages. Neighbours often differ only in their covariates. */
  private double[] each(IntToDoubleFunction f) {
    double[] values = new double[data.rows()];
    for (int i = 0; i < values.length; i++) {
      boolean same =
          i > 0 && data.time(i) == data.time(i - 1) && data.lower(i) == data.lower(i - 1);
      values[i] = same && data.entry(i) == data.entry(i - 1) ? values[i - 1] : f.applyAsDouble(i);
    }
    return values;
  }
}
