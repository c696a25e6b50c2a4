package org.ageingtest.bridge;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ageingtest.curve.Baselines;
import org.ageingtest.curve.HazardCurve;
import org.ageingtest.curve.MeanCumulative;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.Unit;
import org.ageingtest.life.Course;
import org.ageingtest.life.Figures;
import org.ageingtest.life.Forecast;
import org.ageingtest.life.HazardModels;
import org.ageingtest.life.LifeRatios;
import org.ageingtest.life.Lives;
import org.ageingtest.life.Replacement;
import org.ageingtest.sample.Limits;
import org.ageingtest.shape.ShapeTest;

/** What may be asked of one group of a shape, whose record R has kept and sends again. */
final class Questions {
  private Questions() {}

  /** A row of {@code newdata}: its covariates, and the number of its stratum, from 0. */
  record NewRow(List<Double> covariates, int stratum) {}

  /** The units of some rows, or without any, the typical one. */
  private static List<Unit> units(Optional<List<NewRow>> rows, HazardModels models) {
    Unit typical = models.typical();
    Function<NewRow, Unit> unit =
        row -> {
          double[] strata = new double[typical.strata().length];
          strata[row.stratum] = 1;
          return new Unit(numbers(row.covariates), strata);
        };
    return rows.map(all -> all.stream().map(unit).toList()).orElse(List.of(typical));
  }

  private static double[] numbers(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static Object answer(
      Groups groups, Request.Context context, BiFunction<HazardModels, Baselines, ?> question) {
    return groups.eachOfAny(
        context, (data, own) -> question.apply(new HazardModels(data), new Baselines(data)));
  }

  /** quantile(), which gives shares, and predict(), which gives ages. */
  record OfLives(
      Groups groups,
      Lives.Terms terms,
      Optional<List<NewRow>> units,
      List<Double> shares,
      List<Double> ages)
      implements Request {
    @Override
    public Object run(Context context) {
      shares.forEach(share -> Limits.requireProbability("probs", share));
      return answer(groups, context, this::lives);
    }

    private List<Lives.Life> lives(HazardModels models, Baselines baselines) {
      Lives lives = new Lives(models, baselines, terms);
      Function<Unit, List<Lives.Life>> ask =
          unit ->
              shares.isEmpty()
                  ? lives.survivals(unit, numbers(ages))
                  : lives.ages(unit, numbers(shares));
      return Questions.units(units, models).stream().map(ask).flatMap(List::stream).toList();
    }
  }

  /** confint(), at another level. */
  record OfFigures(Groups groups, Course course, double level) implements Request {
    @Override
    public Object run(Context context) {
      ShapeTest.requireLevel(level);
      return answer(groups, context, (models, own) -> Figures.of(models, own, course, level));
    }
  }

  /** The hazard plot, of each group that has one. */
  record OfCurves(Groups groups, double level) implements Request {
    @Override
    public Object run(Context context) {
      return groups.each(
          context, (data, own) -> HazardCurve.of(data, new Baselines(data).shown(), level));
    }
  }

  /** The probability plot. */
  record OfPoints(Groups groups, Lives.Terms terms) implements Request {
    @Override
    public Object run(Context context) {
      return answer(groups, context, (models, own) -> new Lives(models, own, terms).points());
    }
  }

  /** A claim of the verdict: its direction, and the age after which it lies. */
  record Claim(boolean rises, double from) {}

  /** ageing_replacement(). */
  record OfReplacement(
      Groups groups,
      Lives.Terms terms,
      Optional<List<NewRow>> units,
      List<Double> ratios,
      List<Claim> claims)
      implements Request {
    @Override
    public Object run(Context context) {
      return answer(groups, context, this::replacements);
    }

    private List<Replacement> replacements(HazardModels models, Baselines baselines) {
      Lives lives = new Lives(models, baselines, terms);
      // Wear-out has been shown up to the first fall after the last rise.
      int last = claims.stream().map(Claim::rises).toList().lastIndexOf(true);
      double fall = last + 1 < claims.size() ? claims.get(last + 1).from : Double.POSITIVE_INFINITY;
      double until = last < 0 ? 0 : Math.max(Double.MIN_NORMAL, fall);
      return Questions.units(units, models).stream()
          .flatMap(unit -> lives.replacements(unit, numbers(ratios), until).stream())
          .toList();
    }
  }

  /** ageing_forecast(), whose first group holds all the failures, and any others one cause each. */
  record OfForecast(
      Groups groups,
      List<Course> courses,
      double level,
      List<Double> ahead,
      double until,
      List<Double> starting)
      implements Request {
    @Override
    public Object run(Context context) {
      List<Groups.Answer<HazardModels>> each =
          groups.eachOfAny(context, (data, own) -> new HazardModels(data));
      List<HazardModels> causes =
          each.stream().skip(1).flatMap(one -> one.result().stream()).toList();
      List<HazardModels> used = causes.size() + 1 == each.size() ? causes : List.of();
      return List.of(
          each.get(0)
              .then(
                  whole ->
                      Forecast.of(
                          whole, used, courses, level, numbers(ahead), until, numbers(starting))));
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
              LifeRatios.of(models, strata, level).orElseThrow(() -> models.whyNoPeak("")));
    }
  }

  /** The same, of lives that were estimated apart. */
  record OfQuotients(List<Estimate> tops, List<Estimate> bottoms) implements Request {
    @Override
    public Object run(Context context) {
      return IntStream.range(0, tops.size())
          .mapToObj(k -> LifeRatios.quotient(tops.get(k), bottoms.get(k)))
          .toList();
    }
  }

  /** The plot of a log's mean cumulative events. */
  record OfCumulative(double level) implements Request {
    @Override
    public Object run(Context context) {
      Data data = context.data();
      return MeanCumulative.of(data.rows(), data.take("system"), data.take("end"), level);
    }
  }
}
