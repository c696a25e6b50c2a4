package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.dataset.EventLog;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nonparametric.HazardCurve;
import org.ageingtest.nonparametric.MeanCumulative;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.reliability.Answer;
import org.ageingtest.reliability.DefaultEstimates;
import org.ageingtest.reliability.Forecast;
import org.ageingtest.reliability.Forecaster;
import org.ageingtest.reliability.HazardModels;
import org.ageingtest.reliability.HazardTrend;
import org.ageingtest.reliability.Horizon;
import org.ageingtest.reliability.LifeRatios;
import org.ageingtest.reliability.Lives;
import org.ageingtest.reliability.ModelChoice;
import org.ageingtest.reliability.ModelComparison;
import org.ageingtest.reliability.ModelParameters;
import org.ageingtest.reliability.Replacement;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Limits;
import org.ageingtest.shape.ShapeTest;
import org.ageingtest.simulation.Simulator;

/** What may be asked of one group of a shape, whose data R has kept and sends again. */
final class Questions {
  private Questions() {}

  /** A row of {@code newdata}: its covariates, and the number of its stratum, from 0. */
  record NewRow(List<Double> covariates, int stratum) {}

  /** Returns the units of some rows, or without any, the typical one. */
  private static List<CovariateProfile> units(Optional<List<NewRow>> rows, HazardModels models) {
    if (rows.isEmpty()) {
      return List.of(models.typicalUnit());
    }
    int strataCount = models.data().dataset().lifetimes().covariates().strata();
    List<CovariateProfile> units = new ArrayList<>();
    for (NewRow row : rows.get()) {
      double[] strata = new double[strataCount];
      strata[row.stratum] = 1;
      units.add(new CovariateProfile(numbers(row.covariates), strata));
    }
    return units;
  }

