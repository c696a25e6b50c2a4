package org.ageingtest.published;

import java.util.List;
import java.util.function.Consumer;
import org.ageingtest.family.Draws;
import org.ageingtest.nulls.CompleteSamples;
import org.ageingtest.nulls.Redraw;
import org.ageingtest.nulls.Trial;
import org.ageingtest.sample.Cohort;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;

/**
 * The papers' censored statistics under the null. Every replicate has enough failures, and takes
 * the censored formula even if nothing in it was censored.
 */
record CensoredNull(Trial trial, List<CensoredStatistic> statistics) implements Experiment {
  @Override
  public int subjects() {
    return trial.subjects();
  }

  @Override
  public int width() {
    return statistics.size();
  }

  @Override
  public double cost() {
    return trial.cost() + CompleteSamples.cost(statistics, subjects());
  }

  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    Cohort cohort = new Cohort(subjects());
    Runnable draw = trial.drawer(draws, cohort);
    PrintedCurve curve = new PrintedCurve(subjects());
    return outcome -> {
      for (int k = 0; k < outcome.count(); k++) {
        Redraw.untilTestable(cohort, Cohort.FEWEST_FAILURES, draw);
        curve.fit(cohort);
        for (int t = 0; t < statistics.size(); t++) {
          outcome.values(t)[k] = statistics.get(t).evaluate(curve);
        }
      }
    };
  }
}
