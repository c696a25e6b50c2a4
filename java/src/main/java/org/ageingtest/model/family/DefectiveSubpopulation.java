package org.ageingtest.model.family;

import java.util.List;
import java.util.Optional;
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

  /** Returns the defective units, and the rest, whose hazard is 0. */
  @Override
  public List<Subpopulation> subpopulations(LifeDistribution life) {
    LifeDistribution defective =
        new LifeDistribution(
            Families.WEIBULL, life.scale(), new double[] {life.theta(0)}, life.eta());
    return List.of(
        new Subpopulation(Math.exp(life.theta(1)), defective),
        new Subpopulation(-Math.expm1(life.theta(1)), defective.withEta(Double.NEGATIVE_INFINITY)));
  }

  /** Unless p = 1, some units never fail. */
  @Override
  public Optional<FiniteMean> finiteMean() {
    return Optional.of(new FiniteMean(1, 0));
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
    return new Hazard(theta[0].value(), theta[1].value());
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

  /** A function of z and q = log p at one point, with its first and second derivatives. */
  private record FunctionOfZq(double value, double z, double q, double zz, double zq, double qq) {
    /** Adds a multiple of this to a function of η, k and q, by dz/dη = 1 and dz/dk = log t. */
    void addTo(Derivatives out, double sign, double logAge) {
      out.addInEta(sign * value, sign * z, sign * zz);
      out.addInFirstShape(sign * z * logAge, sign * zz * logAge, sign * zz * logAge * logAge);
      out.addToTerm(Derivatives.gradientIndex(2), sign * q);
      out.addToTerm(Derivatives.hessianIndex(2, 0), sign * zq);
      out.addToTerm(Derivatives.hessianIndex(2, 1), sign * zq * logAge);
      out.addToTerm(Derivatives.hessianIndex(2, 2), sign * qq);
    }
  }

  /**
   * The hazard at given k and p. Its derivatives are written out, as every default call fits it.
   */
  private static final class Hazard implements HazardFunction {
    /**
     * p is kept this far below 1. At p = 1 the derivatives in q would overflow at old ages, and the
     * fit could not tell whether to leave that bound.
     */
    private static final double LEAST_IMMUNE = 1e-12;

    private final double k;
    private final double logK;
    private final double logP;
    private final double p;

    /** The proportion 1 - p that never fail. */
    private final double immune;

    /** An exact failure asks for H and for h at one age, so the values there are remembered. */
    private double age = Double.NaN;

    private double eta;
    private double logAge;
    private double u;
    private FunctionOfZq cumulative;

    Hazard(double k, double logP) {
      this.k = k;
      this.logP = Math.min(logP, -LEAST_IMMUNE);
      logK = Math.log(k);
      p = Math.exp(this.logP);
      immune = -Math.expm1(this.logP);
    }

    @Override
    public void cumulativeHazard(double from, double to, double eta, Derivatives out) {
      out.setConstant(0);
      double uAtFrom = 0;
      if (from > 0) {
        moveTo(from, eta);
        cumulative.addTo(out, -1, logAge);
        uAtFrom = u;
      }
      if (to > 0) {
        moveTo(to, eta);
        cumulative.addTo(out, 1, logAge);
      }
      if (uAtFrom > 1) {
        // Where S has levelled off, H(to) - H(from) is all rounding error. So it is computed as
        // log(1 + drop / S(to)), where drop = S(from) - S(to).
        double drop = p * Math.exp(-uAtFrom) * CumulativeHazard.failureProbability(u - uAtFrom);
        double exact = drop > 0 ? Math.log1p(drop / (immune + p * Math.exp(-u))) : 0;
        out.addToTerm(0, -out.value());
        out.addToTerm(0, exact);
      }
    }

    /**
     * Returns H = -log S, where u = exp(z). Let a = p exp(-u) / S be the probability that a
     * survivor is defective, and o = (1 - S) / S the odds of having failed. Then
     *
     * <pre>
     *   dH/dz = a u,    da/dz = -a (1 - a) u,    dH/dq = o,    do/dq = o (1 + o).
     * </pre>
     */
    private FunctionOfZq minusLogSurvival() {
      double defectiveAndWorking = p * Math.exp(-u);
      double survival = immune + defectiveAndWorking;
      double failed = p * CumulativeHazard.failureProbability(u);
      double odds = failed / survival;
      // Once no defective unit is left, u may have overflowed, but the derivatives in z are 0.
      double slope = defectiveAndWorking > 0 ? u * defectiveAndWorking / survival : 0;
      double curvature = slope > 0 ? slope * (1 - u * immune / survival) : 0;
      double value =
          survival > 0.5 ? CumulativeHazard.ofFailureProbability(failed) : -Math.log(survival);
      return new FunctionOfZq(value, slope, odds, curvature, slope * (1 + odds), odds * (1 + odds));
    }

    /** Writes log h = log f + H, where the density is f = p (k / t) exp(z - exp(z)). */
    @Override
    public void logHazard(double age, double eta, Derivatives out) {
      moveTo(age, eta);
      double z = k * logAge + eta;
      out.setConstant(logK - logAge);
      out.addInFirstShape(1 / k, 0, -1 / (k * k));
      new FunctionOfZq(logP + z - u, 1 - u, 1, -u, 0, 0).addTo(out, 1, logAge);
      cumulative.addTo(out, 1, logAge);
    }

    private void moveTo(double newAge, double newEta) {
      if (newAge != age || newEta != eta) {
        age = newAge;
        eta = newEta;
        logAge = Math.log(age);
        u = Math.exp(k * logAge + eta);
        cumulative = minusLogSurvival();
      }
    }
  }
}
