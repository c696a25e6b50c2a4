package org.ageingtest.model.parametric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.ageingtest.Row;
import org.ageingtest.model.family.Families;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numerical derivatives of a constraint, against a cubic whose derivatives are known. */
class ConstraintTest {
  private static final CensoredLikelihood LIKELIHOOD =
      new CensoredLikelihood(
          ModelFrame.of(Row.of(Row.failed(1), Row.failed(2), Row.failed(4)), 1),
          Families.named("defective"));

  /** The parameters are k, log p and η. */
  private static final double[] UNIT = {0, 0, 1};

  /** It is defined only within the bounds of k and log p, as a real estimand may be. */
  private static final Estimand CUBIC =
      life -> {
        double k = life.theta(0);
        double q = life.theta(1);
        boolean inRange = k >= 0.005 && k <= 200 && q >= -25 && q <= 0;
        return inRange ? life.eta() * k + k * k * k + 3 * q * q - k * q : Double.NaN;
      };

  @ParameterizedTest
  @CsvSource({
    "2, -1, 0.5",
    "2, 0, 0.5",
    "2, -0.00005, 3",
    "0.005, -25, -1",
    "0.1, -24.999, 300",
    "200, -3, 1"
  })
  void theDerivativesAreRightInsideTheRangeAndAtItsBounds(double k, double q, double eta) {
    double[] at = {k, q, eta};
    Constraint.Expansion found = Constraint.through(LIKELIHOOD, CUBIC, UNIT, at).expand(at);
    // A parabola through points 1e-4 k apart misses a cubic's slope by at most 2e-8 k².
    assertArrayEquals(
        new double[] {eta + 3 * k * k - q, 6 * q - k, k}, found.gradient(), 1e-6 + 3e-8 * k * k);
    double[][] hessian = {{0, 1, 0}, {1, 6 * k, -1}, {0, -1, 6}};
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        // Rounding error is that of the function, divided by the two steps.
        double[] steps = {1e-4, 1e-4 * k, 1e-4};
        double rounding = 1e-15 * (1 + 3 * q * q + k * k * k + k * eta) / (steps[i] * steps[j]);
        assertEquals(hessian[i][j], found.localHessian()[i][j], rounding + 7e-4 * k);
      }
    }
  }

  @Test
  void aPointIsMovedBackOntoTheConstraintIfTheLineMeetsIt() {
    Constraint exponential = new Constraint(LIKELIHOOD, life -> Math.exp(life.eta()), UNIT, 2);
    double[] start = {1, -1, 0};
    assertArrayEquals(
        new double[] {1, -1, Math.log(2)},
        exponential.restore(start, UNIT, 0.01).orElseThrow(),
        1e-7);
    // Along this line the estimand changes a hundred times more slowly than was promised.
    assertEquals(
        Math.log(2),
        exponential.restore(start, new double[] {0, 0, 0.01}, 0.01).orElseThrow()[2],
        1e-7);
    assertTrue(exponential.withValue(-1).restore(start, UNIT, 0.01).isEmpty());
    assertTrue(exponential.withValue(1.001).restore(start, new double[3], 0.01).isEmpty());
    assertTrue(exponential.restore(start, UNIT, Double.NaN).isEmpty());
  }
}
