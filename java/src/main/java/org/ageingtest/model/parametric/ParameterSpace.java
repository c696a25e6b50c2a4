package org.ageingtest.model.parametric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.model.family.ShapeParameter;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Predictors;

/**
 * Where the parameters may lie, and how far one step may move them. Only the shared parameters have
 * bounds.
 *
 * @param ranges the range of each shared parameter
 * @param fixed the positions of the parameters that keep their starting values
 */
record ParameterSpace(ParameterLayout layout, List<ShapeParameter> ranges, BitSet fixed) {
  /**
   * A step may change a shared parameter by this fraction of its natural scale. As it is below 1, a
   * positive parameter stays positive.
   */
  static final double TRUST_RADIUS = 0.75;

  /** Returns the space in which every parameter is free. */
  static ParameterSpace of(Predictors predictors, List<ShapeParameter> ranges) {
    return new ParameterSpace(new ParameterLayout(predictors, ranges.size()), ranges, new BitSet());
  }

  /** Returns this space with one more parameter fixed. */
  ParameterSpace fixing(int position) {
    BitSet more = (BitSet) fixed.clone();
    more.set(position);
    return new ParameterSpace(layout, ranges, more);
  }

  /** Returns the number of parameters that are estimated. */
  int dimension() {
    return layout.predictors().parameters() + ranges.size() - fixed.cardinality();
  }

  /** Returns -1 if shared parameter j is at its lower bound, 1 at its upper bound, and else 0. */
  int boundReached(double[] parameters, int j) {
    double value = parameters[layout.shared(j)];
    return value <= ranges.get(j).lower() ? -1 : value >= ranges.get(j).upper() ? 1 : 0;
  }

  /** Returns the first shared parameter that is at a bound which is no valid estimate, or -1. */
  int firstAtUnattainableBound(double[] parameters) {
    for (int j = 0; j < ranges.size(); j++) {
      int side = boundReached(parameters, j);
      if (side != 0 && !ranges.get(j).attainable(side) && !fixed.get(layout.shared(j))) {
        return j;
      }
    }
    return -1;
  }

  /** Returns the point at some length along a direction, with each parameter kept in its range. */
  double[] move(double[] from, double length, double[] direction) {
    double[] to = Vectors.plus(from, length, direction);
    for (int j = 0; j < ranges.size(); j++) {
      to[layout.shared(j)] = ranges.get(j).clamp(to[layout.shared(j)]);
    }
    return to;
  }

  /** Returns the length along a direction that just takes some parameter to one of its bounds. */
  double lengthToBound(double[] from, double[] direction) {
    double length = Double.POSITIVE_INFINITY;
    for (int j = 0; j < ranges.size(); j++) {
      double change = direction[layout.shared(j)];
      double bound = change > 0 ? ranges.get(j).upper() : ranges.get(j).lower();
      double room = bound - from[layout.shared(j)];
      if (change != 0 && room != 0) {
        // A little too far, so that rounding error cannot leave the parameter short of its bound.
        length = Math.min(length, room / change * (1 + 1e-12));
      }
    }
    return length;
  }

  /** Returns the greatest length along a direction that stays within the trust radius. */
  double trustedLength(double[] from, double[] direction) {
    double length = Double.POSITIVE_INFINITY;
    for (int j = 0; j < ranges.size(); j++) {
      length =
          Math.min(length, TRUST_RADIUS * scale(from, j) / Math.abs(direction[layout.shared(j)]));
    }
    return length;
  }

  /** Returns the natural scale of shared parameter j at a point. */
  double scale(double[] parameters, int j) {
    return ranges.get(j).naturalScale(parameters[layout.shared(j)]);
  }

  /**
   * Returns the weights w by which Σ w d² measures the size of a step d. It is the mean squared
   * change in the patterns' linear predictors, plus the squared change of each shared parameter on
   * its natural scale. Neither depends on the units of the data.
   */
  double[] metric(double[] parameters) {
    double[] weights = new double[layout.size()];
    double patterns = 0;
    for (int s = 0; s < layout.strata(); s++) {
      weights[layout.intercept(s)] = layout.predictors().livePatterns(s);
      patterns += layout.predictors().livePatterns(s);
    }
    Arrays.fill(weights, 0, layout.coefficients(), 1);
    Vectors.scale(weights, 0, weights.length, 1 / Math.max(1, patterns));
    for (int j = 0; j < ranges.size(); j++) {
      weights[layout.shared(j)] = 1 / (scale(parameters, j) * scale(parameters, j));
    }
    return weights;
  }
}
