package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.KnownShapeFit;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;

/**
 * Answers questions about the lives of one group's units: quantiles, survival probabilities and
 * replacement ages.
 *
 * <p>A model that the user names is used whether or not it fits. By default the Weibull model is
 * used unless the data contradict it, and the nonparametric estimate otherwise. The data contradict
 * a model if {@link HazardModels#assess} says so. They also contradict one answer if it lies
 * outside the nonparametric 95% confidence interval.
 */
public final class Lives {
  /** The mean life counts as extrapolated if more than this proportion outlive the data. */
  private static final double UNOBSERVED_TAIL = 0.05;

  private final HazardModels models;
  private final Options options;
  private final double survived;
  private final Lazy<NonparametricFit> nonparametric;
  private final Lazy<AcrossAssumptions<KnownShapeFit>> knownShape = new Lazy<>(this::fitKnownShape);

  /**
   * How lives are asked for.
   *
   * @param model the name of a {@link ModelChoice}
   * @param shape the Weibull shape, if it is known
   * @param survived the age that the units have reached; by default the earliest entry
   * @param level the confidence of the two limits together
   */
  public record Options(
      String model,
      Optional<Double> shape,
      Optional<Double> survived,
      double level,
      HazardTrend trend) {
    /** Returns the default options. */
    public static Options at(double level, HazardTrend trend) {
      return new Options(ModelChoice.AUTO.name(), Optional.empty(), Optional.empty(), level, trend);
    }

    ModelChoice choice() {
      return shape.isPresent() ? ModelChoice.of(Families.WEIBULL) : new ModelChoice(model);
    }
  }

  /**
   * One answer. Its estimate is NaN where the data do not reach.
   *
   * @param extrapolated whether it rests on a model at ages that were not observed
   */
  public record Life(
      double estimate, double low, double high, ModelUsed model, boolean extrapolated) {
    Life(Estimate found, ModelUsed model, boolean extrapolated) {
      this(found.estimate(), found.low(), found.high(), model, extrapolated);
    }
  }

  /**
   * What every result of {@code ageing_shape()} reports about a typical unit.
   *
   * @param scale the Weibull scale, if that model has an estimate
   * @param outlasting present if there are too few failures for the others to say much
   */
  public record Summary(
      Optional<Estimate> scale, Life b10, Life mean, Optional<SurvivalBound> outlasting) {}

  /** The lower confidence limit for survival to the age by which half the units had left. */
  public record SurvivalBound(double age, double low) {}

  /** An age and a probability of survival, which a question and its estimate make together. */
  private record CurvePoint(double age, double survival) {}

  public Lives(HazardModels models, Baselines baselines, Options options) {
    requireLevel(options.level);
    options.shape.ifPresent(known -> Limits.require("weibull", known, 0.01, 100));
    this.models = models;
    this.options = options;
    survived = options.survived.orElse(models.firstAge());
    nonparametric = new Lazy<>(() -> new NonparametricFit(models, baselines, survived));
  }

  /**
   * Returns the nonparametric fit and the goodness-of-fit test, as jobs for a caller that has
   * threads to spare. They may run while a question is being answered.
   */
  public List<Supplier<?>> independentFits() {
    Supplier<?> parametric = () -> options.choice().family().flatMap(models::goodnessOfFit);
    return List.of(nonparametric, parametric);
  }

  /** Returns the age by which each proportion of such units have failed. */
  public List<Life> quantiles(CovariateProfile unit, double[] probabilities) {
    return answer(
        unit,
        probabilities,
        SurvivalEstimate::quantile,
        unknownAge(),
        (probability, age) -> new CurvePoint(age, 1 - probability));
  }

  /** Returns the probability that such a unit survives to each age. */
  public List<Life> survivals(CovariateProfile unit, double[] ages) {
    Estimate unknown = new Estimate(Double.NaN, 0, 1);
    return answer(unit, ages, SurvivalEstimate::survival, unknown, CurvePoint::new);
  }

