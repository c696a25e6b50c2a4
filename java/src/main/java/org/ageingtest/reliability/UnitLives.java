package org.ageingtest.reliability;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;

/**
 * The answers about one kind of unit. Each comes from the chosen family, with an interval that
 * spans the supported ones, or else is nonparametric. A model's answer is then marked if it is
 * extrapolated. A quantile or a probability is also marked as contradicted if it disagrees with the
 * nonparametric limits. It still keeps its model, so that the answers stay monotone.
 */
final class UnitLives {
  /** With censoring, a mean life is extrapolated if more than this proportion outlive the data. */
  private static final double UNOBSERVED_TAIL = 0.05;

  /**
   * If a family's mean may be infinite, its lower limit is that of the mean restricted to a far
   * age. That age is survived + this × the lower limit of the Weibull's mean residual life, or
   * without such a limit, survived + this × the last observed age. A larger factor would lose less
   * of the tail, but make the search for the limit less stable.
   */
  private static final double FAR_AGE_FACTOR = 30;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final RequestedFits fits;
  private final HazardModels models;
  private final Lives.Options options;
  private final double survived;
  private final double twoSidedLevel;
  private final CovariateProfile profile;

  /** The nonparametric estimate; empty if the data say nothing of this unit. */
  private final Lazy<Optional<NonparametricSurvival>> withoutModel;

  /** The nonparametric estimate with the pointwise 95% intervals that check a model's answers. */
  private final Lazy<Optional<NonparametricSurvival>> bandForChecks;

  private final Lazy<Double> firstFailureAge = new Lazy<>(this::findFirstFailureAge);
  private final Lazy<Double> farAge = new Lazy<>(this::findFarAge);

  /** Gives a quantity of one unit, with at least the limits that are wanted. */
  private interface Question extends BiFunction<SurvivalEstimate, Bound, Estimate> {}

  UnitLives(RequestedFits fits, CovariateProfile profile) {
    this.fits = fits;
    models = fits.models();
    options = fits.options();
    survived = fits.survived();
    twoSidedLevel = options.bound().twoSidedLevel(options.level());
    this.profile = profile;
    withoutModel = new Lazy<>(() -> fits.nonparametric().of(profile, twoSidedLevel));
    bandForChecks =
        new Lazy<>(() -> fits.nonparametric().of(profile, 1 - HazardModels.FIT_TEST_LEVEL));
  }

  Optional<NonparametricSurvival> bandForChecks() {
    return bandForChecks.get();
  }

  Answer quantile(double probability) {
    Answer found = answer((curve, bound) -> curve.quantile(probability, bound), survived, INFINITY);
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

  /** Returns the estimate under a family, if it has one. A known shape always means the Weibull. */
  Optional<ParametricSurvival> under(SurvivalFamily family) {
    if (options.shape().isPresent()) {
      return Optional.of(
          ParametricSurvival.withKnownShape(fits.knownShape(), profile, survived, twoSidedLevel));
    }
    return models
        .estimated(family)
        .map(found -> ParametricSurvival.fitted(found, profile, survived, twoSidedLevel, farAge));
  }

  /** Returns the estimate under the chosen family, whether or not that fits. */
  Optional<ParametricSurvival> chosen() {
    return fits.selection().map(ModelSelection::chosen).flatMap(this::under);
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
    return chosen().filter(any -> !fits.assess().contradicted());
  }

  /** Answers a question about a quantity that lies between two values. */
  private Answer answer(Question question, double least, double most) {
    Optional<ParametricSurvival> chosen = modelToUse();
    if (chosen.isEmpty()) {
      Estimate found =
          withoutModel
              .get()
              .map(curve -> question.apply(curve, options.bound()))
              .orElse(new Estimate(Double.NaN, least, most));
      return Answer.of(found, fits.assess().replacedByNone()).keeping(options.bound(), least, most);
    }
    Estimate ofChosen = question.apply(chosen.get(), options.bound());
    Answer answer = Answer.of(ofChosen, fits.assess());
    ModelSelection selection = fits.selection().orElseThrow();
    // To save time, no upper limit is sought once one family has given none. That is likeliest for
    // the families in which some units never fail. They come late in the list, so it is reversed.
    for (int k = selection.supported().size() - 1; k >= 0; k--) {
      SurvivalFamily family = selection.supported().get(k);
      if (family != selection.chosen()) {
        Bound wanted =
            answer.high() == most && options.bound() == Bound.BOTH ? Bound.LOWER : options.bound();
        Estimate other = question.apply(under(family).orElseThrow(), wanted);
        // A limit that was not sought is replaced by the present one, and so changes nothing.
        answer = answer.spanning(wanted.keep(other, answer.low(), answer.high()), family.name());
      }
    }
    return answer.keeping(options.bound(), least, most);
  }

  /**
   * Returns the values of which at least one must agree with the nonparametric band. For a named
   * model that is the estimate alone. By default it is the interval, which allows for other models.
   */
  private Estimate toCheck(Answer found) {
    return options.choice().namedFamily().isPresent()
        ? Estimate.exactly(found.estimate())
        : found.interval();
  }

  /** Marks a model's answer at an age if it is extrapolated, or the data contradict it there. */
  private Answer checked(Answer found, Predicate<NonparametricSurvival> disagrees, double age) {
    // With covariates the band assumes proportional hazards, so it can check only such a model.
    boolean comparable =
        !models.assumptions().get(0).lifetimes().adjusted()
            || fits.selection().orElseThrow().chosen().proportionalHazards();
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
   * Returns the age below which an answer extrapolates into the lower tail. That is the age of the
   * first failure, or 0 if there is none. With covariates and an estimated shape, the first failure
   * is the one with the least fitted cumulative hazard, and this unit's age at that hazard is used.
   */
  private double findFirstFailureAge() {
    Lifetimes data = models.assumptions().get(0).lifetimes();
    if (data.adjusted() && options.shape().isEmpty()) {
      ParametricFit fit =
          models.estimated(fits.selection().orElseThrow().chosen()).orElseThrow().first();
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
        under(Families.WEIBULL).map(one -> one.mean(INFINITY, Bound.LOWER).low()).orElse(survived);
    double time = weibullLimit > survived ? weibullLimit - survived : models.lastAge();
    return survived + FAR_AGE_FACTOR * time;
  }

  private InputException noEstimate(SurvivalFamily family) {
    return models.noEstimate(
        family,
        family == Families.WEIBULL
            ? "If you know the shape, give it as `weibull`."
            : "Use `model = \"none\"`, or if you know a Weibull shape, give it as `weibull`.");
  }
}
