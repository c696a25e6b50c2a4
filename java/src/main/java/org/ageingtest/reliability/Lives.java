package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.KnownShapeFit;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;

/**
 * Answers questions about the lives of one group's units: quantiles, survival probabilities, mean
 * lives and replacement ages.
 *
 * <p>A model that the user names is used whether or not it fits. By default, the estimate comes
 * from the family that {@link ModelSelection} chooses, and the interval spans those of all the
 * supported families. If {@link HazardModels#assess} finds that the data contradict the chosen
 * family, every answer is nonparametric. None of these choices depends on the question.
 */
public final class Lives {
  /** The mean life counts as extrapolated if more than this proportion outlive the data. */
  private static final double UNOBSERVED_TAIL = 0.05;

  /**
   * If a family's mean may be infinite, its lower limit is that of the mean restricted to a far
   * age. That age is survived + this × the lower limit of the Weibull's mean residual life, or
   * without such a limit, survived + this × the last observed age. A larger factor would lose less
   * of the tail, but make the search for the limit less stable.
   */
  private static final double FAR_AGE_FACTOR = 30;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final HazardModels models;
  private final Options options;
  private final double survived;
  private final double twoSidedLevel;
  private final Lazy<NonparametricFit> nonparametric;
  private final Lazy<AcrossAssumptions<KnownShapeFit>> knownShape = new Lazy<>(this::fitKnownShape);

  /**
   * How lives are asked for.
   *
   * @param model the name of a {@link ModelChoice}
   * @param shape the Weibull shape, if it is known
   * @param survived the age that the units have reached; by default the earliest entry
   * @param level the confidence of the interval, whether that has one limit or two
   * @param trend what the shape test found, which can contradict a model
   */
  public record Options(
      String model,
      Optional<Double> shape,
      Optional<Double> survived,
      double level,
      Bound bound,
      HazardTrend trend) {

    /** Returns the default options. */
    public static Options at(double level, HazardTrend trend) {
      return new Options(
          ModelChoice.AUTO.name(), Optional.empty(), Optional.empty(), level, Bound.BOTH, trend);
    }

    ModelChoice choice() {
      return shape.isPresent() ? ModelChoice.of(Families.WEIBULL) : new ModelChoice(model);
    }
  }

  /**
   * What every result of {@code ageing_shape()} reports about a typical unit.
   *
   * @param scale the Weibull scale, if that model has an estimate
   * @param outlasting present if there are too few failures for the others to say much
   */
  public record Summary(
      Optional<Estimate> scale, Answer b10, Answer mean, Optional<SurvivalBound> outlasting) {}

  /**
   * The lower confidence limit for survival to the age by which half the units had failed or been
   * censored.
   */
  public record SurvivalBound(double age, double low) {}

  /** Gives a quantity of one unit, with at least the limits that are wanted. */
  private interface Question extends BiFunction<SurvivalEstimate, Bound, Estimate> {}

  public Lives(HazardModels models, Baselines baselines, Options options) {
    requireLevel(options.level);
    options.shape.ifPresent(known -> Limits.require("weibull", known, 0.01, 100));
    this.models = models;
    this.options = options;
    survived = options.survived.orElse(models.firstAge());
    twoSidedLevel = options.bound.twoSidedLevel(options.level);
    nonparametric = new Lazy<>(() -> new NonparametricFit(models, baselines, survived));
  }

  /**
   * Returns the nonparametric fit and the goodness-of-fit test, as jobs for a caller that has
   * threads to spare. They may run while a question is being answered.
   */
  public List<Supplier<?>> independentFits() {
    return List.of(nonparametric, this::assess);
  }

  /** Returns the age by which each proportion of such units have failed. */
  public List<Answer> quantiles(CovariateProfile profile, double[] probabilities) {
    Unit unit = new Unit(profile);
    List<Answer> answers = Arrays.stream(probabilities).mapToObj(unit::quantile).toList();
    return Answer.withMonotoneLimits(answers, probabilities);
  }

  /** Returns the probability that such a unit survives to each age. */
  public List<Answer> survivals(CovariateProfile profile, double[] ages) {
    Unit unit = new Unit(profile);
    List<Answer> answers = Arrays.stream(ages).mapToObj(unit::survival).toList();
    return Answer.withMonotoneLimits(answers, Arrays.stream(ages).map(age -> -age).toArray());
  }

