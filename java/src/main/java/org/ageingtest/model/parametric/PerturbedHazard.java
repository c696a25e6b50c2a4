package org.ageingtest.model.parametric;

import java.util.Arrays;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.model.family.HazardFunction;

/**
 * The alternative hypothesis of the {@link GoodnessOfFit} test: the fitted hazard h, multiplied by
 * exp(γ'w). It is evaluated at γ = 0, with its derivatives in γ. The terms w are functions of age
 * that are constant on each of the {@link AgeBins}. Variable j of each {@link Derivatives} here is
 * γ[j], and not η or θ:
 *
 * <ul>
 *   <li>the first terms w are the derivatives of log h in η and in each shape parameter. They
 *       reproduce the model's own scores, so that the test allows for estimating these;
 *   <li>the last two are v and v², as {@link GoodnessOfFit} defines them.
 * </ul>
 *
 * <p>Each w is its mean over the bin, weighted by the hazard. The cumulative hazard then has the
 * gradient ∫ w dH and the Hessian ∫ w w' dH, and the log hazard has the gradient w.
 */
final class PerturbedHazard implements HazardFunction {
  /** The number of terms beyond the model's own. */
  static final int ADDED_TERMS = 2;

  private final HazardFunction fitted;
  private final Derivatives fittedValue;
  private final double typicalEta;
  private final boolean proportional;
  private final double etaPerLogTime;

  /** The edges of the bins on the age scale. */
  private final double[] edges;

  /** For each bin: the cumulative hazard up to its start, and its increase for each unit of H. */
  private final Derivatives[] atStart;

  private final Derivatives[] perUnitHazard;
  private final Derivatives[] logHazards;

  private PerturbedHazard(ParametricFit fit, AgeBins bins, boolean linear) {
    double[] theta = fit.likelihood().theta(fit.estimate());
    fitted = fit.family().hazard(Derivatives.shapeVariables(theta));
    fittedValue = new Derivatives(1 + theta.length);
    typicalEta = bins.typical().eta();
    proportional = fit.family().proportionalHazards();
    etaPerLogTime = fit.family().etaPerLogTime(theta);
    edges = Arrays.stream(bins.edges()).map(fit.likelihood().scale()::apply).toArray();

    int variables = 1 + theta.length + ADDED_TERMS;
    atStart = new Derivatives[edges.length - 1];
    perUnitHazard = new Derivatives[atStart.length];
    logHazards = new Derivatives[atStart.length];
    Derivatives total = new Derivatives(variables);
    for (int bin = 0; bin < atStart.length; bin++) {
      fitted.cumulativeHazard(edges[bin], edges[bin + 1], typicalEta, fittedValue);
      double hazard = Math.max(0, fittedValue.value());
      Derivatives terms = meanTerms(total.value(), hazard, bins.medianHazard(), variables);
      // The factor on the hazard is exp(γ'w), or else 1 + γ'w.
      perUnitHazard[bin] = linear ? terms.plus(1) : terms.exp();
      logHazards[bin] = perUnitHazard[bin].log();
      atStart[bin] = total;
      total = total.plus(perUnitHazard[bin].times(hazard));
    }
  }

  /** Returns the hazard h exp(γ'w). */
  static PerturbedHazard multiplicative(ParametricFit fit, AgeBins bins) {
    return new PerturbedHazard(fit, bins, false);
  }

  /**
   * Returns the hazard h (1 + γ'w). It has the same score, but its cumulative hazard has no second
   * derivatives, so all its information comes from the failures.
   */
  static PerturbedHazard linear(ParametricFit fit, AgeBins bins) {
    return new PerturbedHazard(fit, bins, true);
  }

  @Override
  public void cumulativeHazard(double from, double to, double eta, Derivatives out) {
    double hazardRatio = proportional ? Math.exp(eta - typicalEta) : 1;
    double timeFactor = timeFactor(eta);
    out.setConstant(0);
    addFromAgeZero(to * timeFactor, hazardRatio, out);
    addFromAgeZero(from * timeFactor, -hazardRatio, out);
  }

  /** Writes only the derivatives. The value, which no score test needs, is 0. */
  @Override
  public void logHazard(double age, double eta, Derivatives out) {
    out.set(1, logHazards[bin(age * timeFactor(eta))]);
  }

  private void addFromAgeZero(double age, double factor, Derivatives out) {
    if (age > edges[0]) {
      int bin = bin(age);
      fitted.cumulativeHazard(edges[0], age, typicalEta, fittedValue);
      out.add(factor, atStart[bin]);
      out.add(factor * (fittedValue.value() - atStart[bin].value()), perUnitHazard[bin]);
    }
  }

  /** Returns the factor that converts a unit's ages to those of the typical unit. */
  private double timeFactor(double eta) {
    return proportional ? 1 : Math.exp((eta - typicalEta) / etaPerLogTime);
  }

  /** Returns the bin that contains an age, or that ends at it. */
  private int bin(double age) {
    int found = Arrays.binarySearch(edges, age);
    return Math.max(0, Math.min(atStart.length - 1, (found >= 0 ? found : ~found) - 1));
  }

  /**
   * Returns γ'w on the bin whose fitted cumulative hazard is in {@link #fittedValue}.
   *
   * @param before the cumulative hazard at the start of the bin
   * @param within the cumulative hazard of the bin
   */
  private Derivatives meanTerms(double before, double within, double median, int variables) {
    Derivatives terms = new Derivatives(variables);
    if (within > 0) {
      int own = variables - ADDED_TERMS;
      for (int i = 0; i < own; i++) {
        terms.addToTerm(Derivatives.gradientIndex(i), fittedValue.gradient(i) / within);
      }
      double from = before / median;
      double to = (before + within) / median;
      double width = within / median;
      terms.addToTerm(
          Derivatives.gradientIndex(own), (integralOfV(to) - integralOfV(from)) / width);
      terms.addToTerm(
          Derivatives.gradientIndex(own + 1),
          (integralOfVSquared(to) - integralOfVSquared(from)) / width);
    }
    return terms;
  }

  /** Returns the integral from 0 of v = x / (1 + x), where x = H / m. */
  private static double integralOfV(double x) {
    return x - Math.log1p(x);
  }

  /** Returns the integral from 0 of v². Near 0 the closed form is all rounding error. */
  private static double integralOfVSquared(double x) {
    return x < 1e-3 ? x * x * x * (1.0 / 3 - x / 2) : x - 2 * Math.log1p(x) + x / (1 + x);
  }
}
