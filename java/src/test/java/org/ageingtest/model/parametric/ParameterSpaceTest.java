package org.ageingtest.model.parametric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.ageingtest.Row;
import org.ageingtest.model.family.ShapeParameter;
import org.ageingtest.sample.Predictors;
import org.junit.jupiter.api.Test;

/** The bounds and the step lengths of the parameters, worked by hand. */
class ParameterSpaceTest {
  /** The parameters are a coefficient, k in (0.5, 8), q in [-3, 0], and two intercepts. */
  private static final ParameterSpace SPACE =
      ParameterSpace.of(
          Predictors.of(Row.of(Studies.MOTORS)),
          List.of(ShapeParameter.open(0.5, 8), ShapeParameter.closed(-3, 0)));

  private static double[] at(double k, double q) {
    return new double[] {7, k, q, 7, 7};
  }

  @Test
  void aMoveStopsAtTheFirstBoundThatItMeets() {
    assertEquals(3, SPACE.lengthToBound(at(2, -1), at(2, 0)), 1e-9);
    assertEquals(0.5, SPACE.lengthToBound(at(2, -1), at(2, -4)), 1e-9);
    assertEquals(0.75, SPACE.lengthToBound(at(2, -1), at(-2, 0.5)), 1e-9);
    assertEquals(Double.POSITIVE_INFINITY, SPACE.lengthToBound(at(2, 0), at(0, 1)));
    double[] direction = at(0.3, -0.7);
    double[] end = SPACE.move(at(2, -0.1), SPACE.lengthToBound(at(2, -0.1), direction), direction);
    assertEquals(List.of(0, -1), List.of(SPACE.boundReached(end, 0), SPACE.boundReached(end, 1)));
  }

  @Test
  void onlyAnOpenBoundOfAFreeParameterIsUnattainable() {
    assertEquals(-1, SPACE.firstAtUnattainableBound(at(2, 0)));
    assertEquals(0, SPACE.firstAtUnattainableBound(at(8, -1)));
    assertEquals(0, SPACE.firstAtUnattainableBound(at(0.5, -1)));
    assertEquals(-1, SPACE.fixing(1).firstAtUnattainableBound(at(8, -1)));
    assertEquals(List.of(5, 4), List.of(SPACE.dimension(), SPACE.fixing(1).dimension()));
  }

  @Test
  void stepsAreMeasuredOnEachParametersNaturalScale() {
    double scaleOfQ = SPACE.ranges().get(1).naturalScale(-2);
    assertEquals(0.75 * 4 / 2, SPACE.trustedLength(at(4, -1), at(-2, 0.1)), 1e-12);
    assertEquals(0.75 * scaleOfQ / 5, SPACE.trustedLength(at(4, -2), at(0.1, 5)), 1e-12);
    assertArrayEquals(
        new double[] {0.25, 1 / 16.0, 1 / (scaleOfQ * scaleOfQ), 0.5, 0.5},
        SPACE.metric(at(4, -2)),
        1e-12);
  }
}