  /**
   * Returns the fitted cumulative hazard up to each age, without limits; NaN if there is no fit.
   */
  public double[] fittedCumulativeHazards(CovariateProfile unit, double[] ages) {
    return parametric(unit)
        .map(estimate -> estimate.cumulativeHazards(ages))
        .orElseGet(() -> Arrays.stream(ages).map(age -> Double.NaN).toArray());
  }

  /** Summarises the default model. The mean rests on the same model as the B10 life. */
  public Summary summary() {
    CovariateProfile unit = models.typicalUnit();
    Life b10 = quantiles(unit, new double[] {0.1}).get(0);
    Optional<ParametricSurvival> weibull = parametric(unit);
    Life mean;
    if (b10.model.isParametric()) {
      Lifetimes data = models.assumptions().get(0).lifetimes();
      double tail = weibull.orElseThrow().survivalEstimate(models.lastAge());
      boolean extrapolated = tail > UNOBSERVED_TAIL && data.failures() < data.units();
      mean = new Life(weibull.orElseThrow().weibullMean(), b10.model, extrapolated);
    } else {
      Optional<NonparametricSurvival> curve = nonparametric.get().of(unit, options.level);
      mean =
          new Life(curve.map(NonparametricSurvival::mean).orElse(unknownAge()), b10.model, false);
    }
    return new Summary(weibull.map(ParametricSurvival::weibullScale), b10, mean, outlasting(unit));
  }

  /** Returns the points of a typical unit's probability plot. */
  public PlottingPositions plottingPositions() {
    double hazardBeforeEntry =
        parametric(models.typicalUnit())
            .flatMap(ParametricSurvival::distribution)
            .map(life -> life.cumulativeHazard(0, survived))
            .orElse(0.0);
    return PlottingPositions.of(
        nonparametric.get().estimate(), models.data().dataset().standIns(), hazardBeforeEntry);
  }

  /**
   * Returns the best age at which to replace such a unit, for each ratio of costs. The default
   * model is used only if the data contradict it neither at the B10 life nor at that age.
   *
   * @param wearOutEnds the age up to which the hazard has been shown to rise, or 0 if it has not
   */
  public List<Replacement> replacements(
      CovariateProfile unit, double[] ratios, double wearOutEnds) {
    ModelUsed atB10 = quantiles(unit, new double[] {0.1}).get(0).model;
    Optional<NonparametricSurvival> band = bandForChecks(unit);
    Optional<ParametricSurvival> parametric =
        parametric(unit).filter(one -> atB10.isParametric() && one.distribution().isPresent());
    AfterFailure after = models.data().afterFailure();
    Optional<Costs> parametricCosts = parametric.map(one -> new Costs(one, after));
    Lazy<Optional<Costs>> nonparametricCosts =
        new Lazy<>(() -> band.map(one -> new Costs(one, after)));
    List<Replacement> all = new ArrayList<>();
    for (double ratio : ratios) {
      Optional<Costs.Policy> policy = parametricCosts.map(costs -> costs.best(ratio, wearOutEnds));
      boolean outsideBand =
          policy.isPresent()
              && band.isPresent()
              && !band.get()
                  .allows(
                      policy.get().age(), parametric.get().survivalEstimate(policy.get().age()));
      ModelUsed used = atB10.alsoContradictedIf(outsideBand);
      if (policy.isEmpty() || (outsideBand && !options.choice().isNamed())) {
        policy =
            nonparametricCosts
                .get()
                .map(costs -> costs.best(ratio, wearOutEnds))
                .filter(
                    one ->
                        Double.isInfinite(one.age()) || band.orElseThrow().isDetermined(one.age()));
        used = used.replacedByNone();
      }
      Costs.Policy best = policy.orElse(Costs.Policy.UNKNOWN);
      all.add(
          new Replacement(
              best, used, Double.isFinite(best.age()) && best.age() > models.lastAge()));
    }
    return all;
  }

  static void requireLevel(double level) {
    Limits.require("conf.level", level, 0.5, 0.999);
  }