  /**
   * Returns the mean life of such a unit, E(min(T, until) | T &gt; survived), for each age {@code
   * until}. That age may be infinite.
   */
  public List<Answer> means(CovariateProfile profile, double[] untils) {
    Unit unit = new Unit(profile);
    return Answer.withMonotoneLimits(Arrays.stream(untils).mapToObj(unit::mean).toList(), untils);
  }

  /**
   * Returns the fitted cumulative hazard up to each age, without limits; NaN if there is no fit.
   */
  public double[] fittedCumulativeHazards(CovariateProfile profile, double[] ages) {
    return new Unit(profile)
        .chosen()
        .map(estimate -> estimate.cumulativeHazards(ages))
        .orElseGet(() -> Arrays.stream(ages).map(age -> Double.NaN).toArray());
  }

  /**
   * Summarises the default answers for a typical unit.
   *
   * @param sideBySide may run some jobs at once, on any threads that it has
   */
  public Summary summary(Consumer<List<Supplier<?>>> sideBySide) {
    Unit unit = new Unit(models.typicalUnit());
    Lazy<Answer> b10 = new Lazy<>(() -> unit.quantile(0.1));
    Lazy<Answer> mean = new Lazy<>(() -> unit.mean(INFINITY));
    Lazy<Optional<Estimate>> scale =
        new Lazy<>(() -> unit.under(Families.WEIBULL).map(ParametricSurvival::weibullScale));
    sideBySide.accept(List.of(b10, mean, scale));
    return new Summary(scale.get(), b10.get(), mean.get(), outlasting(unit));
  }

  /** Returns the points of a typical unit's probability plot. */
  public PlottingPositions plottingPositions() {
    double hazardBeforeEntry =
        new Unit(models.typicalUnit())
            .chosen()
            .flatMap(ParametricSurvival::distribution)
            .map(life -> life.cumulativeHazard(0, survived))
            .orElse(0.0);
    return PlottingPositions.of(
        nonparametric.get().estimate(), models.data().dataset().standIns(), hazardBeforeEntry);
  }

  /**
   * Returns the best age at which to replace such a unit, for each ratio of costs.
   *
   * @param wearOutEnds the age up to which the hazard has been shown to rise, or 0 if it has not
   */
  public List<Replacement> replacements(
      CovariateProfile profile, double[] ratios, double wearOutEnds) {
    Unit unit = new Unit(profile);
    Optional<ParametricSurvival> parametric =
        unit.modelToUse().filter(one -> one.distribution().isPresent());
    Optional<? extends SurvivalEstimate> curve =
        parametric.isPresent() ? parametric : unit.bandForChecks.get();
    Optional<Costs> costs = curve.map(one -> new Costs(one, models.data().afterFailure()));
    List<Replacement> all = new ArrayList<>();
    for (double ratio : ratios) {
      Costs.Policy best =
          costs.map(one -> one.best(ratio, wearOutEnds)).orElse(Costs.Policy.UNKNOWN);
      boolean pays = Double.isFinite(best.age());
      if (parametric.isEmpty()) {
        // An age is withheld if Cox's model leaves this unit's hazard ratio undetermined.
        boolean known = !pays || unit.bandForChecks.get().orElseThrow().isDetermined(best.age());
        all.add(
            new Replacement(
                known ? best : Costs.Policy.UNKNOWN,
                assess().replacedByNone(),
                Extrapolation.NONE));
      } else if (pays) {
        Answer atThatAge = unit.survival(best.age());
        all.add(new Replacement(best, atThatAge.model(), atThatAge.extrapolation()));
      } else {
        all.add(new Replacement(best, assess(), Extrapolation.NONE));
      }
    }
    return all;
  }

  static void requireLevel(double level) {
    Limits.require("conf.level", level, 0.5, 0.999);
  }

  /** The estimated lifetime distributions of one kind of unit, and the answers that they give. */
  private final class Unit {
    private final CovariateProfile profile;

    /** The nonparametric estimate; empty if the data say nothing of this unit. */
    private final Lazy<Optional<NonparametricSurvival>> withoutModel;

