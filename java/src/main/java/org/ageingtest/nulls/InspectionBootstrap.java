package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ageingtest.distribution.Draws;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.nulls.Facts.Ending;
import org.ageingtest.nulls.Facts.Rates;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.statistic.Statistic;

/**
 * The parametric bootstrap of interval-censored data, with each unit inspected at the ages that its
 * row shows. For current-status data, in which each unit was inspected once, those are all its
 * inspections. For other data they are only some.
 *
 * <p>A unit that entered at age e and was inspected at age c keeps those ages in every replicate.
 * It is found failed with probability 1 - exp(-r (c - e)), where r is its fitted rate. (The rates
 * of strata are drawn from their posterior, as {@link Refitting} explains.) The replicate is then
 * analysed as the data were: the rates are fitted again, and the statistic is its {@link
 * MeanOverImputations}. So the null distribution includes the bias and skewness that fitting and
 * imputing cause, and needs no estimate of the information that was lost. See docs/methods.md.
 *
 * <p>For other data the simulation is only a heuristic, as what a row shows depends on its outcome.
 * A unit that failed between two inspections keeps both, and one with an exact failure time is
 * observed continuously until the study ends.
 *
 * @param fit the constant hazards that were fitted to the data
 */
public record InspectionBootstrap(ExponentialRegression fit) implements SimulatedStudy {
  /** The most draws of one replicate, which is drawn again if its rates cannot be fitted. */
  private static final int MOST_ATTEMPTS = 1000;

  /** Drawing and fitting a replicate takes about as long as this many imputations of it. */
  private static final int FITTING_WORK = 8;

  /** The memory for each subject's rows, fit and hypercube, beyond that of a test. */
  private static final int BYTES_PER_SUBJECT = 150;

  /**
   * Returns the null hypothesis, given the sample size on which D is computed: the number of {@link
   * org.ageingtest.sample.Spacings spacings}, which is about the number of failures.
   */
  public NullHypothesis hypothesis(int size) {
    Facts facts =
        new Facts(
            size,
            Ending.ONE_INSPECTION,
            0,
            fit.data().adjusted() ? Rates.FITTED : Rates.ONE,
            drawingCost());
    return new NullHypothesis(facts, () -> this);
  }

  @Override
  public Experiment experiment(List<? extends Statistic> statistics, int size) {
    return experiment(statistics, size, this::simulatedFits);
  }

  /**
   * Returns the experiment whose replicates are fresh imputations of the observed data. Their mean
   * is the observed statistic.
   */
  public Experiment imputationsOfData(List<? extends Statistic> statistics, int size) {
    return experiment(statistics, size, draws -> () -> fit);
  }

  /** Takes a function that gives one thread its supply of fitted data sets. */
  private Experiment experiment(
      List<? extends Statistic> statistics,
      int size,
      Function<Draws, Supplier<ExponentialRegression>> fitsOfThread) {
    Experiment.Workers workers =
        (draws, batchSize) -> {
          Supplier<ExponentialRegression> fits = fitsOfThread.apply(draws);
          MeanOverImputations mean = new MeanOverImputations(statistics, size, draws);
          return outcome -> {
            for (int replicate = 0; replicate < outcome.count(); replicate++) {
              mean.evaluate(fits.get(), outcome, replicate);
            }
          };
        };
    double cost =
        drawingCost() + MeanOverImputations.IMPUTATIONS * Statistic.cost(statistics, size);
    int subjects = CohortSampler.subjects(fit.data());
    return new Experiment(subjects, statistics.size(), cost, BYTES_PER_SUBJECT, workers)
        .inSmallBlocks();
  }

  /** Returns the work of one replicate before any statistic, as in {@link Statistic#cost}. */
  private double drawingCost() {
    double oneImputation =
        CohortSampler.UNIT_COST * CohortSampler.subjects(fit.data()) + fit.cost();
    return (FITTING_WORK + MeanOverImputations.IMPUTATIONS) * oneImputation;
  }

  private Supplier<ExponentialRegression> simulatedFits(Draws draws) {
    int[] rows = fit.rowOrder();
    int[] patterns = Arrays.stream(rows).map(fit.data()::pattern).toArray();
    Supplier<double[]> rates = new Refitting(fit).rates(patterns, draws.normals());
    return () -> {
      for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        Lifetimes replicate = inspect(rows, rates.get(), draws);
        Optional<ExponentialRegression> refitted =
            InputException.unlessDataRefused(() -> new ExponentialRegression(replicate));
        if (refitted.isPresent()) {
          return refitted.get();
        }
      }
      throw Kind.TOO_FEW.because(
          "`x` has too few failures for a p-value: none of %s simulated studies with its inspection ages could be fitted. Adjust for fewer terms, or merge small strata.",
          MOST_ATTEMPTS);
    };
  }

  /** Simulates what the inspections find, given the rate of each covariate pattern. */
  private Lifetimes inspect(int[] rows, double[] rates, Draws draws) {
    Lifetimes data = fit.data();
    Rows found = new Rows(rows.length);
    for (int row : rows) {
      // Fitted rates are per scaled unit of time, while the rows are in the data's own unit.
      double rate = rates[data.pattern(row)] * data.scale();
      if (data.failed(row) && !data.intervalCensored(row)) {
        observeContinuously(row, rate, draws, found);
      } else {
        inspectRow(row, rate, draws, found);
      }
    }
    // Covariates cache the orthogonalised design matrix of each fit. A copy keeps that cache from
    // growing with every replicate.
    Covariates covariates = data.covariates();
    return Lifetimes.of(found, new Covariates(covariates.columns(), covariates.starts()));
  }

  /** Adds what the one or two inspections that a row shows would find of its units. */
  private void inspectRow(int row, double rate, Draws draws, Rows found) {
    Lifetimes data = fit.data();
    double entry = data.entry(row);
    int pattern = data.pattern(row);
    int working = data.count(row);
    double previous = entry;
    for (double inspection : new double[] {data.lower(row), data.time(row)}) {
      if (inspection > previous) {
        int failures = failures(working, rate * (inspection - previous), draws);
        found.add(entry, previous, inspection, /* fails= */ true, failures, pattern);
        working -= failures;
        previous = inspection;
      }
    }
    found.add(entry, previous, previous, /* fails= */ false, working, pattern);
  }

  /** Adds exact failure times for a row's units, censored at the end of the whole study. */
  private void observeContinuously(int row, double rate, Draws draws, Rows found) {
    Lifetimes data = fit.data();
    for (int unit = 0; unit < data.count(row); unit++) {
      double failure = data.entry(row) + draws.exponential() / rate;
      double time = Math.min(failure, data.last());
      found.add(data.entry(row), time, time, failure <= data.last(), 1, data.pattern(row));
    }
  }

  /**
   * Draws a binomial count with probability 1 - exp(-cumulativeHazard). It counts the standard
   * exponential order statistics below the cumulative hazard, so that survivors cost no time.
   */
  private static int failures(int units, double cumulativeHazard, Draws draws) {
    double orderStatistic = 0;
    for (int failures = 0; failures < units; failures++) {
      orderStatistic += draws.exponential() / (units - failures);
      if (orderStatistic >= cumulativeHazard) {
        return failures;
      }
    }
    return units;
  }
}
