package org.ageingtest.life;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ageingtest.curve.Baselines;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.HazardModel;
import org.ageingtest.fit.KnownShape;
import org.ageingtest.fit.Unit;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.AcrossReadings;
import org.ageingtest.rounding.AfterFailure;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;

/**
 * The lives of units that have survived to some age: the Weibull model's where the data bear it
 * out, and otherwise what they show alone. Each answer says which.
 */
public final class Lives {
  /** The data contradict the model at this level, whatever that of the limits is. */
  private static final double CHECK = 0.05;

  private final HazardModels models;
  private final Terms terms;
  private final double survived;
  private final Lazy<FreeCurves> curves;

  /** What a life rests on. */
  public enum Model {
    AUTO,
    WEIBULL,
    NONE
  }

  /**
   * How lives are asked for.
   *
   * @param shape the Weibull's, if it is known
   * @param survived by default, the earliest entry
   */
  public record Terms(
      Model model, Optional<Double> shape, Optional<Double> survived, double level, Course course) {
    /** The defaults. */
    public static Terms at(double level, Course course) {
      return new Terms(Model.AUTO, Optional.empty(), Optional.empty(), level, course);
    }
  }

  /**
   * One answer. Its estimate is NaN where the data do not reach.
   *
   * @param beyond whether it rests on the model at ages that were not watched
   * @param contradicted whether the data speak against the Weibull's answer
   */
  public record Life(
      double estimate,
      double low,
      double high,
      Model model,
      boolean beyond,
      boolean contradicted) {}

  /**
   * What is said of a typical unit unasked.
   *
   * @param scale the Weibull's, if that has a peak
   * @param outlasting for a record with too few failures for the others to say much
   */
  public record Summary(
      Optional<Estimate> scale, Life b10, Life mean, Optional<Outlasting> outlasting) {}

  /** The lower limit of the chance of surviving to the age by which half the units had left. */
  public record Outlasting(double age, double low) {}

  public Lives(HazardModels models, Baselines baselines, Terms terms) {
    Limits.require("conf.level", terms.level, 0.5, 0.999);
    terms.shape.ifPresent(known -> Limits.require("weibull", known, 0.01, 100));
    this.models = models;
    this.terms = terms;
    survived = terms.survived.orElse(models.from());
    curves = new Lazy<>(() -> new FreeCurves(models, baselines, survived));
  }

  public double survived() {
    return survived;
  }

  /** The age by which each share has failed. */
  public List<Life> ages(Unit unit, double[] shares) {
    Estimate unknown = new Estimate(Double.NaN, survived, Double.POSITIVE_INFINITY);
    return choose(
        unit, shares, LifeLaw::ages, unknown, (share, age) -> new double[] {age, 1 - share});
  }

  /** The chance of surviving to each age. */
  public List<Life> survivals(Unit unit, double[] ages) {
    Estimate unknown = new Estimate(Double.NaN, 0, 1);
    return choose(
        unit, ages, LifeLaw::survivals, unknown, (age, chance) -> new double[] {age, chance});
  }

  /** The mean rests on the same model as the B10 life. */
  public Summary summary() {
    Unit unit = models.typical();
    Life b10 = ages(unit, new double[] {0.1}).get(0);
    Optional<WeibullLaw> weibull = weibull(unit);
    Life mean;
    if (b10.model == Model.WEIBULL) {
      Lifetimes seen = models.readings().get(0).lifetimes();
      double alive = weibull.orElseThrow().alive(models.to());
      boolean beyond = alive > CHECK && seen.failures() < seen.units();
      mean = life(weibull.orElseThrow().mean(), Model.WEIBULL, beyond, false);
    } else {
      Estimate unknown = new Estimate(Double.NaN, survived, Double.POSITIVE_INFINITY);
      Estimate found = free(unit, terms.level).map(FreeLaw::mean).orElse(unknown);
      mean = life(found, Model.NONE, false, b10.contradicted);
    }
    return new Summary(weibull.map(WeibullLaw::scale), b10, mean, outlasting(unit));
  }

  private Optional<Outlasting> outlasting(Unit unit) {
    if (!models.data().scant()) {
      return Optional.empty();
    }
    Lifetimes seen = models.readings().get(0).lifetimes();
    double age = seen.lower(seen.middle(i -> true));
    return Optional.of(new Outlasting(age, survivals(unit, new double[] {age}).get(0).low));
  }

  /** The points of a typical unit's probability plot. */
  public PlottingPositions points() {
    Unit unit = models.typical();
    double before =
        weibull(unit)
            .flatMap(WeibullLaw::life)
            .map(life -> life.cumulativeHazard(survived))
            .orElse(0.0);
    return PlottingPositions.of(
        curves.get().estimate(), models.data().observed().standIns(), before);
  }

