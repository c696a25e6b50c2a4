package org.ageingtest.inference;

import org.ageingtest.model.ConstantHazards;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.Statistic;

/** Lifetimes on their way to a statistic: the fitted rates, the residuals, and their spacings. */
final class Reading {
  private final ConstantHazards fit;
  private final NullModel nullModel;
  private final Batch sample;

  Reading(Lifetimes data) {
    fit = new ConstantHazards(data);
    Cohort residuals = fit.residuals();
    nullModel = new NullModel(fit, residuals);
    sample = new Batch(1, nullModel.size());
    sample.addUnitFree(residuals);
  }

  ConstantHazards fit() {
    return fit;
  }

  NullModel nullModel() {
    return nullModel;
  }

  int size() {
    return nullModel.size();
  }

  double value(Statistic statistic) {
    return statistic.of(sample);
  }
}