  /**
   * Answers each question by the parametric model if that is not rejected, and otherwise without a
   * model.
   *
   * @param unknown the answer if the data say nothing of this unit
   * @param pointOf gives the point on the survival curve of a question and its estimate
   */
  private List<Life> answer(
      CovariateProfile unit,
      double[] questions,
      BiFunction<SurvivalEstimate, Double, Estimate> ask,
      Estimate unknown,
      BiFunction<Double, Double, CurvePoint> pointOf) {
    boolean named = options.choice().isNamed();
    Optional<ParametricSurvival> parametric = parametric(unit);
    if (named && parametric.isEmpty()) {
      throw noEstimate(options.choice().family().orElseThrow());
    }
    // A named model's limits do not wait for its test, which another thread may be making.
    Lazy<ModelUsed> overall = new Lazy<>(() -> assess(parametric.isPresent()));
    Lazy<Optional<NonparametricSurvival>> band = new Lazy<>(() -> bandForChecks(unit));
    Lazy<Optional<NonparametricSurvival>> fallback =
        new Lazy<>(() -> nonparametric.get().of(unit, options.level));
    List<Life> lives = new ArrayList<>();
    for (double question : questions) {
      boolean outsideBand = false;
      if (parametric.isPresent() && (named || !overall.get().contradicted())) {
        Estimate found = ask.apply(parametric.get(), question);
        CurvePoint point = pointOf.apply(question, found.estimate());
        outsideBand =
            !overall.get().contradicted()
                && band.get().filter(one -> !one.allows(point.age, point.survival)).isPresent();
        if (named || !outsideBand) {
          double ageReached = Double.isNaN(point.age) ? found.low() : point.age;
          ModelUsed used = overall.get().alsoContradictedIf(outsideBand);
          lives.add(new Life(found, used, isExtrapolated(ageReached)));
          continue;
        }
      }
      Estimate found = fallback.get().map(one -> ask.apply(one, question)).orElse(unknown);
      lives.add(
          new Life(found, overall.get().alsoContradictedIf(outsideBand).replacedByNone(), false));
    }
    return lives;
  }

  private ModelUsed assess(boolean hasEstimate) {
    if (!hasEstimate) {
      return new ModelUsed(ModelChoice.NONE.name(), false, Optional.empty(), Optional.empty());
    }
    return models.assess(options.choice().family().orElseThrow(), options.trend);
  }

  /** Returns the estimate of the chosen family; empty if none was chosen, or it has no estimate. */
  private Optional<ParametricSurvival> parametric(CovariateProfile unit) {
    if (options.shape.isPresent()) {
      return Optional.of(
          ParametricSurvival.withKnownShape(knownShape.get(), unit, survived, options.level));
    }
    return options
        .choice()
        .family()
        .flatMap(models::estimated)
        .map(fits -> ParametricSurvival.fitted(fits, unit, survived, options.level));
  }

  private AcrossAssumptions<KnownShapeFit> fitKnownShape() {
    double shape = options.shape.orElseThrow();
    return AcrossAssumptions.of(
        models.assumptions(),
        one -> new KnownShapeFit(one.frame().withoutFailuresAtZero(), Families.WEIBULL, shape));
  }

  /**
   * Returns the nonparametric estimate with the pointwise 95% intervals that check a model's
   * answers.
   */
  private Optional<NonparametricSurvival> bandForChecks(CovariateProfile unit) {
    return nonparametric.get().of(unit, 1 - HazardModels.FIT_TEST_LEVEL);
  }

  private boolean isExtrapolated(double age) {
    return Lifetimes.later(age, models.lastAge()) || Lifetimes.later(models.firstAge(), survived);
  }

  private Optional<SurvivalBound> outlasting(CovariateProfile unit) {
    if (!models.data().tooFewFailures()) {
      return Optional.empty();
    }
    Lifetimes data = models.assumptions().get(0).lifetimes();
    double age = data.lower(data.middle(i -> true));
    return Optional.of(new SurvivalBound(age, survivals(unit, new double[] {age}).get(0).low));
  }

  private InputException noEstimate(SurvivalFamily family) {
    return models.noEstimate(
        family,
        family == Families.WEIBULL
            ? "If you know the shape, give it as `weibull`."
            : "Use `model = \"none\"`, or if you know a Weibull shape, give it as `weibull`.");
  }

  private Estimate unknownAge() {
    return new Estimate(Double.NaN, survived, Double.POSITIVE_INFINITY);
  }
}
