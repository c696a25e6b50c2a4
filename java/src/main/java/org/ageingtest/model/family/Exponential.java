package org.ageingtest.model.family;

import java.util.List;
import java.util.function.Supplier;

/** The exponential distribution, which has the constant hazard h(t) = exp(η). */
final class Exponential implements SurvivalFamily, HazardFunction {
  @Override
  public String name() {
    return "exponential";
  }

  @Override
  public boolean hazardCanTurn() {
    return false;
  }

  @Override
  public String description() {
    return "exponential";
  }

  @Override
  public List<ShapeParameter> shapeParameters() {
    return List.of();
  }

  @Override
  public HazardFunction hazard(Derivatives[] theta) {
    return this;
  }

  @Override
  public void cumulativeHazard(double from, double to, double eta, Derivatives out) {
    double hazard = Math.exp(eta) * (to - from);
    out.setInEta(hazard, hazard, hazard);
  }

  @Override
  public void logHazard(double age, double eta, Derivatives out) {
    out.setInEta(eta, 1, 0);
  }

  @Override
  public List<Start> starts(Supplier<WeibullPilot> pilot) {
    return List.of(Start.nearConstantHazard());
  }

  @Override
  public List<Term> terms(LifeDistribution fitted) {
    return List.of(Term.intercept("(Intercept)", LogLocationScale::location));
  }

  @Override
  public double etaPerLogTime(double[] theta) {
    return 1;
  }

  @Override
  public boolean proportionalHazards() {
    return true;
  }
}