    /** The nonparametric estimate with the pointwise 95% intervals that check a model's answers. */
    private final Lazy<Optional<NonparametricSurvival>> bandForChecks;

    private final Lazy<Double> firstFailureAge = new Lazy<>(this::findFirstFailureAge);
    private final Lazy<Double> farAge = new Lazy<>(this::findFarAge);

    Unit(CovariateProfile profile) {
      this.profile = profile;
      withoutModel = new Lazy<>(() -> nonparametric.get().of(profile, twoSidedLevel));
      bandForChecks =
          new Lazy<>(() -> nonparametric.get().of(profile, 1 - HazardModels.FIT_TEST_LEVEL));
    }

    Answer quantile(double probability) {
      Answer found =
          answer((curve, bound) -> curve.quantile(probability, bound), survived, INFINITY);
      if (modelToUse().isEmpty()) {
        return found;
      }
      Estimate ages = toCheck(found);
      Estimate survival = Estimate.exactly(1 - probability);
      double age = Double.isNaN(found.estimate()) ? found.low() : found.estimate();
      return checked(found, band -> band.excludes(ages, survival), age);
    }

    Answer survival(double age) {
      Answer found = answer((curve, bound) -> curve.survival(age, bound), 0, 1);
      if (modelToUse().isEmpty()) {
        return found;
      }
      return checked(found, band -> band.excludes(Estimate.exactly(age), toCheck(found)), age);
    }

    Answer mean(double until) {
      Answer found = answer((curve, bound) -> curve.mean(until, bound), survived, until);
      if (modelToUse().isEmpty()) {
        return found;
      }
      Lifetimes data = models.assumptions().get(0).lifetimes();
      boolean restsOnTail =
          Lifetimes.later(until, models.lastAge())
              && data.failures() < data.units()
              && chosen().orElseThrow().survivalEstimate(models.lastAge()) > UNOBSERVED_TAIL;
      boolean beyond = restsOnTail || Lifetimes.later(models.firstAge(), survived);
      return found.describedAs(
          found.model(), beyond ? Extrapolation.BEYOND_DATA : Extrapolation.NONE);
    }

    /** Returns the estimate under a family; empty if that has none. */
    Optional<ParametricSurvival> under(SurvivalFamily family) {
      if (options.shape.isPresent()) {
        return Optional.of(
            ParametricSurvival.withKnownShape(knownShape.get(), profile, survived, twoSidedLevel));
      }
      return models
          .estimated(family)
          .map(fits -> ParametricSurvival.fitted(fits, profile, survived, twoSidedLevel, farAge));
    }

    /** Returns the estimate under the chosen family, whether or not that fits. */
    Optional<ParametricSurvival> chosen() {
      return selection().map(ModelSelection::chosen).flatMap(this::under);
    }

    /**
     * Returns the estimate under the chosen family; empty if the answers are to be nonparametric.
     *
     * @throws InputException if the user has named a family that has no estimate
     */
    Optional<ParametricSurvival> modelToUse() {
      Optional<SurvivalFamily> named = options.choice().namedFamily();
      if (named.isPresent()) {
        return Optional.of(chosen().orElseThrow(() -> noEstimate(named.get())));
      }
      return chosen().filter(any -> !assess().contradicted());
    }

    /** Answers a question about a quantity that lies between two values. */
    private Answer answer(Question question, double least, double most) {
      Optional<ParametricSurvival> chosen = modelToUse();
      if (chosen.isEmpty()) {
        Estimate found =
            withoutModel
                .get()
                .map(curve -> question.apply(curve, options.bound))
                .orElse(new Estimate(Double.NaN, least, most));
        return Answer.of(found, assess().replacedByNone()).keeping(options.bound, least, most);
      }
      Estimate ofChosen = question.apply(chosen.get(), options.bound);
      Answer answer = Answer.of(ofChosen, assess());
      ModelSelection selection = selection().orElseThrow();
      // Once there is no upper limit, the other families need not seek one. The families in which
      // some units never fail come late in the registry, so the list is taken backwards.
      for (int k = selection.supported().size() - 1; k >= 0; k--) {
        SurvivalFamily family = selection.supported().get(k);
        if (family != selection.chosen()) {
          Bound wanted =
              answer.high() == most && options.bound == Bound.BOTH ? Bound.LOWER : options.bound;
          Estimate other = question.apply(under(family).orElseThrow(), wanted);
          // A limit that was not sought is replaced by the present one, and so changes nothing.
          answer = answer.spanning(wanted.keep(other, answer.low(), answer.high()), family.name());
        }
      }
      return answer.keeping(options.bound, least, most);
    }

