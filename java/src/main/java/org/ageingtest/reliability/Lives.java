package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.numeric.Lazy;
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
  private final HazardModels models;
  private final RequestedFits fits;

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

  public Lives(HazardModels models, Baselines baselines, Options options) {
    requireLevel(options.level);
    options.shape.ifPresent(known -> Limits.require("weibull", known, 0.01, 100));
    this.models = models;
    fits = new RequestedFits(models, baselines, options);
  }

  /**
   * Returns the nonparametric fit and the goodness-of-fit test, as jobs for a caller that has
   * threads to spare. They may run while a question is being answered.
   */
  public List<Supplier<?>> independentFits() {
    return List.of(fits::nonparametric, fits::assess);
  }

  /** Returns the age by which each proportion of such units have failed. */
  public List<Answer> quantiles(CovariateProfile profile, double[] probabilities) {
    UnitLives unit = new UnitLives(fits, profile);
    List<Answer> answers = Arrays.stream(probabilities).mapToObj(unit::quantile).toList();
    return Answer.withMonotoneLimits(answers, probabilities);
  }

  /** Returns the probability that such a unit survives to each age. */
  public List<Answer> survivals(CovariateProfile profile, double[] ages) {
    UnitLives unit = new UnitLives(fits, profile);
    List<Answer> answers = Arrays.stream(ages).mapToObj(unit::survival).toList();
    return Answer.withMonotoneLimits(answers, Arrays.stream(ages).map(age -> -age).toArray());
  }

  /**
   * Returns the mean life of such a unit, E(min(T, until) | T &gt; survived), for each age {@code
   * until}. That age may be infinite.
   */
  public List<Answer> means(CovariateProfile profile, double[] untils) {
    UnitLives unit = new UnitLives(fits, profile);
    return Answer.withMonotoneLimits(Arrays.stream(untils).mapToObj(unit::mean).toList(), untils);
  }

  /**
   * Returns the fitted cumulative hazard up to each age, without limits; NaN if there is no fit.
   */
  public double[] fittedCumulativeHazards(CovariateProfile profile, double[] ages) {
    return new UnitLives(fits, profile)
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
    UnitLives unit = new UnitLives(fits, models.typicalUnit());
    Lazy<Answer> b10 = new Lazy<>(() -> unit.quantile(0.1));
    Lazy<Answer> mean = new Lazy<>(() -> unit.mean(Double.POSITIVE_INFINITY));
    Lazy<Optional<Estimate>> scale =
        new Lazy<>(() -> unit.under(Families.WEIBULL).map(ParametricSurvival::weibullScale));
    sideBySide.accept(List.of(b10, mean, scale));
    return new Summary(scale.get(), b10.get(), mean.get(), outlasting(unit));
  }

  /** Returns the points of a typical unit's probability plot. */
  public PlottingPositions plottingPositions() {
    double hazardBeforeEntry =
        new UnitLives(fits, models.typicalUnit())
            .chosen()
            .flatMap(ParametricSurvival::distribution)
            .map(life -> life.cumulativeHazard(0, fits.survived()))
            .orElse(0.0);
    return PlottingPositions.of(
        fits.nonparametric().estimate(), models.data().dataset().standIns(), hazardBeforeEntry);
  }

  /**
   * Returns the best age at which to replace such a unit, for each ratio of costs.
   *
   * @param wearOutEnds the age up to which the hazard has been shown to rise, or 0 if it has not
   */
  public List<Replacement> replacements(
      CovariateProfile profile, double[] ratios, double wearOutEnds) {
    UnitLives unit = new UnitLives(fits, profile);
    Optional<ParametricSurvival> parametric =
        unit.modelToUse().filter(one -> one.distribution().isPresent());
    Optional<? extends SurvivalEstimate> curve =
        parametric.isPresent() ? parametric : unit.bandForChecks();
    Optional<Costs> costs = curve.map(one -> new Costs(one, models.data().afterFailure()));
    List<Replacement> all = new ArrayList<>();
    for (double ratio : ratios) {
      Costs.Policy best =
          costs.map(one -> one.best(ratio, wearOutEnds)).orElse(Costs.Policy.UNKNOWN);
      boolean pays = Double.isFinite(best.age());
      if (parametric.isEmpty()) {
        // An age is withheld if Cox's model leaves this unit's hazard ratio undetermined.
        boolean known = !pays || unit.bandForChecks().orElseThrow().isDetermined(best.age());
        all.add(
            new Replacement(
                known ? best : Costs.Policy.UNKNOWN,
                fits.assess().replacedByNone(),
                Extrapolation.NONE));
      } else if (pays) {
        Answer atThatAge = unit.survival(best.age());
        all.add(new Replacement(best, atThatAge.model(), atThatAge.extrapolation()));
      } else {
        all.add(new Replacement(best, fits.assess(), Extrapolation.NONE));
      }
    }
    return all;
  }

  static void requireLevel(double level) {
    Limits.require("conf.level", level, 0.5, 0.999);
  }

  private Optional<SurvivalBound> outlasting(UnitLives unit) {
    if (!models.data().tooFewFailures()) {
      return Optional.empty();
    }
    Lifetimes data = models.assumptions().get(0).lifetimes();
    double age = data.lower(data.middle(i -> true));
    return Optional.of(new SurvivalBound(age, unit.survival(age).low()));
  }
}
