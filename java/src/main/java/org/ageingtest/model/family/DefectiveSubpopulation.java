package org.ageingtest.model.family;

import java.util.List;
import java.util.function.Supplier;
import org.ageingtest.numeric.CumulativeHazard;

/**
 * The defective-subpopulation model, also called the limited failure population or mixture cure
 * model (Meeker and Escobar, "Statistical Methods for Reliability Data", section 11.5). A
 * proportion p of the units have Weibull lifetimes, and the rest never fail:
 *
 * <pre>
 *   S(t) = 1 - p + p exp(-exp(z)),    z = k log t + η.
 * </pre>
 *
 * <p>The shape parameters are k and log p. While few units have failed, the data show only the
 * product p exp(η), so the likelihood has a ridge, which is straight in log p and η. At p = 1 this
 * is the Weibull distribution.
 */
final class DefectiveSubpopulation implements SurvivalFamily {
  /** The lower bound is a proportion of 1e-11, less than one unit of the largest data set. */
  private static final ShapeParameter LOG_PROPORTION = new ShapeParameter(-25, 0, false, true);

  /**
   * One start supposes that the observed failures are this fraction of all that will ever occur.
   */
  private static final double FRACTION_SEEN = 0.9;

  @Override
  public String name() {
    return "defective";
  }

  @Override
  public String description() {
    return "Weibull in a defective subpopulation";
  }

  @Override
  public List<ShapeParameter> shapeParameters() {
    return List.of(ShapeParameter.INVERSE_SCALE, LOG_PROPORTION);
  }

  @Override
  public HazardFunction hazard(Derivatives[] theta) {
    return new Hazard(theta[0], theta[1]);
  }

  /** Starts from the Weibull fit, and from a subpopulation that has nearly all failed. */
  @Override
  public List<Start> starts(Supplier<WeibullPilot> supplier) {
    WeibullPilot pilot = supplier.get();
    double failed = CumulativeHazard.failureProbability(Math.exp(pilot.atFailure(1)));
    double logP = LOG_PROPORTION.clamp(Math.log(Math.min(FRACTION_SEEN, failed / FRACTION_SEEN)));
    return List.of(
        new Start(new double[] {pilot.shape(), 0}, Start.Basis.WEIBULL, 1, 0),
        new Start(new double[] {pilot.shape(), logP}, Start.Basis.WEIBULL, 1, -logP));
  }

  @Override
  public List<Term> terms(LifeDistribution fitted) {
    return List.of(
        Term.intercept("(Intercept)", LogLocationScale::location),
        Term.logScale("Log(scale)", 0),
        Term.ofShape("proportion", 1, logP -> Math.min(1, Math.exp(logP))));
  }

  @Override
  public double etaPerLogTime(double[] theta) {
    return theta[0];
  }

  @Override
  public boolean regular() {
    return false;
  }

  @Override
  public boolean extendsWeibull() {
    return true;
  }

  private static final class Hazard extends HazardFormulas {
    private final Derivatives k;
    private final Derivatives logK;
    private final Derivatives logP;

    /** The proportion 1 - p that never fail. */
    private final Derivatives immune;

    Hazard(Derivatives k, Derivatives logP) {
      this.k = k;
      this.logP = logP;
      logK = k.log();
      double p = Math.exp(logP.value());
      immune = logP.composed(-Math.expm1(logP.value()), -p, -p);
    }

    @Override
    Derivatives cumulativeHazardAt(double logAge, Derivatives eta) {
      Derivatives weibullHazard = k.times(logAge).plus(eta).exp();
      Derivatives defectiveAndWorking = logP.minus(weibullHazard).exp();
      // Where that term underflows, its derivatives may be NaN, so it is left out.
      Derivatives survival =
          defectiveAndWorking.value() > 0 ? immune.plus(defectiveAndWorking) : immune;
      // Where S is near 1, the value of -log S is computed from 1 - S, for relative accuracy.
      double s = survival.value();
      double failed =
          Math.exp(logP.value()) * CumulativeHazard.failureProbability(weibullHazard.value());
      return survival.composed(s > 0.5 ? -Math.log1p(-failed) : -Math.log(s), -1 / s, 1 / (s * s));
    }

    /** Returns log(t h(t)) = log(t f(t)) + H(t), where t f(t) = p k exp(z - exp(z)). */
    @Override
    Derivatives logHazardOfLogAge(double logAge, Derivatives eta) {
      Derivatives z = k.times(logAge).plus(eta);
      Derivatives logDensity = logK.plus(z).minus(z.exp()).plus(logP);
      return logDensity.plus(cumulativeHazardAt(logAge, eta));
    }
  }
}