    /**
     * Returns the values that must agree with the nonparametric band. That is the estimate of a
     * named model, and any value in the default interval, which has allowed for other models.
     */
    private Estimate toCheck(Answer found) {
      return options.choice().namedFamily().isPresent()
          ? Estimate.exactly(found.estimate())
          : found.interval();
    }

    /** Marks a model's answer at an age if it is extrapolated, or the data contradict it there. */
    private Answer checked(Answer found, Predicate<NonparametricSurvival> disagrees, double age) {
      // With covariates the band assumes proportional hazards, and can check only a model that
      // does.
      boolean comparable =
          !models.assumptions().get(0).lifetimes().adjusted()
              || selection().orElseThrow().chosen().proportionalHazards();
      boolean outsideBand =
          comparable
              && !found.model().contradicted()
              && bandForChecks.get().filter(disagrees).isPresent();
      Extrapolation where = Extrapolation.NONE;
      if (Lifetimes.later(age, models.lastAge()) || Lifetimes.later(models.firstAge(), survived)) {
        where = Extrapolation.BEYOND_DATA;
      } else if (age > survived && Lifetimes.later(firstFailureAge.get(), age)) {
        where = Extrapolation.BEFORE_FIRST_FAILURE;
      }
      return found.describedAs(found.model().alsoContradictedIf(outsideBand), where);
    }

    /**
     * Returns the age of the first failure, or 0 if there is none. With covariates, it is the age
     * at which this unit has the least cumulative hazard that any unit had when it failed.
     */
    private double findFirstFailureAge() {
      Lifetimes data = models.assumptions().get(0).lifetimes();
      if (data.adjusted() && options.shape.isEmpty()) {
        ParametricFit fit =
            models.estimated(selection().orElseThrow().chosen()).orElseThrow().first();
        return fit.distribution(profile)
            .map(life -> Math.exp(life.logTimeToAccumulate(0, fit.leastHazardAtFailure())))
            .orElse(0.0);
      }
      return IntStream.range(0, data.rows())
          .filter(data::failed)
          .mapToDouble(data::time)
          .findFirst()
          .orElse(0);
    }

    private double findFarAge() {
      double weibullLimit =
          under(Families.WEIBULL)
              .map(one -> one.mean(INFINITY, Bound.LOWER).low())
              .orElse(survived);
      double time = weibullLimit > survived ? weibullLimit - survived : models.lastAge();
      return survived + FAR_AGE_FACTOR * time;
    }
  }

  /** Returns the families that were chosen; empty if there are none, or they have no estimate. */
  private Optional<ModelSelection> selection() {
    return options.shape.isPresent()
        ? Optional.of(ModelSelection.of(Families.WEIBULL))
        : models.select(options.choice());
  }

  private ModelUsed assess() {
    return selection().map(chosen -> models.assess(chosen, options.trend)).orElse(ModelUsed.NONE);
  }

  private AcrossAssumptions<KnownShapeFit> fitKnownShape() {
    double shape = options.shape.orElseThrow();
    return AcrossAssumptions.of(
        models.assumptions(),
        one -> new KnownShapeFit(one.frame().withoutFailuresAtZero(), Families.WEIBULL, shape));
  }

  private Optional<SurvivalBound> outlasting(Unit unit) {
    if (!models.data().tooFewFailures()) {
      return Optional.empty();
    }
    Lifetimes data = models.assumptions().get(0).lifetimes();
    double age = data.lower(data.middle(i -> true));
    return Optional.of(new SurvivalBound(age, unit.survival(age).low()));
  }

  private InputException noEstimate(SurvivalFamily family) {
    return models.noEstimate(
        family,
        family == Families.WEIBULL
            ? "If you know the shape, give it as `weibull`."
            : "Use `model = \"none\"`, or if you know a Weibull shape, give it as `weibull`.");
  }
}
