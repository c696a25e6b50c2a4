package org.ageingtest.model.family;

import java.util.List;
import java.util.function.Supplier;

/**
 * A family in which log T has location μ and scale σ (Meeker and Escobar, "Statistical Methods for
 * Reliability Data", chapter 4). It is written in the standardised log age
 *
 * <pre>
 *   z = (log t - μ) / σ = k log t + η,    where k = 1 / σ and η = -μ / σ.
 * </pre>
 *
 * <p>If z has the cumulative hazard G and the hazard g = G', then
 *
 * <pre>
 *   H(t) = G(z),    log h(t) = log g(z) + log k - log t.
 * </pre>
 *
 * <p>A subclass gives G and log g. The parameters are k and η, and not μ and σ, because the log
 * likelihood is concave in these, if z has a log-concave density and there is no truncation
 * (Burridge 1981, "A note on maximum likelihood estimation for regression models using grouped
 * data"). Any maximum is then unique, and Newton's method with a line search finds it from any
 * start.
 */
abstract class LogLocationScale implements SurvivalFamily {
  /** A function of z at one point, with its first and second derivatives in z. */
  record FunctionOfZ(double value, double slope, double curvature) {}

  /** Returns G(z). */
  abstract FunctionOfZ standardCumulativeHazard(double z);

  /** Returns log g(z), given G(z). */
  abstract FunctionOfZ standardLogHazard(double z, FunctionOfZ cumulative);

  @Override
  public List<ShapeParameter> shapeParameters() {
    return List.of(ShapeParameter.INVERSE_SCALE);
  }

  @Override
  public HazardFunction hazard(Derivatives[] theta) {
    return new Hazard(theta[0].value());
  }

  @Override
  public List<Start> starts(Supplier<WeibullPilot> pilot) {
    return List.of(Start.nearConstantHazard(1));
  }

  @Override
  public List<Term> terms(LifeDistribution fitted) {
    return List.of(
        Term.intercept("(Intercept)", LogLocationScale::location), Term.logScale("Log(scale)", 0));
  }

  @Override
  public double etaPerLogTime(double[] theta) {
    return theta[0];
  }

  /** Returns μ, the logarithm of the age at which z = 0, in the data's unit. */
  static double location(LifeDistribution life) {
    return Math.log(life.scale().unit()) + life.logTimeShift();
  }

  /**
   * The hazard at one value of k. Its derivatives follow from dz/dη = 1 and dz/dk = log t. They are
   * written out, as these families are fitted to millions of rows.
   */
  private final class Hazard implements HazardFunction {
    private final double k;
    private final double logK;

    /** An exact failure asks for H and for h at one age, so log t and G(z) there are remembered. */
    private double age = Double.NaN;

    private double eta;
    private double logAge;
    private double cumulative;
    private double slope;
    private double curvature;

    Hazard(double k) {
      this.k = k;
      logK = Math.log(k);
    }

    @Override
    public void cumulativeHazard(double from, double to, double eta, Derivatives out) {
      out.setInEta(0, 0, 0);
      out.setInFirstShape(0, 0, 0);
      if (from > 0) {
        moveTo(from, eta);
        addCumulativeHazard(-1, out);
      }
      if (to > 0) {
        moveTo(to, eta);
        addCumulativeHazard(1, out);
      }
    }

    @Override
    public void logHazard(double age, double eta, Derivatives out) {
      moveTo(age, eta);
      FunctionOfZ logG =
          standardLogHazard(k * logAge + eta, new FunctionOfZ(cumulative, slope, curvature));
      out.setInEta(logG.value + logK - logAge, logG.slope, logG.curvature);
      out.setInFirstShape(
          logG.slope * logAge + 1 / k,
          logG.curvature * logAge,
          logG.curvature * logAge * logAge - 1 / (k * k));
    }

    /** Adds H(t) = G(z) at the remembered age, with a sign. */
    private void addCumulativeHazard(double sign, Derivatives out) {
      double first = sign * slope;
      double second = sign * curvature;
      out.addInEta(sign * cumulative, first, second);
      out.addInFirstShape(first * logAge, second * logAge, second * logAge * logAge);
    }

    private void moveTo(double newAge, double newEta) {
      if (newAge != age || newEta != eta) {
        logAge = newAge == age ? logAge : Math.log(newAge);
        age = newAge;
        eta = newEta;
        FunctionOfZ standard = standardCumulativeHazard(k * logAge + eta);
        cumulative = standard.value;
        slope = standard.slope;
        curvature = standard.curvature;
      }
    }
  }
}
