package org.ageingtest.nulls;

import java.util.Arrays;
import org.ageingtest.family.Draws;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.model.Residuals;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;

/**
 * The parametric bootstrap of repaired systems. Each row is watched for as long as it was, and its
 * failures are the events of a Poisson process at the fitted rate, which is then fitted again.
 */
final class RepairSampler implements CohortSampler {
  private final ConstantHazards fit;
  private final int[] rows;

  RepairSampler(ConstantHazards fit) {
    this.fit = fit;
    rows = Arrays.stream(fit.rowOrder()).filter(i -> fit.rate(fit.data().cell(i)) > 0).toArray();
  }

  @Override
  public int subjects() {
    return fit.data().failures() + rows.length;
  }

  @Override
  public double cost() {
    return ParametricBootstrap.cost(fit);
  }

  @Override
  public int fewestFailures() {
    return Cohort.FEWEST_FAILURES + fit.coefficients();
  }

  @Override
  public Runnable drawer(Draws draws, Cohort cohort) {
    Lifetimes data = fit.data();
    double scale = data.scale();
    Residuals residuals = new Residuals(fit, cohort);
    return () -> {
      residuals.clear();
      for (int i : rows) {
        int cell = data.cell(i);
        double end = data.time(i) * scale;
        double gap = 1 / (fit.rate(cell) * data.count(i));
        double age = data.entry(i) * scale;
        residuals.add(cell, age, end, data.count(i));
        for (age += draws.exponential() * gap; age < end; age += draws.exponential() * gap) {
          // It enters as it fails, and so leaves the number at risk as it was.
          residuals.addFailure(cell, age, age);
        }
      }
      residuals.finish();
    };
  }
}
