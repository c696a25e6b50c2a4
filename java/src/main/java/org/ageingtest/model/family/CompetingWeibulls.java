package org.ageingtest.model.family;

import java.util.List;
import java.util.function.Supplier;

/**
 * Two independent Weibull failure modes in every unit, of which the first to occur ends its life.
 * The cumulative hazard is
 *
 * <pre>
 *   H(t) = exp(z[0]) + exp(z[1]),
 * </pre>
 *
 * <p>with z as in {@link TwoWeibulls}. If one shape is below 1 and the other above, the hazard is a
 * bathtub. The mode with the smaller shape is reported first.
 */
final class CompetingWeibulls extends TwoWeibulls {
  @Override
  public String name() {
    return "competing";
  }

  @Override
  public String description() {
    return "ended by two competing Weibull modes";
  }

  @Override
  public List<ShapeParameter> shapeParameters() {
    return List.of(SHAPE, INTERCEPT, SHAPE, INTERCEPT);
  }

  @Override
  public HazardFunction hazard(Derivatives[] theta) {
    return new Hazard(Component.of(theta, 0), Component.of(theta, 1));
  }

  /**
   * Starts from the Weibull fit itself, from modes that cross at an early, a middle and a late
   * failure, and from a steep wear-out that begins as the data end.
   */
  @Override
  public List<Start> starts(Supplier<WeibullPilot> supplier) {
    WeibullPilot pilot = supplier.get();
    double end = pilot.largest();
    return List.of(
        crossing(pilot, 0.5, 1, 1),
        crossing(pilot, 0.1, 0.3, 1.3),
        crossing(pilot, 0.5, 0.5, 2),
        crossing(pilot, 0.9, 0.7, 4),
        start(pilot, new Line(1, end, end), new Line(10, end, end - 2)));
  }

  /**
   * Returns a start in which each mode has half of the fitted cumulative hazard at some failure.
   */
  private static Start crossing(
      WeibullPilot pilot, double proportion, double shallow, double steep) {
    double w = pilot.atFailure(proportion);
    double half = w - Math.log(2);
    return start(pilot, new Line(shallow, w, half), new Line(steep, w, half));
  }

  @Override
  public List<LifeDistribution> failureModes(LifeDistribution life) {
    return List.of(weibull(life, 0), weibull(life, 1));
  }

  @Override
  int firstComponent(LifeDistribution fitted) {
    return fitted.theta(0) <= fitted.theta(2) ? 0 : 1;
  }

  private static final class Hazard extends HazardFormulas {
    private final Component first;
    private final Component second;

    Hazard(Component first, Component second) {
      this.first = first;
      this.second = second;
    }

    @Override
    Derivatives cumulativeHazardAt(double logAge, Derivatives eta) {
      return first.z(logAge, eta).exp().plus(second.z(logAge, eta).exp());
    }

    /** Returns log(t h(t)) = log(k[0] exp(z[0]) + k[1] exp(z[1])). */
    @Override
    Derivatives logHazardOfLogAge(double logAge, Derivatives eta) {
      return Derivatives.logSumExp(
          first.logK().plus(first.z(logAge, eta)), second.logK().plus(second.z(logAge, eta)));
    }
  }
}
