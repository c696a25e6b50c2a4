package org.ageingtest.model.family;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.sample.Lifetimes;

/**
 * The Gompertz distribution, whose log hazard is linear in age: log h(t) = η + b t. The slope b may
 * have either sign. If it is negative, some units never fail.
 *
 * <p>Covariates multiply the hazard, and do not rescale time as in the other families. The reported
 * intercept and coefficients are those of minus the log hazard, so that here too a positive
 * coefficient means a longer life.
 */
final class Gompertz implements SurvivalFamily {
  /**
   * At either bound, the hazard changes by a factor of exp(200) over the mean wait for a failure.
   */
  private static final ShapeParameter SLOPE = ShapeParameter.open(-200, 200);

  /** Below this value of |b| times an interval's width, a series avoids cancellation. */
  private static final double SERIES_BELOW = 0.1;

  @Override
  public String name() {
    return "gompertz";
  }

  @Override
  public boolean hazardCanTurn() {
    return false;
  }

  /** With a negative slope, some units never fail. */
  @Override
  public Optional<FiniteMean> finiteMean() {
    return Optional.of(new FiniteMean(0, 0));
  }

  @Override
  public String description() {
    return "Gompertz";
  }

  @Override
  public List<ShapeParameter> shapeParameters() {
    return List.of(SLOPE);
  }

  @Override
  public AgeScale ageScale(Lifetimes data) {
    return AgeScale.centred(data);
  }

  @Override
  public HazardFunction hazard(Derivatives[] theta) {
    return new Hazard(theta[0].value());
  }

  @Override
  public List<Start> starts(Supplier<WeibullPilot> pilot) {
    return List.of(Start.nearConstantHazard(0));
  }

  @Override
  public List<Term> terms(LifeDistribution fitted) {
    double unit = fitted.scale().unit();
    double ageZero = fitted.scale().apply(0);
    return List.of(
        Term.intercept(
            "(Intercept)", life -> Math.log(unit) - (life.eta() + life.theta(0) * ageZero)),
        Term.ofShape("slope", 0, b -> b / unit));
  }

  /** Returns 1, so that the coefficients are reported as those of minus the log hazard. */
  @Override
  public double etaPerLogTime(double[] theta) {
    return 1;
  }

  @Override
  public boolean proportionalHazards() {
    return true;
  }

  private record Hazard(double b) implements HazardFunction {
    /**
     * Writes H = exp(η) (exp(b to) - exp(b from)) / b. Its first and second derivatives in b are H
     * E(t) and H E(t²), where t has a density in proportion to the hazard on the interval. That is
     * an exponential distribution, truncated to the interval, which starts from whichever end has
     * the higher hazard.
     */
    @Override
    public void cumulativeHazard(double from, double to, double eta, Derivatives out) {
      double width = to - from;
      double decay = Math.abs(b) * width;
      double mass = CumulativeHazard.failureProbability(decay);
      double highEnd = b > 0 ? to : from;
      double hazard = Math.exp(eta + b * highEnd) * (decay > 0 ? mass / Math.abs(b) : width);

      // The mean and variance of the distance from the high end.
      double meanDistance;
      double variance;
      if (decay < SERIES_BELOW) {
        meanDistance = width * CumulativeHazard.meanFailureFraction(decay);
        variance = width * width * (1.0 / 12 - decay * decay / 240);
      } else {
        double truncation = width * (1 - mass) / mass;
        meanDistance = 1 / Math.abs(b) - truncation;
        variance = 1 / (b * b) - truncation * width / mass;
      }
      double mean = highEnd + (b > 0 ? -meanDistance : meanDistance);
      out.setInEta(hazard, hazard, hazard);
      out.setInFirstShape(hazard * mean, hazard * mean, hazard * (mean * mean + variance));
    }

    @Override
    public void logHazard(double age, double eta, Derivatives out) {
      out.setInEta(eta + b * age, 1, 0);
      out.setInFirstShape(age, 0, 0);
    }
  }
}
