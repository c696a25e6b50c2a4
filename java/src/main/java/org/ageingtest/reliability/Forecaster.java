package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.model.Bound;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;

/**
 * Forecasts the failures among one group's running units.
 *
 * <p>A model that the user names is used at all ages. By default, the estimate comes from the
 * family that {@link ModelSelection} chooses, and the interval spans those of all the supported
 * families. If the data contradict the chosen family, the hazard is nonparametric at the observed
 * ages, and the families supply it only beyond them.
 *
 * <p>If the causes of failure were told apart, their hazards are added, since all the failures
 * together seldom follow one simple distribution. That needs a model for each cause, and one for
 * all together. The interval then spans one family at a time, and not every combination. If the
 * data contradict any cause's model, they contradict the whole.
 */
public final class Forecaster {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final HazardModels whole;
  private final ModelChoice choice;
  private final Bound bound;
  private final double twoSidedLevel;

  /** A repaired system is written as this many units, which share its rate. See {@link Dataset}. */
  private final double standIns;

  private final Lazy<NonparametricFleet> nonparametric;

  /** The causes whose hazards are added, or else all the failures; empty if there is no model. */
  private final List<Part> parts;

  /** The models of all the failures, or of one cause, with the conclusion of their shape test. */
  public record Cause(HazardModels models, HazardTrend trend) {}

  /** One term of the hazard, with the families that were selected for it. */
  private record Part(HazardModels models, ModelSelection selection, ModelUsed assessment) {
    /** Returns the given family if it is supported, and otherwise the chosen one. */
    SurvivalFamily ifSupported(SurvivalFamily family) {
      return selection.supported().contains(family) ? family : selection.chosen();
    }
  }

  /**
   * Selects the models.
   *
   * @param all all the failures together
   * @param causes each cause, if causes were told apart
   * @param level the confidence of the interval, whether that has one limit or two
   */
  public Forecaster(Cause all, List<Cause> causes, ModelChoice choice, double level, Bound bound) {
    Lives.requireLevel(level);
    whole = all.models;
    this.choice = choice;
    this.bound = bound;
    twoSidedLevel = bound.twoSidedLevel(level);
    standIns = whole.data().dataset().standIns();
    nonparametric = new Lazy<>(this::fitNonparametric);
    Optional<Part> together = partOf(all);
    List<Part> byCause = causes.stream().flatMap(cause -> partOf(cause).stream()).toList();
    boolean addsCauses =
        together.isPresent() && !causes.isEmpty() && byCause.size() == causes.size();
    parts = addsCauses ? byCause : together.stream().toList();
  }

  /**
   * Forecasts each horizon. They must differ only in how far ahead they count.
   *
   * @throws InputException if a model is needed, and has no estimate
   */
  public List<Forecast> forecast(List<Horizon> horizons) {
    Optional<SurvivalFamily> named = choice.namedFamily();
    if (named.isPresent() && parts.isEmpty()) {
      throw whole.noEstimate(named.get(), "Within the observed ages, use `model = \"none\"`.");
    }
    ModelUsed used = describeModel();
    boolean modelAtAllAges = named.isPresent() || (!parts.isEmpty() && !used.contradicted());
    Lifetimes running =
        modelAtAllAges ? runningUnder(parts.get(0).selection.chosen()) : runningWithoutModel();
    List<Answer> counts = new ArrayList<>();
    for (Horizon horizon : horizons) {
      Answer count =
          modelAtAllAges ? byModels(horizon, running, used) : byData(horizon, running, used);
      counts.add(count.keeping(bound, 0, unitsIn(horizon.spells(running, standIns))));
    }
    double until = horizons.get(0).until();
    double size = Math.rint(running.units(i -> Lifetimes.later(until, running.time(i))) / standIns);
    return Answer.withMonotoneLimits(
            counts, horizons.stream().mapToDouble(Horizon::ahead).toArray())
        .stream()
        .map(count -> new Forecast(count, size))
        .toList();
  }

