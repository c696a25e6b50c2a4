package org.ageingtest.model.parametric;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.ShapeParameter;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Vectors;

/**
 * The equation g(θ, η) = 0, which says that an estimand of one unit has a given value. The function
 * g is the estimand's {@link Estimand#excessOver excess} over that value.
 *
 * @param designRow the vector whose product with the parameters is the unit's η
 */
record Constraint(
    CensoredLikelihood likelihood, Estimand estimand, double[] designRow, double value) {
  /**
   * The step of a numerical derivative, on a variable's natural scale. It is the fourth root of the
   * rounding error, which makes a second derivative as accurate as it can be.
   */
  private static final double STEP = 1e-4;

  /**
   * The derivatives of g at one point.
   *
   * @param gradient the gradient in all the parameters
   * @param localGradient the gradient in η and θ
   * @param localHessian the Hessian in η and θ
   */
  record Expansion(
      double[] gradient, double[] localGradient, double[][] localHessian, double[] designRow) {}

  /** Returns the constraint that gives the estimand the value that it has at a point. */
  static Constraint through(
      CensoredLikelihood likelihood, Estimand estimand, double[] designRow, double[] parameters) {
    Constraint any = new Constraint(likelihood, estimand, designRow, 0);
    return any.withValue(any.estimandAt(parameters));
  }

  Constraint withValue(double other) {
    return new Constraint(likelihood, estimand, designRow, other);
  }

  double estimandAt(double[] parameters) {
    return estimand.value(distribution(etaAndTheta(parameters)));
  }

  /** Returns g at a point. */
  double residual(double[] parameters) {
    return g(etaAndTheta(parameters));
  }

  /**
   * Differentiates g numerically. Each variable is moved by two offsets, on either side of the
   * point unless a bound is near, and a parabola is put through the three values.
   */
  Expansion expand(double[] parameters) {
    double[] local = etaAndTheta(parameters);
    int count = local.length;
    double centre = g(local);
    double[] gradient = new double[count];
    double[][] hessian = new double[count][count];
    double[] offsets = new double[count];
    double[] changes = new double[count];
    for (int i = 0; i < count; i++) {
      double[] pair = offsets(local, i);
      offsets[i] = pair[0];
      changes[i] = g(moved(local, i, pair[0])) - centre;
      double slope = changes[i] / pair[0];
      double otherSlope = (g(moved(local, i, pair[1])) - centre) / pair[1];
      hessian[i][i] = 2 * (slope - otherSlope) / (pair[0] - pair[1]);
      gradient[i] = slope - hessian[i][i] * pair[0] / 2;
      for (int j = 0; j < i; j++) {
        double both = g(moved(moved(local, i, offsets[i]), j, offsets[j])) - centre;
        hessian[i][j] = (both - changes[i] - changes[j]) / (offsets[i] * offsets[j]);
        hessian[j][i] = hessian[i][j];
      }
    }
    double[] full = Vectors.plus(new double[designRow.length], gradient[0], designRow);
    System.arraycopy(gradient, 1, full, likelihood.layout().shared(0), count - 1);
    return new Expansion(full, gradient, hessian, designRow);
  }

  /**
   * Moves a point along a line until it meets the constraint. This takes no pass over the data.
   *
   * @param direction one along which g increases, at a rate of about 1
   * @param standardError a rough standard error of g, which sets the accuracy that is needed
   * @return empty if the line does not meet the constraint nearby
   */
  Optional<double[]> restore(double[] point, double[] direction, double standardError) {
    double accuracy = 1e-6 * standardError;
    double residual = residual(point);
    if (Math.abs(residual) <= accuracy) {
      return Optional.of(point);
    }
    if (!Double.isFinite(residual + standardError)) {
      return Optional.empty();
    }
    ParameterSpace space = likelihood.space();
    DoubleUnaryOperator shortfall = length -> -residual(space.move(point, length, direction));
    double reach = 1000 * Math.abs(residual);
    double length = Search.root(shortfall, 0, Math.abs(residual), -reach, reach, accuracy);
    boolean met = Math.abs(shortfall.applyAsDouble(length)) <= 1000 * accuracy;
    return met ? Optional.of(space.move(point, length, direction)) : Optional.empty();
  }

  private double[] offsets(double[] local, int variable) {
    if (variable == Derivatives.ETA) {
      // A linear predictor far outside the data needs a longer step, to outweigh rounding error.
      double step = STEP * Math.max(1, Math.abs(local[variable]) / 10);
      return new double[] {step, -step};
    }
    ShapeParameter range = likelihood.space().ranges().get(variable - 1);
    double step = STEP * range.naturalScale(local[variable]);
    if (local[variable] + step > range.upper()) {
      return new double[] {-step, -2 * step};
    }
    return new double[] {step, local[variable] - step < range.lower() ? 2 * step : -step};
  }

  /** Returns η, and then θ. */
  private double[] etaAndTheta(double[] parameters) {
    double[] theta = likelihood.theta(parameters);
    double[] local = new double[1 + theta.length];
    local[Derivatives.ETA] = Vectors.dot(designRow, parameters);
    System.arraycopy(theta, 0, local, 1, theta.length);
    return local;
  }

  private double g(double[] local) {
    return estimand.excessOver(value, distribution(local));
  }

  private LifeDistribution distribution(double[] local) {
    return likelihood.distribution(Arrays.copyOfRange(local, 1, local.length), local[0]);
  }

  private static double[] moved(double[] local, int variable, double offset) {
    double[] moved = local.clone();
    moved[variable] += offset;
    return moved;
  }
}
