package org.ageingtest.model.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.IncidentalParameterBias;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.Convergence.Status;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;

/**
 * A {@link SurvivalFamily}, fitted by maximum likelihood. All units share the shape parameters, and
 * their covariates and strata act through the linear predictor.
 *
 * <p>Look at {@link #status} first. Unless that has an estimate, the other results describe only
 * the point at which the search stopped.
 */
public final class ParametricFit {
  /**
   * A run that did not converge is preferred to one that did only if its log likelihood is higher
   * by this much. Two runs that end closer together than this have found the same maximum.
   */
  private static final double SAME_MAXIMUM = 1e-3;

  /**
   * A local maximum that is lower than the best by more than this cannot affect a confidence limit:
   * it is half the square of the normal quantile for a level of 99.9%.
   */
  private static final double IRRELEVANT_MAXIMUM = 5.5;

  private final CensoredLikelihood likelihood;
  private final double[] estimate;

  /** The estimate, and then any other local maxima that are nearly as high. */
  private final List<double[]> highestMaxima = new ArrayList<>();

  private final double logLikelihood;
  private final Convergence convergence;
  private final LikelihoodInference inference;
  private final Lazy<Optional<Double>> goodnessOfFit = new Lazy<>(() -> GoodnessOfFit.pValue(this));
  private final Lazy<Double> leastHazardAtFailure = new Lazy<>(this::findLeastHazardAtFailure);

  /**
   * Maximises the likelihood from each start, and keeps the best.
   *
   * @param firstStarts parameter vectors, of which there is at least one
   */
  ParametricFit(CensoredLikelihood likelihood, List<double[]> firstStarts) {
    this.likelihood = likelihood;
    NewtonMaximiser maximiser = NewtonMaximiser.of(likelihood, likelihood.space());
    List<double[]> starts = new ArrayList<>(firstStarts);
    List<Maximum> maxima = new ArrayList<>(starts.stream().map(maximiser::maximise).toList());
    Optional<double[]> rival = StartingValues.otherObservedFraction(likelihood, best(maxima));
    rival.ifPresent(starts::add);
    rival.map(maximiser::maximise).ifPresent(maxima::add);
    Maximum best = best(maxima);
    estimate = best.parameters(likelihood.space());
    logLikelihood = best.logLikelihood();
    convergence = Convergence.of(likelihood, best);
    if (status() == Status.NOT_CONVERGED) {
      maximiser.limit().warn("The model \"" + family().name() + "\" has no estimate.");
    }
    highestMaxima.add(estimate);
    List<double[]> otherStarts = new ArrayList<>();
    for (int k = 0; k < starts.size(); k++) {
      double shortfall = logLikelihood - maxima.get(k).logLikelihood();
      boolean leadsElsewhere = shortfall > SAME_MAXIMUM || status() != Status.CONVERGED;
      if (leadsElsewhere && shortfall < IRRELEVANT_MAXIMUM) {
        otherStarts.add(starts.get(k));
      }
      if (shortfall > SAME_MAXIMUM && shortfall < IRRELEVANT_MAXIMUM) {
        highestMaxima.add(maxima.get(k).point().parameters());
      }
    }
    inference = new LikelihoodInference(likelihood, estimate, family().regular(), otherStarts);
  }

  /**
   * Makes the fit of a family that has no maximum because the Weibull, which it contains, has none.
   */
  ParametricFit(CensoredLikelihood likelihood, Convergence ofWeibull) {
    this.likelihood = likelihood;
    estimate = new double[likelihood.layout().size()];
    logLikelihood = Double.NaN;
    convergence = ofWeibull;
    inference = new LikelihoodInference(likelihood, estimate, false, List.of());
  }

  /**
   * Fits a family to some lifetimes.
   *
   * @throws InputException if there are fewer than three failures
   */
  public static ParametricFit of(Lifetimes data, SurvivalFamily family) {
    return new ParametricModels(ModelFrame.of(data.testable(), 1)).fit(family);
  }

  public SurvivalFamily family() {
    return likelihood.family();
  }

  public ModelFrame frame() {
    return likelihood.frame();
  }

  public Status status() {
    return convergence.status();
  }

  /**
   * Returns the maximised log likelihood, with densities per unit of the data's time. If the
   * observed fraction c is estimated, it includes the penalty of the {@link WithdrawalModel}, which
   * is 0 at c = 1.
   */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Returns the number of parameters that were estimated, without the withdrawal probabilities. */
  public int parameterCount() {
    return likelihood.space().dimension();
  }

  /** Returns the estimated fraction of their last interval for which survivors were observed. */
  public double observedFraction() {
    return likelihood.observedFraction(estimate);
  }