  /** Forecasts with the models' hazard at all ages. */
  private Answer byModels(Horizon horizon, Lifetimes running, ModelUsed used) {
    Answer count =
        spanningFamilies(
            used, families -> expected(fleets(families, running), horizon, List.of()).mean());
    double oldest = Math.min(horizon.until(), running.last() + horizon.ahead());
    boolean startsUnseen = whole.firstAge() > 0 && horizon.hasNewUnits();
    boolean beyond =
        count.estimate() > 0 && (startsUnseen || Lifetimes.later(oldest, whole.lastAge()));
    return count.describedAs(used, beyond ? Extrapolation.BEYOND_DATA : Extrapolation.NONE);
  }

  /** Forecasts with the nonparametric hazard at the observed ages. */
  private Answer byData(Horizon horizon, Lifetimes running, ModelUsed used) {
    NonparametricFleet fleet = nonparametric.get();
    List<Spell> spells = horizon.spells(running, standIns);
    double youngest =
        spells.stream().filter(one -> one.units() > 0).mapToDouble(Spell::from).min().orElse(0);
    double firstAge = Math.max(youngest, whole.firstAge());
    ObservedAges observed = new ObservedAges(firstAge, fleet.observedUntil(firstAge));
    if (spells.stream().noneMatch(observed::isLeftBy)) {
      Estimate count = predict(fleet.expected(observed.partsOf(spells), new double[spells.size()]));
      return Answer.of(count, used.replacedByNone());
    }
    if (choice.equals(ModelChoice.NONE)) {
      return Answer.of(boundsWithoutModel(spells, observed), used);
    }
    if (parts.isEmpty()) {
      throw whole.noEstimate(Families.WEIBULL, "A forecast beyond the observed ages needs one.");
    }
    return spanningFamilies(used, families -> byDataAndModels(families, horizon, running, observed))
        .describedAs(used, Extrapolation.BEYOND_DATA);
  }

  /**
   * Returns limits that hold whether none of the units fail outside the observed ages, or all do.
   */
  private Estimate boundsWithoutModel(List<Spell> spells, ObservedAges observed) {
    NonparametricFleet fleet = nonparametric.get();
    double[] worst =
        spells.stream()
            .mapToDouble(one -> observed.isLeftBy(one) ? NonparametricFleet.CERTAIN : 0)
            .toArray();
    double low = predict(fleet.expected(observed.partsOf(spells), new double[spells.size()])).low();
    double high =
        Double.isFinite(unitsIn(spells))
            ? predict(fleet.expected(observed.partsOf(spells), worst)).high()
            : INFINITY;
    return new Estimate(Double.NaN, low, high);
  }

  /**
   * Returns the expected count with the nonparametric hazard at the observed ages, and the models'
   * elsewhere. Each gives limits with the other taken as known, and the errors add in quadrature.
   */
  private MeanCount byDataAndModels(
      List<SurvivalFamily> families, Horizon horizon, Lifetimes running, ObservedAges observed) {
    List<Spell> spells = horizon.spells(running, standIns);
    List<AcrossAssumptions<Fleet>> outside = new ArrayList<>();
    double[] modelHazards = new double[spells.size()];
    for (int k = 0; k < parts.size(); k++) {
      outside.add(
          Fleet.of(parts.get(k).models, families.get(k), any -> running)
              .orElseThrow()
              .map(fleet -> fleet.outside(observed)));
      Vectors.add(modelHazards, 1, outside.get(k).first().hazards(horizon));
    }
    NonparametricFleet within = nonparametric.get();
    List<Spell> observedParts = observed.partsOf(spells);
    MeanCount ofModels = expected(outside, horizon, List.of(within.hazards(observedParts))).mean();
    return within
        .expected(observedParts, modelHazards)
        .plusError(z -> ofModels.limit().applyAsDouble(z) - ofModels.estimate(), unitsIn(spells));
  }

  /**
   * Returns the forecast under the chosen families, with an interval that spans further forecasts.
   * In each of those, one other family replaces the chosen one in every part that supports it.
   *
   * @param mean gives the expected count, from a family for each part
   */
  private Answer spanningFamilies(ModelUsed used, Function<List<SurvivalFamily>, MeanCount> mean) {
    List<SurvivalFamily> chosen = parts.stream().map(part -> part.selection.chosen()).toList();
    Answer answer = Answer.of(predict(mean.apply(chosen)), used);
    for (SurvivalFamily family : Families.ALL) {
      List<SurvivalFamily> others = parts.stream().map(part -> part.ifSupported(family)).toList();
      if (!others.equals(chosen)) {
        answer = answer.spanning(predict(mean.apply(others)), family.name());
      }
    }
    return answer;
  }

