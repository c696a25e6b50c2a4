package org.ageingtest.model.parametric;

import java.util.Arrays;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.model.family.HazardFunction;

/**
 * The fitted hazard h, multiplied by exp(γ'w), at γ = 0. The terms w are functions of age that are
 * constant on each of the {@link HazardCells}. The γ take the places of the local variables:
 *
 * <ul>
 *   <li>for η and each shape parameter, w is the derivative of log h in that variable;
 *   <li>for two more, w is v and v², as {@link GoodnessOfFit} defines them.
 * </ul>
 *
 * <p>Each w is its mean over the cell, weighted by the hazard. The cumulative hazard then has the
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

  /** The edges of the cells on the age scale. */
  private final double[] edges;

  /** For each cell: the cumulative hazard up to its start, and its increase for each unit of H. */
  private final Derivatives[] atStart;

  private final Derivatives[] perUnitHazard;
  private final Derivatives[] logHazards;

  private PerturbedHazard(ParametricFit fit, HazardCells cells, boolean linear) {
    double[] theta = fit.likelihood().theta(fit.estimate());
    fitted = fit.family().hazard(Derivatives.shapeVariables(theta));
    fittedValue = new Derivatives(1 + theta.length);
    typicalEta = cells.typical().eta();
    proportional = fit.family().proportionalHazards();
    etaPerLogTime = fit.family().etaPerLogTime(theta);
    edges = Arrays.stream(cells.edges()).map(fit.likelihood().scale()::apply).toArray();

    int variables = 1 + theta.length + ADDED_TERMS;
    atStart = new Derivatives[edges.length - 1];
    perUnitHazard = new Derivatives[atStart.length];
    logHazards = new Derivatives[atStart.length];
    Derivatives total = new Derivatives(variables);
    for (int cell = 0; cell < atStart.length; cell++) {
      fitted.cumulativeHazard(edges[cell], edges[cell + 1], typicalEta, fittedValue);
      double hazard = Math.max(0, fittedValue.value());
      Derivatives terms = meanTerms(total.value(), hazard, cells.medianHazard(), variables);
      // The factor on the hazard is exp(γ'w), or else 1 + γ'w.
      perUnitHazard[cell] = linear ? terms.plus(1) : terms.exp();
      logHazards[cell] = perUnitHazard[cell].log();
      atStart[cell] = total;
      total = total.plus(perUnitHazard[cell].times(hazard));
    }
  }

  /** Returns the hazard h exp(γ'w). */
  static PerturbedHazard multiplicative(ParametricFit fit, HazardCells cells) {
    return new PerturbedHazard(fit, cells, false);
  }

  /**
   * Returns the hazard h (1 + γ'w). It has the same score, but its cumulative hazard has no second
   * derivatives, so all its information comes from the failures.
   */
  static PerturbedHazard linear(ParametricFit fit, HazardCells cells) {
    return new PerturbedHazard(fit, cells, true);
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
    out.set(1, logHazards[cell(age * timeFactor(eta))]);
  }

  private void addFromAgeZero(double age, double factor, Derivatives out) {
    if (age > edges[0]) {
      int cell = cell(age);
      fitted.cumulativeHazard(edges[0], age, typicalEta, fittedValue);
      out.add(factor, atStart[cell]);
      out.add(factor * (fittedValue.value() - atStart[cell].value()), perUnitHazard[cell]);
    }
  }

  /** Returns the factor that converts a unit's ages to those of the typical unit. */
  private double timeFactor(double eta) {
    return proportional ? 1 : Math.exp((eta - typicalEta) / etaPerLogTime);
  }

  /** Returns the cell that contains an age, or that ends at it. */
  private int cell(double age) {
    int found = Arrays.binarySearch(edges, age);
    return Math.max(0, Math.min(atStart.length - 1, (found >= 0 ? found : ~found) - 1));
  }

  /**
   * Returns γ'w on the cell whose fitted cumulative hazard is in {@link #fittedValue}.
   *
   * @param before the cumulative hazard at the start of the cell
   * @param within the cumulative hazard of the cell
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
