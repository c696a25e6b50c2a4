package org.ageingtest.nulls;

import org.ageingtest.family.Draws;
import org.ageingtest.model.Residuals;
import org.ageingtest.record.Imputation;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Units;

/** The observed study as a sampler: each draw imputes its imprecise times, and refits the rates. */
public record ImputedData(Imputation imputation) implements CohortSampler {
  @Override
  public int subjects() {
    Lifetimes data = imputation.fit().data();
    return Math.min(data.units(), data.failures() + data.rows());
  }

  @Override
  public double cost() {
    return 2 * (ParametricBootstrap.drawingCost(imputation.fit()) + imputation.fit().cost());
  }

  @Override
  public Runnable drawer(Draws draws, Cohort cohort) {
    Residuals residuals = new Residuals(imputation.fit(), cohort);
    Runnable impute = imputer(draws, residuals);
    return () -> {
      residuals.clear();
      impute.run();
      residuals.finish();
    };
  }

  /** The residuals of one imputation, which is the same on every call. */
  public Cohort first() {
    Cohort cohort = new Cohort(0);
    Redraw.untilTestable(cohort, fewestFailures(), drawer(new Draws(Draws.stream(0)), cohort));
    return cohort;
  }

  /** Hands over the times of one imputation, which is the same on every call. */
  public void first(Units out) {
    imputer(new Draws(Draws.stream(0)), out).run();
  }

  private Runnable imputer(Draws draws, Units out) {
    return imputation.imputer(draws.normals(), draws::exponential, out);
  }
}