  /**
   * Returns the running units under each part's fits. The hazards of causes are added unit by unit,
   * so all causes use the given units. If the one part is all the failures together, the units'
   * ages are instead worked out under each rounding assumption.
   */
  private List<AcrossAssumptions<Fleet>> fleets(List<SurvivalFamily> families, Lifetimes running) {
    List<AcrossAssumptions<Fleet>> fleets = new ArrayList<>();
    for (Part part : parts) {
      SurvivalFamily family = families.get(fleets.size());
      fleets.add(
          Fleet.of(
                  part.models,
                  family,
                  one -> part.models == whole ? whole.running(one, family) : running)
              .orElseThrow());
    }
    return fleets;
  }

  /**
   * Returns the expected failures from all parts. Each part in turn gives limits, with the others
   * taken as known. These span its rounding assumptions, and the parts' errors are independent.
   *
   * @param knownHazards any further cumulative hazards of the spells
   */
  private static ExpectedCount expected(
      List<AcrossAssumptions<Fleet>> parts, Horizon horizon, List<double[]> knownHazards) {
    List<ExpectedCount> each = new ArrayList<>();
    for (AcrossAssumptions<Fleet> part : parts) {
      List<double[]> others = new ArrayList<>(knownHazards);
      parts.stream()
          .filter(one -> !one.equals(part))
          .forEach(one -> others.add(one.first().hazards(horizon)));
      each.add(
          part.found()
              .map(fleet -> fleet.expected(horizon, others, ExpectedCount.levels()))
              .reduce(ExpectedCount::spanning)
              .orElseThrow());
    }
    return each.stream().reduce(ExpectedCount::plusErrorOf).orElseThrow();
  }

  /** Describes the models: the names of all the chosen families, and the fit of the worst. */
  private ModelUsed describeModel() {
    ModelUsed worst =
        parts.stream()
            .map(Part::assessment)
            .min(
                Comparator.comparing((ModelUsed part) -> !part.contradicted())
                    .thenComparing(part -> part.fit().orElse(1.0)))
            .orElse(ModelUsed.NONE);
    if (parts.size() < 2) {
      return worst;
    }
    return new ModelUsed(
        parts.stream()
            .map(part -> part.assessment.name())
            .distinct()
            .collect(Collectors.joining(" + ")),
        worst.tested(),
        worst.contradicted(),
        worst.fit(),
        worst.status(),
        parts.stream().flatMap(part -> part.assessment.supported().stream()).distinct().toList());
  }

  private Optional<Part> partOf(Cause cause) {
    HazardModels models = cause.models;
    return models
        .select(choice)
        .map(selection -> new Part(models, selection, models.assess(selection, cause.trend)));
  }

  private Lifetimes runningUnder(SurvivalFamily family) {
    return whole.running(whole.assumptions().get(0), family);
  }

  private Lifetimes runningWithoutModel() {
    RoundingAssumption likeliest = NonparametricFit.assumptionsOf(whole.data()).get(0);
    return whole.data().running(likeliest, likeliest.choices().observedFraction().orElse(1.0));
  }

  private NonparametricFleet fitNonparametric() {
    NonparametricFit fit =
        new NonparametricFit(whole, new Baselines(whole.data()), whole.firstAge());
    if (!Double.isFinite(fit.biasMargin())) {
      throw whole.noEstimate(Families.WEIBULL, "Nor can a forecast be made without a model.");
    }
    return new NonparametricFleet(whole.data(), fit);
  }

  /** Returns the most failures that the units of some spells could have. */
  private double unitsIn(List<Spell> spells) {
    return whole.data().afterFailure() == AfterFailure.REPAIRED
        ? INFINITY
        : spells.stream().mapToDouble(Spell::units).sum();
  }

  private Estimate predict(MeanCount mean) {
    return new PredictionInterval(mean).at(twoSidedLevel);
  }
}
