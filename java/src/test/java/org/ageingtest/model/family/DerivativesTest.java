package org.ageingtest.model.family;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.ToDoubleFunction;
import org.ageingtest.Calculus;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/** Automatic differentiation, against finite differences of the same formulas. */
class DerivativesTest {
  private static final double[] POINT = {0.3, -0.7, 1.2};
  private static final Derivatives X = Derivatives.variable(0, POINT[0]);
  private static final Derivatives Y = Derivatives.variable(1, POINT[1]);
  private static final Derivatives Z = Derivatives.variable(2, POINT[2]);

  static void assertDerivatives(ToDoubleFunction<double[]> f, double[] p, Derivatives found) {
    RealVector gradient = Calculus.gradient(f, p);
    RealMatrix information = Calculus.information(f, p);
    // The differences are good to 1e-8 of the third and fourth derivatives, and to 1e-8 from
    // rounding.
    double tolerance = 1e-5 * (1 + information.getNorm() + Math.abs(found.value()));
    assertEquals(f.applyAsDouble(p), found.value(), 1e-12 * (1 + Math.abs(found.value())));
    for (int i = 0; i < p.length; i++) {
      assertEquals(gradient.getEntry(i), found.gradient(i), tolerance);
      for (int j = 0; j < p.length; j++) {
        assertEquals(-information.getEntry(i, j), found.hessian(i, j), tolerance);
      }
    }
  }

  @Test
  void sumsProductsAndFunctionsFollowTheChainRule() {
    assertDerivatives(
        p -> Math.log(Math.exp(p[0] * p[1]) + 2 * p[2] * p[2] + 3) * (p[0] - p[2]),
        POINT,
        X.times(Y).exp().plus(Z.times(Z).times(2)).plus(3).log().times(X.minus(Z)));
  }

  @Test
  void logarithmsOfSumsOfExponentialsHaveEitherTermLarger() {
    Derivatives product = X.times(Y).times(Z);
    ToDoubleFunction<double[]> f = p -> Math.log(Math.exp(p[0] * p[1] * p[2]) + Math.exp(p[2]));
    assertDerivatives(f, POINT, Derivatives.logSumExp(product, Z));
    assertDerivatives(f, POINT, Derivatives.logSumExp(Z, product));
    assertDerivatives(p -> Math.log1p(Math.exp(p[0] * p[2])), POINT, X.times(Z).log1pExp());
  }

  @Test
  void hugeArgumentsDoNotOverflow() {
    assertEquals(1200, Z.times(1000).log1pExp().value());
    Derivatives vanishing = Z.times(1000).exp().times(-1);
    assertEquals(1, Derivatives.logSumExp(X, vanishing).gradient(0));
  }

  @Test
  void changesInPlaceLeaveNothingOfTheOldValue() {
    Derivatives out = X.times(Y).times(Z);
    out.set(2, X.times(X));
    assertDerivatives(p -> 2 * p[0] * p[0], POINT, out);
    out.scaleHessian(3);
    out.addToTerm(Derivatives.hessianIndex(2, 1), 5);
    assertEquals(12, out.hessian(0, 0));
    assertEquals(1.2, out.gradient(0));
    assertEquals(5, out.term(Derivatives.hessianIndex(1, 2)));
    out.setConstant(7);
    assertDerivatives(p -> 7, POINT, out);
  }
}
