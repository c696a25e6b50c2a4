package org.ageingtest.simulation.replicate;

import java.util.function.Consumer;
import org.ageingtest.family.Draws;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.CurveMeasure;
import org.ageingtest.statistic.Scratch;

/**
 * The conditional bootstrap of a measure at the Kaplan-Meier curve.
 *
 * <p>Lifetimes are exponential at the fitted rate. A censored subject keeps its censoring time. A
 * failed one draws its own from the Kaplan-Meier curve of the censoring times, given that it comes
 * no earlier than the failure; the mass that the curve leaves over means never censored.
 *
 * <p>No replicate needs a sort: the lifetimes are drawn in order and dealt to shuffled subjects,
 * and censoring times, which can only be observed ones, are counted by rank.
 */
public final class Bootstrap implements Experiment {
  private final CurveMeasure measure;

  /** The observed censoring times, in the unit that makes the fitted rate 1. */
  private final double[] times;

  /** The probability of escaping the first k censoring times. */
  private final double[] escape;

  /** For each subject, the rank of its censoring time, or -1 minus the first rank open to it. */
  private final int[] subjects;

  public Bootstrap(Cohort observed, CurveMeasure measure) {
    this.measure = measure;
    double[] exits = observed.censored().expanded();
    int censored = exits.length;
    double rate = observed.failureCount() / observed.scaledExposure();
    double scale = observed.scale();
    times = new double[censored];
    escape = new double[censored + 1];
    subjects = new int[observed.size()];
    escape[0] = 1;
    int f = 0;
    for (int k = 0; k <= censored; k++) {
      while (f < observed.failureCount() && (k == censored || observed.failure(f) <= exits[k])) {
        subjects[censored + f++] = -1 - k;
      }
      if (k < censored) {
        subjects[k] = k;
        times[k] = exits[k] * scale * rate;
        escape[k + 1] = escape[k] * (1 - 1.0 / (subjects.length - f - k));
      }
    }
  }

  @Override
  public int subjects() {
    return subjects.length;
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public double cost() {
    return 8.0 * subjects.length;
  }

  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    Cohort cohort = new Cohort(subjects.length);
    KaplanMeier curve = new KaplanMeier(subjects.length);
    Scratch scratch = new Scratch();
    Runnable draw = sampler(draws, cohort);
    return outcome -> {
      for (int k = 0; k < outcome.count(); k++) {
        Redraw.untilTestable(cohort, Cohort.FEWEST_FAILURES, draw);
        curve.fit(cohort);
        outcome.values(0)[k] = measure.evaluate(curve, scratch);
      }
    };
  }

  /** An action that refills the cohort with a bootstrap sample. */
  Runnable sampler(Draws draws, Cohort cohort) {
    int n = subjects.length;
    double[] lifetimes = new double[n];
    int[] deck = new int[n];
    int[] counts = new int[times.length];
    return () -> {
      draws.sortedExponentials(lifetimes);
      System.arraycopy(subjects, 0, deck, 0, n);
      cohort.clear();
      int passed = 0;
      for (int i = 0; i < n; i++) {
        while (passed < times.length && times[passed] < lifetimes[i]) {
          passed++;
        }
        int pick = i + (int) (draws.nextDouble() * (n - i));
        int subject = deck[pick];
        deck[pick] = deck[i];
        int rank = subject >= 0 ? subject : drawRank(-1 - subject, passed, draws);
        if (rank < passed) {
          counts[rank]++;
        } else {
          cohort.addFailure(lifetimes[i]);
        }
      }
      for (int k = 0; k < counts.length; k++) {
        if (counts[k] > 0) {
          cohort.censored().add(times[k], counts[k]);
          counts[k] = 0;
        }
      }
    };
  }

  /**
   * The rank of a censoring time drawn from {@code first} on, or {@code limit} if not before it.
   */
  private int drawRank(int first, int limit, Draws draws) {
    double level = draws.nextDouble() * escape[first];
    if (level < escape[limit]) {
      return limit;
    }
    int low = first;
    int high = limit - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (level < escape[middle + 1]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
