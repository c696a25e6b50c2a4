package org.ageingtest.nulls;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import org.ageingtest.distribution.Distribution;
import org.ageingtest.distribution.Draws;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.rounding.Imputation;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;

/**
 * A way to draw whole cohorts at random, and the one loop that evaluates them.
 *
 * @param subjects the units, or the rows where many units are drawn at the price of one
 * @param cost the work of drawing one cohort, in the units of {@link Statistic#cost}
 * @param extraBytes the memory that one thread needs for each subject, beyond that of a test
 * @param fewestFailures a cohort with fewer would have been refused as data, and is drawn again
 * @param drawers makes one thread's action, which refills a cohort with a numbered replicate
 */
public record CohortSampler(
    int subjects,
    double cost,
    int extraBytes,
    int fewestFailures,
    BiFunction<Draws, Cohort, LongConsumer> drawers)
    implements SimulatedStudy {
  /** The work of drawing one subject. */
  public static final double UNIT_COST = 8;

  private static final int ATTEMPTS = 10_000;

  /** What one thread does with each cohort of a batch, and then with the batch. */
  public interface Evaluator {
    void take(Cohort cohort, Outcome outcome, int k);

    default void finish(Outcome outcome) {}
  }

  /**
   * A life test of units that are lost at a constant rate, and followed up to an end, if finite.
   */
  public static CohortSampler trial(int n, Distribution lives, double censoringRate, double end) {
    return trial(n, draws -> unnumbered(lives.sampler().apply(draws)), censoringRate, end);
  }

  private static ObjLongConsumer<double[]> unnumbered(Consumer<double[]> sampler) {
    return (out, replicate) -> sampler.accept(out);
  }

  /**
   * Returns a life test whose source fills an array with the sorted lifetimes of each replicate.
   */
  public static CohortSampler trial(
      int n, Function<Draws, ObjLongConsumer<double[]>> source, double censoringRate, double end) {
    BiFunction<Draws, Cohort, LongConsumer> drawers =
        (draws, cohort) -> {
          ObjLongConsumer<double[]> sampler = source.apply(draws);
          Sorter sorter = new Sorter();
          double[] lifetimes = new double[n];
          return replicate -> {
            sampler.accept(lifetimes, replicate);
            cohort.clear();
            for (double life : lifetimes) {
              double left =
                  censoringRate == 0 ? end : Math.min(end, draws.exponential() / censoringRate);
              cohort.add(0, 0, life <= left ? life : left, life <= left ? 0 : 1);
            }
            cohort.sort(sorter);
          };
        };
    return new CohortSampler(n, UNIT_COST * n, 0, Cohort.FEWEST_FAILURES, drawers);
  }

  /** The observed study: each draw imputes its interval-censored times, and refits the rates. */
  public static CohortSampler imputing(Imputation imputation) {
    ExponentialRegression fit = imputation.fit();
    int subjects = subjects(fit.data());
    BiFunction<Draws, Cohort, LongConsumer> drawers =
        (draws, cohort) -> {
          Refit refit = new ResidualRefit(fit, cohort);
          Runnable impute = imputation.imputer(draws.normals(), draws::exponential, refit);
          return replicate -> {
            refit.clear();
            impute.run();
            refit.finish();
          };
        };
    return new CohortSampler(
        subjects, 2 * (UNIT_COST * subjects + fit.cost()), 0, Cohort.FEWEST_FAILURES, drawers);
  }

  /** About the subjects of a replicate of some lifetimes. */
  static int subjects(Lifetimes data) {
    return Math.min(data.units(), data.failures() + data.rows());
  }

  /** Returns a sampler that keeps every cohort, however few its failures. */
  public CohortSampler keepingAll() {
    return new CohortSampler(subjects, cost, extraBytes, 0, drawers);
  }

  /** Returns a sampler whose cohorts keep only the residual lives past an age. */
  public CohortSampler past(double age) {
    BiFunction<Draws, Cohort, LongConsumer> cutting =
        (draws, cohort) -> drawers.apply(draws, cohort).andThen(any -> cohort.keepResidual(age));
    return age == 0 ? this : new CohortSampler(subjects, cost, extraBytes, fewestFailures, cutting);
  }

  /** One cohort, which is the same on every call. */
  public Cohort first() {
    Cohort cohort = new Cohort();
    redraw(cohort, drawers.apply(new Draws(0), cohort), 0);
    return cohort;
  }

  /**
   * So many values of each cohort, at so much work.
   *
   * @param evaluators makes one thread's, for batches of a size
   */
  public Experiment experiment(int width, double work, IntFunction<Evaluator> evaluators) {
    Experiment.Workers workers =
        (draws, batchSize) -> {
          Cohort cohort = new Cohort();
          LongConsumer draw = drawers.apply(draws, cohort);
          Evaluator evaluator = evaluators.apply(batchSize);
          return outcome -> {
            for (int k = 0; k < outcome.count(); k++) {
              redraw(cohort, draw, outcome.first() + k);
              evaluator.take(cohort, outcome, k);
            }
            evaluator.finish(outcome);
          };
        };
    return new Experiment(subjects, width, cost + work, extraBytes, workers);
  }

  /**
   * Statistics of the spacings. Cohorts differ in their number, so each is rescaled to one size.
   */
  @Override
  public Experiment experiment(List<? extends Statistic> statistics, int size) {
    int room = Math.min(size, subjects);
    IntFunction<Evaluator> evaluators =
        count -> new OfSpacings(statistics, size, new Batch(count, room), new Scratch());
    return experiment(statistics.size(), Statistic.cost(statistics, room), evaluators);
  }

  private record OfSpacings(List<? extends Statistic> all, int size, Batch batch, Scratch scratch)
      implements Evaluator {
    @Override
    public void take(Cohort cohort, Outcome outcome, int k) {
      batch.addUnitFree(cohort);
    }

    @Override
    public void finish(Outcome outcome) {
      for (int t = 0; t < all.size(); t++) {
        all.get(t).evaluate(batch, scratch, outcome.values(t), size);
      }
      batch.clear();
    }
  }

  private void redraw(Cohort cohort, LongConsumer draw, long replicate) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      draw.accept(replicate);
      if (cohort.failureCount() >= fewestFailures) {
        return;
      }
    }
    throw Kind.UNSUPPORTED.because(
        "The censoring is so heavy that simulated samples almost never have %s failures. For data, use the default `censoring` and `form`; for a table, lower `censored`, or raise `n` or `follow_up`.",
        fewestFailures);
  }
}
