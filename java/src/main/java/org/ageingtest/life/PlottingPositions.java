package org.ageingtest.life;

import java.util.stream.DoubleStream;
import org.ageingtest.curve.ProductLimit;
import org.ageingtest.numeric.Chance;

/**
 * The points of a probability plot: the share that has failed by each recorded age, with no model
 * assumed. Exact failures stand at the middle of their step of the product-limit curve (Meeker and
 * Escobar 1998, "Statistical Methods for Reliability Data", chapter 6), and an interval at its end.
 */
public record PlottingPositions(double[] age, double[] share) {
  /** Of more drops than this, a point is kept only if it has moved by a visible amount. */
  private static final int ALL_KEPT = 300;

  private static final double VISIBLE = 1.02;

  /** The cumulative hazard before the follow-up began is the model's, as it was not seen. */
  static PlottingPositions of(ProductLimit curve, double factor, double before) {
    DoubleStream.Builder ages = DoubleStream.builder();
    DoubleStream.Builder shares = DoubleStream.builder();
    double[] to = curve.to();
    double hazard = before;
    double kept = 0;
    for (int j = 0; j < to.length; ) {
      double age = to[j];
      boolean exact = curve.from()[j] == age;
      double step = 0;
      for (; j < to.length && to[j] == age; j++) {
        step += factor * curve.hazard().applyAsDouble(j);
      }
      double height = hazard + (exact ? -Math.log1p(-Chance.of(step) / 2) : step);
      if (to.length <= ALL_KEPT || height >= kept * VISIBLE || j == to.length) {
        ages.add(age);
        shares.add(Chance.of(height));
        kept = height;
      }
      // A lone unit that fails before others enter would end the curve for good.
      hazard += Double.isFinite(step) ? step : 1;
    }
    return new PlottingPositions(ages.build().toArray(), shares.build().toArray());
  }
}
