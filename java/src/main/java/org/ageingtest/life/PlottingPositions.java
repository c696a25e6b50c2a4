package org.ageingtest.life;

import java.util.stream.DoubleStream;
import org.ageingtest.curve.Baseline;
import org.ageingtest.curve.HazardCurve;

/**
 * The points of a probability plot: the share that has failed by each age, with no model assumed.
 * An exact failure stands at the middle of its step of the Kaplan-Meier curve, or with weights, of
 * Breslow's (Meeker and Escobar 1998, "Statistical Methods for Reliability Data", chapter 6).
 * Inspections give the life table's shares.
 */
public record PlottingPositions(double[] age, double[] share) {
  /** Of more failures than this, a point is kept only if it has moved by a visible amount. */
  private static final int ALL_KEPT = 300;

  private static final double VISIBLE = 1.02;

  /**
   * What happened before the follow-up began is taken from the fitted model, as it was not seen.
   */
  public static PlottingPositions of(
      Baseline baseline, HazardCurve curve, HazardModels.Estimates models, Lives lives) {
    double hazard = Math.pow(models.from() / lives.scale().estimate(), models.weibull().estimate());
    DoubleStream.Builder ages = DoubleStream.builder();
    DoubleStream.Builder shares = DoubleStream.builder();
    if (curve.stepped()) {
      for (int b = 0; b < curve.hazard().length && !Double.isNaN(curve.hazard()[b]); b++) {
        hazard += curve.hazard()[b] * (curve.edges()[b + 1] - curve.edges()[b]);
        ages.add(curve.edges()[b + 1]);
        shares.add(-Math.expm1(-hazard));
      }
    } else {
      double[] steps = baseline.steps();
      int failures = baseline.ages().failureCount();
      double kept = 0;
      for (int j = 0; j < failures; j++) {
        double step = steps[j];
        double middle = hazard - Math.log1p(Math.expm1(-step) / 2);
        if (failures <= ALL_KEPT || middle >= kept * VISIBLE) {
          ages.add(baseline.ages().failure(j));
          shares.add(-Math.expm1(-middle));
          kept = middle;
        }
        // A lone unit that fails before others enter would end the curve for good.
        hazard += Double.isFinite(step) ? step : 1;
      }
    }
    return new PlottingPositions(ages.build().toArray(), shares.build().toArray());
  }
}
