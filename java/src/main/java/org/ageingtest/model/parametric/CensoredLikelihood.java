package org.ageingtest.model.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.model.family.AgeScale;
import org.ageingtest.model.family.Derivatives;
import org.ageingtest.model.family.HazardFunction;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.ShapeParameter;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.sample.Lifetimes;

/**
 * The log likelihood of censored and truncated lifetimes under one family: the sum of each unit's
 * {@link RowLikelihood}. It holds no state, so threads may share it.
 *
 * <p>Its parameters follow a {@link ParameterLayout}. The shared ones are the family's shape
 * parameters θ, and then log c if the {@link WithdrawalModel} is being estimated. That model's
 * probabilities π may number thousands, so each evaluation maximises over them.
 */
final class CensoredLikelihood {
  private final ModelFrame frame;
  private final SurvivalFamily family;
  private final AgeScale scale;
  private final int shapeCount;

  /** Empty if c and π are estimated. */
  private final Optional<WithdrawalParameters> knownWithdrawals;

  private final ParameterSpace space;

  /** The part of the log likelihood that depends on no parameter. */
  private final double constant;

  /** Makes the likelihood in which the withdrawal model, if there is one, is estimated. */
  CensoredLikelihood(ModelFrame frame, SurvivalFamily family) {
    this(
        frame,
        family,
        family.ageScale(frame.data()),
        frame.withdrawals().applies()
            ? Optional.empty()
            : Optional.of(frame.withdrawals().observedToTheEnd()));
  }

  private CensoredLikelihood(
      ModelFrame frame,
      SurvivalFamily family,
      AgeScale scale,
      Optional<WithdrawalParameters> knownWithdrawals) {
    this.frame = frame;
    this.family = family;
    this.scale = scale;
    this.knownWithdrawals = knownWithdrawals;
    shapeCount = family.shapeParameters().size();
    List<ShapeParameter> shared = new ArrayList<>(family.shapeParameters());
    if (knownWithdrawals.isEmpty()) {
      shared.add(WithdrawalModel.LOG_FRACTION);
    }
    ParameterSpace all = ParameterSpace.of(frame.predictors(), shared);
    space =
        family.hasOwnIntercept() ? all.fixing(all.layout().intercept(frame.largestStratum())) : all;

    // The rows give densities per unit of the age scale, which this converts to the data's unit.
    // Any one of N stand-in units may fail in an interval, so each such failure adds log N.
    Lifetimes data = frame.data();
    IntPredicate counted = i -> data.failed(i) && frame.predictors().isLive(data.pattern(i));
    int inIntervals = data.units(counted.and(data::intervalCensored));
    int exact = data.units(counted) - inIntervals;
    constant = inIntervals * Math.log(frame.standIns()) - exact * Math.log(scale.unit());
  }

  /** Returns the likelihood in which the withdrawal model has known parameters. */
  CensoredLikelihood holding(WithdrawalParameters known) {
    return estimatesWithdrawals()
        ? new CensoredLikelihood(frame, family, scale, Optional.of(known))
        : this;
  }

  ModelFrame frame() {
    return frame;
  }

  SurvivalFamily family() {
    return family;
  }

  AgeScale scale() {
    return scale;
  }

  ParameterSpace space() {
    return space;
  }

  ParameterLayout layout() {
    return space.layout();
  }

  boolean estimatesWithdrawals() {
    return knownWithdrawals.isEmpty();
  }

  /** Returns the shape parameters in a parameter vector. */
  double[] theta(double[] parameters) {
    return Arrays.copyOfRange(parameters, layout().shared(0), layout().shared(shapeCount));
  }

  /** Returns the observed fraction c of the last interval, at a parameter vector. */
  double observedFraction(double[] parameters) {
    return knownWithdrawals
        .map(WithdrawalParameters::observedFraction)
        .orElseGet(() -> Math.exp(parameters[layout().shared(shapeCount)]));
  }

  LifeDistribution distribution(double[] theta, double eta) {
    return new LifeDistribution(family, scale, theta, eta);
  }

  /** Evaluates the log likelihood, its score and its information. */
  Evaluation at(double[] parameters) {
    return at(parameters, Optional.empty());
  }

  /** Evaluates the log likelihood, and in the same pass over the data, any products of scores. */
  Evaluation at(double[] parameters, Optional<ScoreProducts> products) {
    double fraction = observedFraction(parameters);
    HazardFunction function = family.hazard(Derivatives.shapeVariables(theta(parameters)));
    RowHazard hazard =
        family.proportionalHazards() && frame.withdrawals().applies()
            ? new CachedRowHazard(
                frame, function, scale, shapeCount, fraction, estimatesWithdrawals())
            : new RowHazard(frame, function, scale, shapeCount, fraction, estimatesWithdrawals());
    WithdrawalParameters withdrawals =
        knownWithdrawals.orElseGet(
            () -> new WithdrawalParameters(fraction, bestProbabilities(hazard, parameters)));
    Optional<WithdrawalInformation> lostInformation =
        estimatesWithdrawals()
            ? Optional.of(new WithdrawalInformation(frame.withdrawals(), layout()))
            : Optional.empty();
    RowLikelihood rows =
        new RowLikelihood(
            frame,
            hazard,
            1 + layout().sharedCount(),
            withdrawals.probabilities(),
            lostInformation);

    RowSum sum = RowSum.of(frame, layout(), parameters, rows::evaluate, products);
    double value = constant + sum.value();
    if (lostInformation.isPresent()) {
      value += frame.withdrawals().logLikelihood(withdrawals);
      sum.score()[layout().shared(shapeCount)] += WithdrawalModel.PRIOR_FAILURES;
      lostInformation.get().subtractFrom(sum.information(), withdrawals.probabilities());
    }
    return new Evaluation(parameters, value, sum.score(), sum.information(), withdrawals, products);
  }

  private double[] bestProbabilities(RowHazard hazard, double[] parameters) {
    double[] eta = layout().linearPredictors(parameters);
    IntToDoubleFunction failureRatio =
        row -> {
          int pattern = frame.data().pattern(row);
          return frame.predictors().isLive(pattern) ? hazard.failureRatio(row, eta[pattern]) : 1;
        };
    return frame.withdrawals().bestProbabilities(failureRatio);
  }
}
