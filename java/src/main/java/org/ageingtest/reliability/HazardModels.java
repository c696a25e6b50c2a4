package org.ageingtest.reliability;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.Convergence.Status;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.model.parametric.ShapeProfile;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.Rounding;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;

/** The parametric models of one group's data, fitted under each plausible rounding assumption. */
public final class HazardModels {
  /**
   * The goodness-of-fit test rejects at this level, whatever the confidence level of the limits.
   */
  static final double FIT_TEST_LEVEL = 0.05;

  /**
   * A rounding rule is ruled out if its Weibull log likelihood is this far below the best one's.
   */
  private static final double RULED_OUT = 4;

  /**
   * Two inspections fit both models exactly. The Weibull, which is better known, wins such a tie.
   */
  private static final double TIE = 1e-4;

  private final RecordedData data;
  private final List<RoundingAssumption> assumptions;

  /** False if there are too few failures, or too many fitted rates, for a shape to be estimated. */
  private final boolean canFit;

  private final Map<List<?>, Lazy<Estimate>> shapes = new ConcurrentHashMap<>();
  private final Lazy<Optional<ModelSelection>> byAic =
      new Lazy<>(() -> estimated(Families.WEIBULL).map(any -> ModelSelection.byAic(this)));

  /**
   * The Weibull shape and the Gompertz slope.
   *
   * @param better the name of the one with the higher likelihood, of those that have a maximum
   * @param fit the p-value of the Weibull's goodness-of-fit test, if it has one
   */
  public record Estimates(
      Estimate weibull, Estimate gompertz, Optional<String> better, Optional<Double> fit) {
    boolean allowConstantHazard() {
      return weibull.contains(1) && gompertz.contains(0);
    }
  }

  public HazardModels(RecordedData data) {
    this.data = data;
    canFit = !data.tooFewFailures() && !data.forModels().get(0).constant().bias().uncorrectable();
    List<RoundingAssumption> allowed =
        Stream.concat(data.forModels().stream(), data.ifNoneFailYoung().stream()).toList();
    assumptions = canFit ? plausible(allowed) : allowed;
  }

  public RecordedData data() {
    return data;
  }

  /** Returns the assumptions that a confidence interval must span, the likeliest first. */
  List<RoundingAssumption> assumptions() {
    return assumptions;
  }

  /** Returns the first age at which any unit was observed. */
  public double firstAge() {
    return assumptions.get(0).lifetimes().start();
  }

  /** Returns the last age at which any unit was observed. */
  public double lastAge() {
    return assumptions.get(0).lifetimes().last();
  }

  /** Returns the mean covariates of the units whose linear predictors are estimable. */
  public CovariateProfile typicalUnit() {
    RoundingAssumption first = assumptions.get(0);
    return first.lifetimes().adjusted()
        ? first.frame().typicalUnit()
        : CovariateProfile.typical(first.lifetimes(), any -> true);
  }

  /** Returns the Weibull shape and the Gompertz slope; empty if no shape can be estimated. */
  public Optional<Estimates> estimates(double level) {
    return shape(Families.WEIBULL, level)
        .map(
            weibull ->
                new Estimates(
                    weibull,
                    shape(Families.GOMPERTZ, level).orElseThrow(),
                    weibullOrGompertz().map(SurvivalFamily::name),
                    goodnessOfFit(Families.WEIBULL)));
  }

  /** Returns the Weibull shape, or the Gompertz slope per unit of time, if one can be estimated. */
  public Optional<Estimate> shape(SurvivalFamily family, double level) {
    Function<ParametricFit, Estimate> limits =
        fit -> {
          double unit = family == Families.GOMPERTZ ? fit.typicalDistribution().scale().unit() : 1;
          return new ShapeProfile(fit).limits(level).map(shape -> shape / unit);
        };
    return fits(family)
        .map(
            all ->
                shapes
                    .computeIfAbsent(
                        List.of(family, level), key -> new Lazy<>(() -> all.spanning(limits)))
                    .get());
  }

  /** Returns a family's fits, whether or not they have a maximum; empty if none can be made. */
  public Optional<AcrossAssumptions<ParametricFit>> fits(SurvivalFamily family) {
    return canFit
        ? Optional.of(AcrossAssumptions.of(assumptions, one -> one.fit(family)))
        : Optional.empty();
  }

  /** Returns a family's fits that have an estimate; empty unless the likeliest assumption's has. */
  public Optional<AcrossAssumptions<ParametricFit>> estimated(SurvivalFamily family) {
    Predicate<ParametricFit> hasEstimate = fit -> fit.status().hasEstimate();
    return fits(family)
        .filter(all -> hasEstimate.test(all.first()))
        .map(all -> all.filter(hasEstimate));
  }

