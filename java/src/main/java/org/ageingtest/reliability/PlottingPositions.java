package org.ageingtest.reliability;

import java.util.stream.DoubleStream;
import org.ageingtest.nonparametric.ProductLimit;
import org.ageingtest.numeric.CumulativeHazard;

/**
 * The points of a probability plot: the nonparametric estimate of the proportion that has failed by
 * each recorded age. An exact failure stands at the middle of its step of the Kaplan-Meier curve
 * (Meeker and Escobar 1998, "Statistical Methods for Reliability Data", chapter 6). An interval
 * stands at its end.
 */
public record PlottingPositions(double[] age, double[] failed) {
  /**
   * A curve with more drops than this keeps a point only if its hazard has grown by a visible 2%.
   */
  private static final int ALL_KEPT = 300;

  private static final double VISIBLE_GROWTH = 1.02;

  /**
   * Takes the points from a curve.
   *
   * @param hazardRatio the factor on the curve's hazard
   * @param hazardBeforeEntry the cumulative hazard before observation began, which only a model
   *     gives
   */
  static PlottingPositions of(ProductLimit curve, double hazardRatio, double hazardBeforeEntry) {
    DoubleStream.Builder ages = DoubleStream.builder();
    DoubleStream.Builder proportions = DoubleStream.builder();
    double[] ends = curve.dropEnds();
    double hazard = hazardBeforeEntry;
    double lastKept = 0;
    for (int j = 0; j < ends.length; ) {
      double age = ends[j];
      boolean exact = curve.dropStarts()[j] == age;
      double step = 0;
      for (; j < ends.length && ends[j] == age; j++) {
        step += hazardRatio * curve.dropHazard().applyAsDouble(j);
      }
      double height = hazard + (exact ? ProductLimit.hazardOfHalfDrop(step) : step);
      if (ends.length <= ALL_KEPT || height >= lastKept * VISIBLE_GROWTH || j == ends.length) {
        ages.add(age);
        proportions.add(CumulativeHazard.failureProbability(height));
        lastKept = height;
      }
      // A lone unit that fails before others enter would end the curve for good. It gets the
      // Nelson-Aalen increment of 1.
      hazard += Double.isFinite(step) ? step : 1;
    }
    return new PlottingPositions(ages.build().toArray(), proportions.build().toArray());
  }
}
