package org.ageingtest.model.parametric;

import java.util.function.DoubleUnaryOperator;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.IncidentalParameterBias;
import org.ageingtest.model.family.AgeScale;
import org.ageingtest.model.family.ShapeParameter;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.StandardNormal;

/**
 * Inference about the one shape parameter of a family with proportional hazards: the Weibull shape,
 * or the Gompertz slope on its {@link AgeScale}. A larger value means more ageing.
 *
 * <p>Fitting many rates only ever overstates ageing, so only the lower side allows for the {@link
 * IncidentalParameterBias}. Unlike other estimands, the shape keeps one confidence limit when the
 * likelihood has no maximum.
 */
public final class ShapeProfile {
  private final ParametricFit fit;
  private final ShapeParameter range;

  /** Takes the fit of a family that has one shape parameter, and proportional hazards. */
  public ShapeProfile(ParametricFit fit) {
    this.fit = fit;
    range = fit.family().shapeParameters().get(0);
  }

  /** Returns the estimate. If the likelihood has no maximum, it is 0 or infinite. */
  public double estimate() {
    return switch (fit.status()) {
      case NO_MAXIMUM -> range.limit(fit.convergence().side());
      case NOT_CONVERGED -> Double.NaN;
      default -> fit.likelihood().theta(fit.estimate())[0];
    };
  }

  /** Returns the estimate with its confidence limits. */
  public Estimate limits(double level) {
    double z = StandardNormal.quantile((1 + level) / 2);
    IncidentalParameterBias bias = fit.frame().bias();
    if (!fit.status().hasEstimate()) {
      int side = fit.convergence().side();
      return new Estimate(
          estimate(),
          side > 0 ? shapeWithRoot(z + bias.firstOrderMargin()) : range.limit(-1),
          side < 0 ? shapeWithRoot(-z) : range.limit(1));
    }
    double[] noUnit = new double[fit.estimate().length];
    return fit.inference()
        .limits(life -> life.theta(0), noUnit, z + bias.secondOrderMargin(), z)
        .map(shape -> Math.max(range.limit(-1), shape));
  }

  /**
   * Returns the z statistic against a given shape: the signed root of the likelihood ratio, less
   * any part of it that the bias could explain. It is positive if the estimate is larger.
   */
  public double scoreAgainst(double shape) {
    double root = signedRoot(shape);
    return root > 0 ? Math.max(0, root - fit.frame().bias().firstOrderMargin()) : root;
  }

  /** Returns the shape at which the signed root has a given value, or the limit of the range. */
  double shapeWithRoot(double root) {
    // The search is on a scale on which 0 is a constant hazard, and the range is symmetric.
    DoubleUnaryOperator toShape =
        w -> range.clamp(range.lower() > 0 ? Math.exp(w) : 2 * Math.sinh(w));
    double end = Math.log(range.upper());
    double found =
        Search.root(w -> signedRoot(toShape.applyAsDouble(w)) - root, 0, 0.25, -end, end, 1e-7);
    return Math.abs(found) == end ? range.limit(found > 0 ? 1 : -1) : toShape.applyAsDouble(found);
  }

  private double signedRoot(double shape) {
    double loss =
        fit.logLikelihood() - KnownShapeFit.maximise(fit.likelihood(), shape).logLikelihood();
    return Math.signum(estimate() - shape) * Math.sqrt(2 * Math.max(0, loss));
  }
}