  private static double[] numbers(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static Object answer(
      Groups groups, Request.Context context, BiFunction<HazardModels, Baselines, ?> question) {
    return groups.eachOfAny(
        context, (data, own) -> question.apply(new HazardModels(data), new Baselines(data)));
  }

  /** What is asked of a unit's life, and so what the numbers of the question are. */
  enum Quantity {
    /** quantile(), at probabilities. */
    QUANTILE,
    /** predict(), at ages. */
    SURVIVAL,
    /** mean(), restricted to ages. */
    MEAN
  }

  /** quantile(), predict() and mean(). */
  record OfLives(
      Groups groups,
      Lives.Options options,
      Optional<List<NewRow>> units,
      Quantity quantity,
      List<Double> at)
      implements Request {
    @Override
    public Object run(Context context) {
      if (quantity == Quantity.QUANTILE) {
        at.forEach(probability -> Limits.requireProbability("probs", probability));
      }
      return groups.eachOfAny(context, this::lives);
    }

    private List<Answer> lives(RecordedData data, Simulator simulator) {
      HazardModels models = new HazardModels(data);
      Lives lives = new Lives(models, new Baselines(data), options);
      Function<CovariateProfile, List<Answer>> ask =
          unit ->
              switch (quantity) {
                case QUANTILE -> lives.quantiles(unit, numbers(at));
                case SURVIVAL -> lives.survivals(unit, numbers(at));
                case MEAN -> lives.means(unit, numbers(at));
              };
      Lazy<List<Answer>> answers =
          new Lazy<>(
              () ->
                  Questions.units(units, models).stream().map(ask).flatMap(List::stream).toList());
      List<Supplier<?>> jobs = new ArrayList<>(List.of(answers));
      jobs.addAll(lives.independentFits());
      Groups.ifRoomForAll(data, simulator).prepare(jobs);
      return answers.get();
    }
  }

  /** confint(), at another level. */
  record OfFigures(Groups groups, HazardTrend trend, double level) implements Request {
    @Override
    public Object run(Context context) {
      ShapeTest.requireLevel(level);
      return answer(
          groups, context, (models, own) -> DefaultEstimates.of(models, own, trend, level));
    }
  }

  /** ageing_models(). */
  record OfModels(Groups groups) implements Request {
    @Override
    public Object run(Context context) {
      return groups.eachOfAny(context, this::compare);
    }

    private List<ModelComparison> compare(RecordedData data, Simulator simulator) {
      HazardModels models = new HazardModels(data);
      // The slowest families are listed last, and are started first.
      List<Supplier<?>> fits = new ArrayList<>();
      Families.ALL.forEach(family -> fits.add(0, () -> models.goodnessOfFit(family)));
      Groups.ifRoomForAll(data, simulator).prepare(fits);
      return ModelComparison.of(models);
    }
  }

  /** coef(), vcov(), logLik() and, with a level, confint() and tidy() of one model. */
  record OfParameters(Groups groups, String model, Optional<Double> level) implements Request {
    @Override
    public Object run(Context context) {
      return answer(
          groups,
          context,
          (models, own) -> ModelParameters.of(models, Families.named(model), level));
    }
  }

  /** The plot of ageing_models(): a typical unit's cumulative hazard under each model. */
  record OfFittedCurves(Groups groups, List<Lives.Options> options, List<Double> ages)
      implements Request {
    @Override
    public Object run(Context context) {
      return answer(groups, context, this::curves);
    }

    private List<double[]> curves(HazardModels models, Baselines baselines) {
      return options.stream()
          .map(one -> new Lives(models, baselines, one))
          .map(lives -> lives.fittedCumulativeHazards(models.typicalUnit(), numbers(ages)))
          .toList();
    }
  }

  /** The hazard plot, of each group that has one. */
  record OfCurves(Groups groups, double level) implements Request {
    @Override
    public Object run(Context context) {
      return groups.each(
          context, (data, own) -> HazardCurve.of(data, new Baselines(data).likeliest(), level));
    }
  }

  /** The points of a probability plot. */
  record OfPoints(Groups groups, Lives.Options options) implements Request {
    @Override
    public Object run(Context context) {
      return answer(
          groups, context, (models, own) -> new Lives(models, own, options).plottingPositions());
    }
  }

  /** A significant rise or fall of the hazard, and the age after which it lies. */
  record Claim(boolean rises, double from) {}

  /** ageing_replacement(). */
  record OfReplacement(
      Groups groups,
      Lives.Options options,
      Optional<List<NewRow>> units,
      List<Double> ratios,
      List<Claim> claims)
      implements Request {
    @Override
    public Object run(Context context) {
      return answer(groups, context, this::replacements);
    }

    private List<Replacement> replacements(HazardModels models, Baselines baselines) {
      Lives lives = new Lives(models, baselines, options);
      // Wear-out has been shown up to the first fall after the last rise.
      int last = claims.stream().map(Claim::rises).toList().lastIndexOf(true);
      double fall = last + 1 < claims.size() ? claims.get(last + 1).from : Double.POSITIVE_INFINITY;
      double wearOutEnds = last < 0 ? 0 : Math.max(Double.MIN_NORMAL, fall);
      return Questions.units(units, models).stream()
          .flatMap(unit -> lives.replacements(unit, numbers(ratios), wearOutEnds).stream())
          .toList();
    }
  }

  /** ageing_forecast(), whose first group holds all the failures, and any others one cause each. */
  record OfForecast(
      Groups groups,
      String model,
      List<HazardTrend> trends,
      double level,
      Bound bound,
      List<Double> ahead,
      double until,
      List<Double> starting)
      implements Request {
    @Override
    public Object run(Context context) {
      List<Groups.Answer<HazardModels>> each =
          groups.eachOfAny(context, (data, own) -> new HazardModels(data));
      // If any cause was refused, all the failures are taken together.
      boolean complete = each.stream().allMatch(one -> one.result().isPresent());
      List<Forecaster.Cause> causes =
          IntStream.range(1, complete ? each.size() : 1)
              .mapToObj(
                  k -> new Forecaster.Cause(each.get(k).result().orElseThrow(), trends.get(k)))
              .toList();
      List<Horizon> horizons =
          ahead.stream().map(time -> new Horizon(time, until, numbers(starting))).toList();
      Function<HazardModels, List<Forecast>> forecast =
          whole ->
              new Forecaster(
                      new Forecaster.Cause(whole, trends.get(0)),
                      causes,
                      new ModelChoice(model),
                      level,
                      bound)
                  .forecast(horizons);
      return List.of(each.get(0).then(forecast));
    }
  }

  /** The ratios of lives in one fit to all the groups. */
  record OfRatios(Groups groups, LifeRatios.Strata strata, double level) implements Request {
    @Override
    public Object run(Context context) {
      return answer(
          groups,
          context,
          (models, own) ->
              LifeRatios.of(models, strata, level)
                  .orElseThrow(() -> models.noEstimate(Families.WEIBULL, "")));
    }
  }

  /** The ratios of lives that were estimated apart. */
  record OfQuotients(List<Estimate> tops, List<Estimate> bottoms) implements Request {
    @Override
    public Object run(Context context) {
      return IntStream.range(0, tops.size())
          .mapToObj(k -> LifeRatios.quotient(tops.get(k), bottoms.get(k)))
          .toList();
    }
  }

  /** The plot of a log's mean cumulative function. */
  record OfCumulative(double level) implements Request {
    @Override
    public Object run(Context context) {
      Data data = context.data();
      return MeanCumulative.of(
          new EventLog(data.rows(), data.take("system"), data.take("end")), level);
    }
  }
}
