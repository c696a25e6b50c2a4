package org.ageingtest.model.parametric;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.model.ArrowheadMatrix;
import org.ageingtest.model.ArrowheadSolver;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.model.family.HazardFunction;
import org.ageingtest.numeric.BandMatrix;
import org.ageingtest.numeric.SpecialFunctions;
import org.ageingtest.numeric.Vectors;

/**
 * The score test that a fitted hazard cannot be improved by two smooth terms. It is a smooth test
 * in the manner of Neyman, against the alternative
 *
 * <pre>
 *   h(t) exp(γ₁ v + γ₂ v²),    where v = H(t) / (H(t) + m).
 * </pre>
 *
 * <p>H is the fitted cumulative hazard of a unit with the mean linear predictor, and m is its
 * median at the failures. If covariates rescale time, each unit's ages are first converted to that
 * unit's. The choice of v is our own. As v is bounded, no single late failure decides the test. The
 * alternative is a {@link PerturbedHazard}, whose score and information come from the same {@link
 * RowLikelihood} as the fit's. The test checks the shape of the hazard, and not the form of the
 * covariates.
 */
final class GoodnessOfFit {
  private static final int ADDED_TERMS = PerturbedHazard.ADDED_TERMS;

  /**
   * The observed information is J = A + B. A comes from the survival terms -H of the likelihood,
   * and B from the failure terms, where it is minus the missing information of the intervals. If
   * intervals overlap, B is noisy, and the test would reject too often. So with d failures it uses
   * A + B d / (d + this). The number is empirical: a larger one makes small samples more
   * conservative.
   */
  private static final double STEADYING_FAILURES = 5;

  private final ParametricFit fit;
  private final WithdrawalParameters withdrawals;
  private final ParameterLayout layout;
  private final double[] parameters;

  private GoodnessOfFit(ParametricFit fit) {
    this.fit = fit;
    withdrawals = fit.inference().withdrawals();
    int sharedCount = fit.family().shapeParameters().size() + ADDED_TERMS;
    layout = new ParameterLayout(fit.frame().predictors(), sharedCount);
    // Only the linear predictors are read from these. The perturbed hazard holds the rest.
    parameters = layout.convert(fit.estimate(), fit.likelihood().layout());
  }

  /** Returns the p-value; empty if the failures were seen at too few ages for any test. */
  static Optional<Double> pValue(ParametricFit fit) {
    return fit.frame().predictors().strata() == 0
        ? Optional.empty()
        : new GoodnessOfFit(fit).test();
  }

  private Optional<Double> test() {
    AgeBins bins = AgeBins.of(fit);
    RowLikelihood rows = rowLikelihood(PerturbedHazard.multiplicative(fit, bins));
    if (!bins.intervalsOverlap()) {
      RowSum observed = sum(rows::evaluate);
      return scoreTest(observed.information(), observed.score());
    }
    double failures = fit.frame().data().failures();
    Derivatives survival = new Derivatives(1 + layout.sharedCount());
    RowSum steadied =
        sum(
            (row, eta, out) -> {
              out.setConstant(0);
              rows.addFailureTerm(row, eta, out);
              out.scaleHessian(failures / (failures + STEADYING_FAILURES));
              rows.survivalTerm(row, eta, survival);
              out.add(1, survival);
            });
    // The test must also reject with a second estimate of the information, from the failures alone.
    RowLikelihood linear = rowLikelihood(PerturbedHazard.linear(fit, bins));
    RowSum ofFailures =
        sum(
            (row, eta, out) -> {
              out.setConstant(0);
              linear.addFailureTerm(row, eta, out);
            });
    return Stream.of(steadied, ofFailures)
        .flatMap(one -> scoreTest(one.information(), steadied.score()).stream())
        .max(Double::compare);
  }

  private RowLikelihood rowLikelihood(HazardFunction function) {
    RowHazard hazard =
        new RowHazard(
            fit.frame(),
            function,
            fit.likelihood().scale(),
            layout.sharedCount(),
            withdrawals.observedFraction(),
            /* fractionIsVariable= */ false);
    return new RowLikelihood(
        fit.frame(),
        hazard,
        1 + layout.sharedCount(),
        withdrawals.probabilities(),
        Optional.empty());
  }

  private RowSum sum(RowSum.RowFunction function) {
    return RowSum.of(fit.frame(), layout, parameters, function, Optional.empty());
  }

  /**
   * Returns the p-value of s' J⁻¹ s for all the terms, less that for the model's own. An added term
   * that the others already span has a pivot of 0, and gives no degree of freedom.
   */
  private static Optional<Double> scoreTest(ArrowheadMatrix information, double[] score) {
    ArrowheadSolver.ReducedSystem system = ArrowheadSolver.eliminateIntercepts(information, score);
    int size = system.vector().length;
    BandMatrix cholesky = system.matrix();
    cholesky.factor();
    double[] whitened = new double[size];
    cholesky.whiten(system.vector(), whitened);
    double statistic = Vectors.dot(whitened, whitened, size - ADDED_TERMS, size);
    long degreesOfFreedom =
        IntStream.range(size - ADDED_TERMS, size).filter(i -> cholesky.get(i, i) > 0).count();
    return degreesOfFreedom > 0 && Double.isFinite(statistic)
        ? Optional.of(SpecialFunctions.chiSquaredUpperTail((double) degreesOfFreedom, statistic))
        : Optional.empty();
  }
}