  /** Returns a family's goodness-of-fit p-value, which is the largest under any assumption. */
  public Optional<Double> goodnessOfFit(SurvivalFamily family) {
    return estimated(family).stream()
        .flatMap(AcrossAssumptions::found)
        .flatMap(fit -> fit.goodnessOfFit().stream())
        .max(Double::compare);
  }

  /** Returns whether the goodness-of-fit test can be made of a family, and rejects it. */
  boolean failsFitTest(SurvivalFamily family) {
    return goodnessOfFit(family).orElse(1.0) < FIT_TEST_LEVEL;
  }

  /**
   * Returns the families on which answers are to rest.
   *
   * @return empty for the nonparametric estimate, or if the named family has no estimate. By
   *     default it is empty if the Weibull has none, as the data are then too few or too coarse to
   *     compare families
   */
  Optional<ModelSelection> select(ModelChoice choice) {
    return choice.equals(ModelChoice.AUTO)
        ? byAic.get()
        : choice
            .namedFamily()
            .filter(family -> estimated(family).isPresent())
            .map(ModelSelection::of);
  }

  /** Makes the default selection now, for a caller that has a thread to spare. */
  public Optional<?> selectInAdvance() {
    return byAic.get();
  }

  /**
   * Describes the fit of the chosen family. The data contradict it if the selection or its
   * goodness-of-fit test rejects, or if the shape test found that the hazard turns, and this
   * family's cannot.
   */
  ModelUsed assess(ModelSelection selection, HazardTrend trend) {
    SurvivalFamily family = selection.chosen();
    boolean missesATurn = trend == HazardTrend.TURNING && !family.hazardCanTurn();
    return new ModelUsed(
        family.name(),
        family.name(),
        selection.rejected() || missesATurn || failsFitTest(family),
        goodnessOfFit(family),
        estimated(family).map(all -> all.first().status()),
        selection.supported().stream().map(SurvivalFamily::name).toList());
  }

  /**
   * Returns the units that are still running, at their ages under an assumption and a fit to it.
   */
  Lifetimes running(RoundingAssumption assumption, SurvivalFamily family) {
    return data.running(assumption, assumption.fit(family).observedFraction());
  }

  /**
   * Returns the refusal of a question that needs a family which has no estimate.
   *
   * @param advice a sentence on what to do
   */
  public InputException noEstimate(SurvivalFamily family, String advice) {
    String cause;
    if (data.tooFewFailures()) {
      cause = "it has fewer than 3 failures";
    } else if (!canFit) {
      cause = "`adjust` fits too many rates for these failures";
    } else if (assumptions.get(0).fit(family).status() == Status.NOT_CONVERGED) {
      cause = "the search for the maximum of its likelihood did not converge";
    } else {
      cause = "the likelihood has no maximum: its failures are seen at too few ages";
    }
    String model = family == Families.WEIBULL ? "Weibull shape" : "\"" + family.name() + "\" model";
    return Kind.TOO_FEW.because("No %s could be fitted to `x`, as %s. %s", model, cause, advice);
  }

  private Optional<SurvivalFamily> weibullOrGompertz() {
    Optional<Double> weibull = estimated(Families.WEIBULL).map(all -> all.first().logLikelihood());
    Optional<Double> gompertz =
        estimated(Families.GOMPERTZ).map(all -> all.first().logLikelihood());
    if (gompertz.isPresent() && (weibull.isEmpty() || gompertz.get() > weibull.get() + TIE)) {
      return Optional.of(Families.GOMPERTZ);
    }
    return weibull.map(any -> Families.WEIBULL);
  }

  /** Keeps the assumptions of the likeliest rounding rule, and of any that is not ruled out. */
  private List<RoundingAssumption> plausible(List<RoundingAssumption> all) {
    // Rules without a grid group the failures differently, so their likelihoods are not comparable.
    if (all.size() == 1 || data.rounding().filter(way -> way.step() > 0).isEmpty()) {
      return all;
    }
    Map<Optional<Rounding>, Double> logLikelihoods = new HashMap<>();
    for (RoundingAssumption one : all) {
      Supplier<Double> fitted = () -> one.fit(Families.WEIBULL).logLikelihood();
      logLikelihoods.computeIfAbsent(
          one.choices().rounding(),
          way -> InputException.unlessDataRefused(fitted).orElse(Double.NEGATIVE_INFINITY));
    }
    double least = Collections.max(logLikelihoods.values()) - RULED_OUT;
    Optional<Rounding> likeliest = all.get(0).choices().rounding();
    Predicate<Optional<Rounding>> stands =
        way -> way.equals(likeliest) || logLikelihoods.get(way) >= least;
    return all.stream().filter(one -> stands.test(one.choices().rounding())).toList();
  }
}
