package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ageingtest.family.Draws;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.model.Refit;
import org.ageingtest.model.Refitting;
import org.ageingtest.model.StudyRates;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;

/**
 * The parametric bootstrap of repaired systems. Each row is watched for as long as it was, and its
 * failures are the events of a Poisson process at the fitted rate, which is then fitted again.
 */
final class RepairSampler implements CohortSampler {
  private final ConstantHazards fit;
  private final Refitting refitting;
  private final StudyRates rates;
  private final int[] rows;

  RepairSampler(ConstantHazards fit, Refitting refitting) {
    this.fit = fit;
    this.refitting = refitting;
    rates = refitting.rates().get();
    rows = Arrays.stream(fit.rowOrder()).filter(i -> rates.canFail(fit.data().cell(i))).toArray();
  }

  @Override
  public int subjects() {
    return fit.data().failures() + rows.length;
  }

  @Override
  public double cost() {
    return ParametricBootstrap.drawingCost(fit) + refitting.cost();
  }

  @Override
  public int extraBytes() {
    return refitting.bytes();
  }

  @Override
  public int fewestFailures() {
    return Cohort.FEWEST_FAILURES + fit.coefficients();
  }

  @Override
  public Runnable drawer(Draws draws, Cohort cohort) {
    Lifetimes data = fit.data();
    double scale = data.scale();
    Refit refit = refitting.into().apply(cohort);
    Supplier<double[]> next =
        rates.drawer(Arrays.stream(rows).map(data::cell).toArray(), draws.normals());
    return () -> {
      refit.clear();
      double[] drawn = next.get();
      for (int i : rows) {
        int cell = data.cell(i);
        double end = data.time(i) * scale;
        double gap = 1 / (drawn[cell] * data.count(i));
        double age = data.entry(i) * scale;
        refit.add(cell, age, end, data.count(i));
        for (age += draws.exponential() * gap; age < end; age += draws.exponential() * gap) {
          // It enters as it fails, and so leaves the number at risk as it was.
          refit.add(cell, age, age, 0);
        }
      }
      refit.finish();
    };
  }
}