  /** The best age at which to replace such a unit, for each ratio of costs. */
  public List<Replacement> replacements(Unit unit, double[] ratios, double until) {
    Life b10 = ages(unit, new double[] {0.1}).get(0);
    Optional<FreeLaw> alone = free(unit, 1 - CHECK);
    Optional<WeibullLaw> weibull =
        weibull(unit).filter(law -> b10.model == Model.WEIBULL && law.life().isPresent());
    AfterFailure after = models.data().after();
    Optional<Costs> modelled = weibull.map(law -> new Costs(law, Model.WEIBULL, after));
    List<Replacement> all = new ArrayList<>();
    for (double ratio : ratios) {
      Optional<Replacement> found = modelled.map(costs -> costs.best(ratio, until));
      boolean belied =
          found.isPresent()
              && alone
                  .filter(
                      law -> !law.allows(found.get().age(), weibull.get().alive(found.get().age())))
                  .isPresent();
      Replacement best =
          found
              .filter(any -> !belied || terms.model == Model.WEIBULL)
              .or(() -> alone.map(law -> new Costs(law, Model.NONE, after).best(ratio, until)))
              .orElse(Replacement.UNKNOWN);
      all.add(best.judged(models.to(), belied || b10.contradicted));
    }
    return all;
  }

  /** Whether the check of fit, or the verdict, speaks against the Weibull at any age. */
  static boolean rejected(HazardModels models, Course course) {
    return course == Course.TURNING || models.check().orElse(1.0) < CHECK;
  }

  /** Empty if no Weibull can be fitted. */
  Optional<WeibullLaw> weibull(Unit unit) {
    double factor = models.data().observed().standIns();
    if (terms.shape.isPresent()) {
      AcrossReadings<KnownShape> fits =
          AcrossReadings.of(
              models.readings(),
              one -> new KnownShape(one.lifetimes(), HazardModel.WEIBULL, terms.shape.get()));
      return Optional.of(WeibullLaw.known(fits, unit, factor, survived, terms.level));
    }
    return models
        .peaked()
        .map(fits -> WeibullLaw.fitted(fits, unit, factor, survived, terms.level));
  }

  Optional<FreeLaw> free(Unit unit, double level) {
    return curves.get().of(unit, level);
  }

  /**
   * Answers each question by the model if that stands.
   *
   * @param point the age and the chance of survival that a question and its estimate make
   */
  private List<Life> choose(
      Unit unit,
      double[] questions,
      BiFunction<LifeLaw, double[], List<Estimate>> ask,
      Estimate unknown,
      BiFunction<Double, Double, double[]> point) {
    boolean forced = terms.model == Model.WEIBULL || terms.shape.isPresent();
    Optional<WeibullLaw> weibull = terms.model == Model.NONE ? Optional.empty() : weibull(unit);
    if (forced && weibull.isEmpty()) {
      throw models.whyNoPeak("If you know the shape, give it as `weibull`.");
    }
    boolean rejected = weibull.isPresent() && rejected(models, terms.course);
    Optional<List<Estimate>> modelled =
        weibull.filter(any -> forced || !rejected).map(law -> ask.apply(law, questions));
    Optional<FreeLaw> judge = modelled.flatMap(any -> free(unit, 1 - CHECK));
    Optional<FreeLaw> alone = free(unit, terms.level);
    List<Life> lives = new ArrayList<>();
    for (int k = 0; k < questions.length; k++) {
      boolean contradicted = rejected;
      if (modelled.isPresent()) {
        Estimate found = modelled.get().get(k);
        double[] at = point.apply(questions[k], found.estimate());
        contradicted |= judge.filter(law -> !law.allows(at[0], at[1])).isPresent();
        if (forced || !contradicted) {
          double age = Double.isNaN(at[0]) ? found.low() : at[0];
          boolean beyond =
              Lifetimes.later(age, models.to()) || Lifetimes.later(models.from(), survived);
          lives.add(life(found, Model.WEIBULL, beyond, contradicted));
          continue;
        }
      }
      double[] one = {questions[k]};
      Estimate found = alone.map(law -> ask.apply(law, one).get(0)).orElse(unknown);
      lives.add(life(found, Model.NONE, false, contradicted));
    }
    return lives;
  }

  private static Life life(Estimate found, Model model, boolean beyond, boolean contradicted) {
    return new Life(found.estimate(), found.low(), found.high(), model, beyond, contradicted);
  }
}
