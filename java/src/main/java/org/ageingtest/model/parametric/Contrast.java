package org.ageingtest.model.parametric;

import java.util.Optional;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.numeric.Vectors;

/**
 * The difference between two units' linear predictors, on the scale of log time.
 *
 * @param designRow the difference of their design rows, multiplied by {@code scale}
 * @param scale a power of two that brings the row's entries near 1, whatever the covariates' units
 */
record Contrast(ParametricFit fit, double[] designRow, double scale) {
  /** Returns the contrast of a difference in covariates; empty if it is not estimable. */
  static Optional<Contrast> of(ParametricFit fit, CovariateProfile difference) {
    return fit.designRow(difference)
        .map(
            row -> {
              double scale = Vectors.scaleFor(Vectors.largestMagnitude(row));
              return new Contrast(fit, Vectors.plus(new double[row.length], scale, row), scale);
            });
  }

  /** Returns the constraint that holds the scaled contrast at its estimate. */
  Constraint atEstimate() {
    return Constraint.through(
        fit.likelihood(), LifeDistribution::logTimeShift, designRow, fit.estimate());
  }

  /** Returns the contrast, with its limits at the normal quantile z and the fit's bias margin. */
  Estimate limits(double z) {
    double root = z + fit.biasMargin();
    return fit.inference()
        .limits(LifeDistribution::logTimeShift, designRow, root, root)
        .map(this::unscale);
  }

  double unscale(double scaled) {
    return scaled / scale;
  }
}