  /** Returns the fitted distribution of a unit with the mean linear predictor. */
  public LifeDistribution typicalDistribution() {
    return distribution(likelihood.layout().designRow(frame().patternProportions()));
  }

  /** Returns a unit's fitted distribution; empty if its linear predictor is not estimable. */
  public Optional<LifeDistribution> distribution(CovariateProfile unit) {
    return designRow(unit).map(this::distribution);
  }

  /** Returns the fitted linear predictor of a covariate pattern, or NaN if it is not estimable. */
  public double linearPredictor(int pattern) {
    if (frame().predictors().isLive(pattern)) {
      return likelihood.layout().linearPredictor(estimate, pattern);
    }
    // A pattern that has no time at risk may still be estimable from its covariates.
    Covariates all = frame().data().covariates();
    double[] strata = new double[all.strata()];
    strata[frame().predictors().stratumOf(pattern)] = 1;
    double[] covariates = Arrays.stream(all.columns()).mapToDouble(x -> x[pattern]).toArray();
    return distribution(new CovariateProfile(covariates, strata))
        .map(LifeDistribution::eta)
        .orElse(Double.NaN);
  }

  /**
   * Returns the age by which a proportion of typical units fail, with its confidence limits.
   *
   * @param level the confidence of the two limits together, such as 0.95
   */
  public Estimate quantile(double probability, double level) {
    Limits.requireProbability("probability", probability);
    Limits.requireProbability("level", level);
    Estimand logQuantile = Estimand.logRemainingLife(0, probability);
    return limits(logQuantile, frame().typicalUnit(), level).map(Math::exp);
  }

  /**
   * Returns an estimand of one unit, with its confidence limits. These also allow for the {@link
   * IncidentalParameterBias}.
   *
   * @return {@link Estimate#UNKNOWN} if the fit, or the unit's linear predictor, has no estimate
   */
  public Estimate limits(Estimand estimand, CovariateProfile unit, double level) {
    return limits(estimand, unit, level, Bound.BOTH);
  }

  /**
   * Returns an estimand of one unit, with one or both of the limits of a two-sided interval. A
   * limit that is not wanted is not sought, and is infinite.
   */
  public Estimate limits(Estimand estimand, CovariateProfile unit, double level, Bound wanted) {
    double z = StandardNormal.quantile((1 + level) / 2) + biasMargin();
    double zLow = wanted == Bound.UPPER ? Double.POSITIVE_INFINITY : z;
    double zHigh = wanted == Bound.LOWER ? Double.POSITIVE_INFINITY : z;
    return designRow(unit)
        .filter(row -> status().hasEstimate())
        .map(row -> inference.limits(estimand, row, zLow, zHigh))
        .orElse(Estimate.UNKNOWN);
  }

  /**
   * Returns the p-value of the {@link GoodnessOfFit} test; empty if it has no degree of freedom.
   */
  public Optional<Double> goodnessOfFit() {
    return status().hasEstimate() ? goodnessOfFit.get() : Optional.empty();
  }

  /** Returns the least fitted cumulative hazard that any unit had by the time of its failure. */
  public double leastHazardAtFailure() {
    return leastHazardAtFailure.get();
  }

  private double findLeastHazardAtFailure() {
    Lifetimes data = frame().data();
    LifeDistribution typical = typicalDistribution();
    double[] eta = likelihood.layout().linearPredictors(estimate);
    return IntStream.range(0, data.rows())
        .filter(i -> data.failed(i) && frame().predictors().isLive(data.pattern(i)))
        .mapToDouble(i -> typical.cumulativeHazard(0, data.time(i), eta[data.pattern(i)]))
        .min()
        .orElse(0);
  }

  /** Returns what a confidence limit adds to its normal quantile for the bias of fitted rates. */
  double biasMargin() {
    IncidentalParameterBias bias = frame().bias();
    return family().regular() ? bias.secondOrderMargin() : bias.firstOrderMargin();
  }

  /** Returns the vector whose product with the parameters is a unit's linear predictor. */
  Optional<double[]> designRow(CovariateProfile unit) {
    return frame().patternWeights(unit).map(likelihood.layout()::designRow);
  }

  CensoredLikelihood likelihood() {
    return likelihood;
  }

  double[] estimate() {
    return estimate;
  }

  List<double[]> highestMaxima() {
    return highestMaxima;
  }

  Convergence convergence() {
    return convergence;
  }

  LikelihoodInference inference() {
    return inference;
  }

  private static Maximum best(List<Maximum> runs) {
    return Collections.max(
        runs,
        Comparator.comparingDouble(
            run -> run.logLikelihood() - (run.converged() ? 0 : SAME_MAXIMUM)));
  }

  private LifeDistribution distribution(double[] designRow) {
    return likelihood.distribution(likelihood.theta(estimate), Vectors.dot(designRow, estimate));
  }
}
