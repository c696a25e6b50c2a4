package org.ageingtest.model.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.model.exponential.PoissonRegression;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.Start;
import org.ageingtest.model.family.WeibullPilot;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;

/** The points from which Newton's method starts. Most come from a Poisson regression. */
final class StartingValues {
  /** The observed fraction at which a rival to a maximum near 1 is sought. */
  private static final double SMALL_FRACTION = 0.3;

  private StartingValues() {}

  /**
   * Fits constant hazards, taking each time that lies in an interval to be at its middle. The rates
   * are per {@link Lifetimes#scale scaled} unit of time.
   */
  static PoissonRegression constantHazard(Lifetimes data, Predictors predictors) {
    return poisson(data, predictors, i -> (middle(data, i) - data.entry(i)) * data.scale());
  }

  /** Returns the parameters of each start that the likelihood's family asks for. */
  static List<double[]> of(
      CensoredLikelihood likelihood, List<Start> starts, Supplier<ParametricFit> weibull) {
    List<double[]> points = new ArrayList<>();
    for (Start start : starts) {
      points.add(
          start.basis() == Start.Basis.CONSTANT_HAZARD
              ? nearConstantHazard(likelihood, start.theta())
              : fromWeibull(likelihood, start, weibull.get()));
    }
    return points;
  }

  /** Returns the given shape parameters, with η the logarithm of each unit's constant hazard. */
  static double[] nearConstantHazard(CensoredLikelihood likelihood, double[] theta) {
    ModelFrame frame = likelihood.frame();
    double toAgeScale = frame.data().scale() * likelihood.scale().unit();
    return assemble(
        likelihood, frame.constantHazard(), Math.log(toAgeScale * frame.standIns()), theta);
  }

  /**
   * Returns the start for given shape parameters, in a family with proportional hazards. On the
   * scale of the baseline's cumulative hazard the lifetimes are exponential, so for exact times
   * this Poisson regression is already the maximum.
   */
  static double[] atGivenShape(CensoredLikelihood likelihood, double[] theta) {
    ModelFrame frame = likelihood.frame();
    if (theta.length == 0) {
      return nearConstantHazard(likelihood, theta);
    }
    Lifetimes data = frame.data();
    LifeDistribution baseline = likelihood.distribution(theta, 0);
    // A baseline whose hazard is at most 1 at the first and last times, so that it cannot overflow.
    double firstTime = data.time(data.firstRowFrom(0, i -> true));
    double eta = -Math.max(baseline.logHazard(firstTime), baseline.logHazard(data.last()));
    eta -= Math.log(likelihood.scale().unit());
    LifeDistribution bounded = baseline.withEta(eta);
    PoissonRegression fit =
        poisson(
            data,
            frame.predictors(),
            i -> bounded.cumulativeHazard(data.entry(i), middle(data, i)));
    return assemble(likelihood, fit.parameters(), eta + Math.log(frame.standIns()), theta);
  }

  /**
   * Returns a second start, if the likelihood may have a rival maximum at another observed fraction
   * c. That can happen when the family fits badly, and the data say little about c. One evaluation
   * on the far side of c's range shows whether the likelihood there is higher, or is rising away.
   */
  static Optional<double[]> otherObservedFraction(CensoredLikelihood likelihood, Maximum found) {
    if (!likelihood.estimatesWithdrawals() || !found.converged()) {
      return Optional.empty();
    }
    int position = likelihood.layout().denseSize() - 1;
    double[] start = found.point().parameters().clone();
    double side = likelihood.observedFraction(start) > 2 * SMALL_FRACTION ? -1 : 1;
    start[position] = side < 0 ? Math.log(SMALL_FRACTION) : 0;
    Evaluation there = likelihood.at(start);
    NewtonStep step = new NewtonStep(there, likelihood.space().fixing(position), Optional.empty());
    double shortfall = found.logLikelihood() - (there.logLikelihood() + step.decrement() / 2);
    // The slope of the profile likelihood is the score, after that step in the other parameters.
    double slope = there.score()[position];
    for (int i = 0; i < start.length; i++) {
      slope -= there.information().get(position, i) * step.direction()[i];
    }
    boolean mayRival = shortfall < 0 || side * slope > 0;
    return Optional.of(start).filter(any -> mayRival);
  }

  /** Summarises the Weibull fit for the families that start from it. */
  static WeibullPilot pilot(ParametricFit weibull) {
    CensoredLikelihood likelihood = weibull.likelihood();
    ModelFrame frame = likelihood.frame();
    Lifetimes data = frame.data();
    double[] estimate = weibull.estimate();
    double shape = likelihood.theta(estimate)[0];
    IntToDoubleFunction logHazard =
        i ->
            shape * Math.log(likelihood.scale().apply(middle(data, i)))
                + likelihood.layout().linearPredictor(estimate, data.pattern(i));
    IntPredicate included = i -> frame.predictors().isLive(data.pattern(i));
    return new WeibullPilot(
        shape,
        estimate[likelihood.layout().intercept(frame.largestStratum())],
        FailureQuantiles.of(data, included, logHazard),
        IntStream.range(0, data.rows())
            .filter(included)
            .mapToDouble(logHazard)
            .max()
            .orElseThrow());
  }

  private static double[] fromWeibull(
      CensoredLikelihood likelihood, Start start, ParametricFit weibull) {
    ParameterLayout regression = new ParameterLayout(likelihood.frame().predictors(), 0);
    double[] linear = regression.convert(weibull.estimate(), weibull.likelihood().layout());
    Vectors.scale(linear, 0, linear.length, start.etaFactor());
    return assemble(likelihood, linear, start.etaShift(), start.theta());
  }

  /**
   * Joins the parts of a parameter vector. The observed fraction of the last interval, if it is a
   * parameter, starts at 1.
   *
   * @param linear the coefficients and then the intercepts
   * @param shift is added to each intercept
   */
  private static double[] assemble(
      CensoredLikelihood likelihood, double[] linear, double shift, double[] theta) {
    ParameterLayout layout = likelihood.layout();
    double[] parameters = layout.convert(linear, new ParameterLayout(layout.predictors(), 0));
    System.arraycopy(theta, 0, parameters, layout.shared(0), theta.length);
    for (int s = 0; s < layout.strata(); s++) {
      parameters[layout.intercept(s)] += shift;
    }
    return parameters;
  }

  /** A start need not be a maximum, so this does not ask whether the regression found one. */
  private static PoissonRegression poisson(
      Lifetimes data, Predictors predictors, IntToDoubleFunction exposure) {
    PoissonRegression regression = new PoissonRegression(predictors);
    for (int i = 0; i < data.rows(); i++) {
      if (predictors.isLive(data.pattern(i))) {
        regression.add(
            data.pattern(i), data.count(i), data.failed(i) ? 1 : 0, exposure.applyAsDouble(i));
      }
    }
    regression.fit();
    return regression;
  }

  private static double middle(Lifetimes data, int row) {
    return data.lower(row) / 2 + data.time(row) / 2;
  }
}
