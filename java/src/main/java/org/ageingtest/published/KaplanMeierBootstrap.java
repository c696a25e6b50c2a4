package org.ageingtest.published;

import java.util.function.Consumer;
import org.ageingtest.family.Draws;
import org.ageingtest.nulls.CohortSampler;
import org.ageingtest.nulls.Redraw;
import org.ageingtest.nulls.SortFreeSampler;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.CurveMeasure;
import org.ageingtest.statistic.Scratch;

/** The conditional bootstrap of a measure at the Kaplan-Meier curve. */
final class KaplanMeierBootstrap implements Experiment {
  private final CurveMeasure measure;
  private final CohortSampler study;

  KaplanMeierBootstrap(Lifetimes data, CurveMeasure measure) {
    this.measure = measure;
    study = new SortFreeSampler(data);
  }

  @Override
  public int subjects() {
    return study.subjects();
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public double cost() {
    return 2 * study.cost();
  }

  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    Cohort cohort = new Cohort(subjects());
    KaplanMeier curve = new KaplanMeier(subjects());
    Scratch scratch = new Scratch();
    Runnable draw = study.drawer(draws, cohort);
    return outcome -> {
      for (int k = 0; k < outcome.count(); k++) {
        Redraw.untilTestable(cohort, Cohort.FEWEST_FAILURES, draw);
        curve.fit(cohort);
        outcome.values(0)[k] = measure.evaluate(curve, scratch);
      }
    };
  }
}
