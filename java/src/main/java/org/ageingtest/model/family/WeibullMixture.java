package org.ageingtest.model.family;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ageingtest.numeric.CumulativeHazard;

/**
 * A mixture of two Weibull populations, such as a weak batch among strong units. Its survival
 * function is
 *
 * <pre>
 *   S(t) = p exp(-exp(z[0])) + (1 - p) exp(-exp(z[1])),
 * </pre>
 *
 * <p>with z as in {@link TwoWeibulls}. The fifth shape parameter is logit p. The population with
 * the smaller Weibull scale is reported first, with its proportion.
 */
final class WeibullMixture extends TwoWeibulls {
  /** The bounds are proportions of 1e-11, less than one unit of the largest data set. */
  private static final ShapeParameter LOGIT_PROPORTION = ShapeParameter.closed(-25, 25);

  /** A population is less spread out than the whole sample. It starts this much steeper. */
  private static final double STEEPER = 1.5;

  @Override
  public String name() {
    return "mixture";
  }

  @Override
  public String description() {
    return "a mixture of two Weibull populations";
  }

  @Override
  public List<ShapeParameter> shapeParameters() {
    return List.of(SHAPE, INTERCEPT, SHAPE, INTERCEPT, LOGIT_PROPORTION);
  }

  @Override
  public HazardFunction hazard(Derivatives[] theta) {
    return new Hazard(Component.of(theta, 0), Component.of(theta, 1), theta[4]);
  }

  /**
   * Starts from the Weibull fit itself, from a narrow population within a wide one, and from three
   * splits of the failures into earlier and later ones.
   */
  @Override
  public List<Start> starts(Supplier<WeibullPilot> supplier) {
    WeibullPilot pilot = supplier.get();
    double w = pilot.atFailure(0.7);
    return List.of(
        start(pilot, new Line(1, w, w), new Line(1, w, w), 0),
        start(pilot, new Line(0.6, w, w), new Line(3, w, w), 0),
        split(pilot, 0.15),
        split(pilot, 0.5),
        split(pilot, 0.85));
  }

  /**
   * Returns the start that gives this proportion of the failures, the earliest, to one population.
   */
  private static Start split(WeibullPilot pilot, double proportion) {
    double hazardAtSplit = Math.exp(pilot.atFailure(proportion));
    double logitP = LOGIT_PROPORTION.clamp(Math.log(Math.expm1(hazardAtSplit)));
    // The first population has its median at the middle of its failures.
    Line early = new Line(STEEPER, pilot.atFailure(proportion / 2), Math.log(Math.log(2)));
    // The second has the hazard that accumulates after the split. With ties, that could be 0.
    double w = pilot.atFailure((1 + proportion) / 2);
    double later = Math.max(Math.exp(w) - hazardAtSplit, Math.exp(w) / 10);
    return start(pilot, early, new Line(STEEPER, w, Math.log(later)), logitP);
  }

  @Override
  public List<Subpopulation> subpopulations(LifeDistribution life) {
    double logitP = life.theta(4);
    return List.of(
        new Subpopulation(1 / (1 + Math.exp(-logitP)), weibull(life, 0)),
        new Subpopulation(1 / (1 + Math.exp(logitP)), weibull(life, 1)));
  }

  @Override
  int firstComponent(LifeDistribution fitted) {
    return location(fitted, 0) <= location(fitted, 1) ? 0 : 1;
  }

  @Override
  public List<Term> terms(LifeDistribution fitted) {
    double sign = firstComponent(fitted) == 0 ? 1 : -1;
    Term proportion = Term.ofShape("proportion", 4, logit -> 1 / (1 + Math.exp(-sign * logit)));
    return Stream.concat(super.terms(fitted).stream(), Stream.of(proportion)).toList();
  }

  private static final class Hazard extends HazardFormulas {
    private final Component first;
    private final Component second;

    /** log p, and log(1 - p). */
    private final Derivatives logP;

    private final Derivatives logQ;

    Hazard(Component first, Component second, Derivatives logitP) {
      this.first = first;
      this.second = second;
      logP = logitP.times(-1).log1pExp().times(-1);
      logQ = logitP.log1pExp().times(-1);
    }

    @Override
    Derivatives cumulativeHazardAt(double logAge, Derivatives eta) {
      return minusLogSurvival(first.z(logAge, eta).exp(), second.z(logAge, eta).exp());
    }

    /**
     * Returns log(t h(t)) = log(t f(t)) + H(t), where a population's t f(t) is k exp(z - exp(z)).
     */
    @Override
    Derivatives logHazardOfLogAge(double logAge, Derivatives eta) {
      Derivatives z0 = first.z(logAge, eta);
      Derivatives z1 = second.z(logAge, eta);
      Derivatives hazard0 = z0.exp();
      Derivatives hazard1 = z1.exp();
      Derivatives logDensity =
          Derivatives.logSumExp(
              first.logK().plus(z0).minus(hazard0).plus(logP),
              second.logK().plus(z1).minus(hazard1).plus(logQ));
      return logDensity.plus(minusLogSurvival(hazard0, hazard1));
    }

    /** Returns -log S, given the cumulative hazard of each population. */
    private Derivatives minusLogSurvival(Derivatives hazard0, Derivatives hazard1) {
      Derivatives logSurvival = Derivatives.logSumExp(logP.minus(hazard0), logQ.minus(hazard1));
      // Where S is near 1, the value of -log S is computed from 1 - S, for relative accuracy.
      double failed =
          Math.exp(logP.value()) * CumulativeHazard.failureProbability(hazard0.value())
              + Math.exp(logQ.value()) * CumulativeHazard.failureProbability(hazard1.value());
      return logSurvival.composed(
          failed < 0.5 ? -Math.log1p(-failed) : -logSurvival.value(), -1, 0);
    }
  }
}
