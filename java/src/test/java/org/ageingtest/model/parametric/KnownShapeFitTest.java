package org.ageingtest.model.parametric;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.ageingtest.Row;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.junit.jupiter.api.Test;

class KnownShapeFitTest {
  /** Returns the 90% interval for the cumulative hazard up to age 1, under a Weibull shape. */
  private static Estimate rate(double shape, double standIns, Row... rows) {
    ModelFrame frame = ModelFrame.of(Row.of(rows), standIns);
    KnownShapeFit fit = new KnownShapeFit(frame, Families.WEIBULL, shape);
    double baseline = fit.distribution(0).cumulativeHazard(0, 1);
    return fit.linearPredictor(frame.typicalUnit(), 0.9)
        .orElseThrow()
        .map(eta -> Math.exp(eta) * baseline);
  }

  @Test
  void theLimitsAreThoseOfWeibayes() {
    // Chi-squared has the 95% points 5.9915 on 2 degrees of freedom, and 9.4877 on 4. Its 5% point
    // on 2 is 0.10259. The squared ages sum to 20, then to 29, and then to 25.
    Estimate none = rate(2, 1, censored(2).times(5));
    assertEquals(List.of(0.0, 0.0), List.of(none.estimate(), none.low()));
    assertEquals(5.9915 / 2 / 20, none.high(), 1e-5);
    Estimate one = rate(2, 1, failed(3), censored(4), censored(2));
    assertEquals(1 / 29.0, one.estimate(), 1e-9);
    assertEquals(0.10259 / 2 / 29, one.low(), 1e-6);
    assertEquals(9.4877 / 2 / 29, one.high(), 1e-5);
    // A test that ends at its failure has two degrees of freedom fewer.
    assertEquals(5.9915 / 2 / 25, rate(2, 1, failed(4), censored(3)).high(), 1e-5);
  }

  @Test
  void standInsDescribeOneRealUnit() {
    assertEquals(5.9915 / 2 / 4, rate(2, 1000, censored(2).times(1000)).high(), 1e-4);
    Estimate two = rate(1, 1e6, failed(1).times(2), censored(4).times(1_000_000));
    assertEquals(0.5, two.estimate(), 1e-6);
  }

  @Test
  void aVerySteepShapeAcrossStrataHasTheClosedForm() {
    Row[] rows = {failed(2), censored(2.02), failed(1).in(1), failed(1.01).in(1)};
    KnownShapeFit fit = new KnownShapeFit(ModelFrame.of(Row.of(rows), 1), Families.WEIBULL, 60);
    for (int s = 0; s < 2; s++) {
      CovariateProfile unit = new CovariateProfile(new double[0], new double[] {1 - s, s});
      double eta = fit.linearPredictor(unit, 0.9).orElseThrow().estimate();
      assertEquals(
          (1 + s) / (1 + Math.pow(1.01, 60)),
          fit.distribution(eta).cumulativeHazard(0, 2 - s),
          1e-6);
    }
  }

  @Test
  void aStratumWithoutFailuresHasNoEstimate() {
    ModelFrame frame = ModelFrame.of(Row.of(failed(2), failed(3), censored(4).in(1)), 1);
    CovariateProfile unit = new CovariateProfile(new double[0], new double[] {0, 1});
    assertTrue(new KnownShapeFit(frame, Families.EXPONENTIAL).linearPredictor(unit, 0.9).isEmpty());
  }
}
