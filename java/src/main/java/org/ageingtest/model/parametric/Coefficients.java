package org.ageingtest.model.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Term;
import org.ageingtest.model.parametric.Convergence.Status;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.sample.Covariates;

/**
 * The parameters of a fit as R's {@code survreg()} reports them: the intercept, the coefficient of
 * each covariate on the scale of log time, and the family's other {@link Term terms}.
 *
 * <p>The intercept is that of a unit whose covariates are all 0. With strata, it is averaged over
 * them as the units are. A parameter that is not estimable is NaN.
 */
public final class Coefficients {
  /** The relative step of the numerical derivative that converts a covariance to reported terms. */
  private static final double STEP = 1e-6;

  private final ParametricFit fit;
  private final List<String> termNames = new ArrayList<>();
  private final List<Optional<Parameter>> parameters = new ArrayList<>();

  /** One parameter: an estimand at its estimate, and the function that gives the reported value. */
  private record Parameter(Constraint atEstimate, DoubleUnaryOperator toReported) {
    double value() {
      return toReported.applyAsDouble(atEstimate.value());
    }

    /** Returns the derivative of the reported value in the estimand. */
    double slope() {
      double x = atEstimate.value();
      double step = STEP * Math.max(1, Math.abs(x));
      return (toReported.applyAsDouble(x + step) - toReported.applyAsDouble(x - step)) / (2 * step);
    }
  }

  public Coefficients(ParametricFit fit) {
    this.fit = fit;
    Covariates all = fit.frame().data().covariates();
    CovariateProfile atZero =
        new CovariateProfile(new double[all.columns().length], fit.frame().typicalUnit().strata());
    Optional<double[]> noUnit = Optional.of(new double[fit.estimate().length]);
    for (Term term : fit.family().terms(fit.typicalDistribution())) {
      termNames.add(term.name());
      Estimand estimand = term.estimand()::applyAsDouble;
      parameters.add(
          (term.isIntercept() ? fit.designRow(atZero) : noUnit)
              .map(row -> Constraint.through(fit.likelihood(), estimand, row, fit.estimate()))
              .map(atEstimate -> new Parameter(atEstimate, term.toReported())));
    }
    for (int j = 0; j < all.columns().length; j++) {
      parameters.add(
          1 + j,
          Contrast.of(fit, CovariateProfile.unitIncrease(j, all))
              .map(contrast -> new Parameter(contrast.atEstimate(), contrast::unscale)));
    }
    if (fit.status() != Status.CONVERGED && fit.status() != Status.AT_BOUNDARY) {
      Collections.fill(parameters, Optional.empty());
    }
  }

  /**
   * Returns the names of the family's terms. The covariates come between the first and the rest.
   */
  public List<String> termNames() {
    return termNames;
  }

  public List<Double> estimates() {
    return parameters.stream().map(one -> one.map(Parameter::value).orElse(Double.NaN)).toList();
  }

  /** Returns each parameter with the confidence limits of its profile likelihood. */
  public List<Estimate> limits(double level) {
    double z = StandardNormal.quantile((1 + level) / 2) + fit.biasMargin();
    Function<Parameter, Estimate> limits =
        one ->
            fit.inference()
                .limits(one.atEstimate.estimand(), one.atEstimate.designRow(), z, z)
                .map(one.toReported);
    return parameters.stream().map(one -> one.map(limits).orElse(Estimate.UNKNOWN)).toList();
  }

  /**
   * Returns the inverse of the observed information, row by row. A parameter that lies at a bound
   * has no variance, and its entries are NaN.
   */
  public double[] covariance() {
    int size = parameters.size();
    double[] covariance = new double[size * size];
    Arrays.fill(covariance, Double.NaN);
    int[] known = IntStream.range(0, size).filter(i -> parameters.get(i).isPresent()).toArray();
    if (known.length == 0) {
      return covariance;
    }
    List<Parameter> estimable = parameters.stream().flatMap(Optional::stream).toList();
    double[][] ofEstimands =
        fit.inference().covariance(estimable.stream().map(Parameter::atEstimate).toList());
    for (int a = 0; a < known.length; a++) {
      for (int b = 0; b < known.length; b++) {
        if (ofEstimands[a][a] > 0 && ofEstimands[b][b] > 0) {
          covariance[known[a] * size + known[b]] =
              ofEstimands[a][b] * estimable.get(a).slope() * estimable.get(b).slope();
        }
      }
    }
    return covariance;
  }
}
