package org.ageingtest.bridge;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ageingtest.curve.Baselines;
import org.ageingtest.fit.Unit;
import org.ageingtest.life.Course;
import org.ageingtest.life.Figures;
import org.ageingtest.life.HazardModels;
import org.ageingtest.life.Lives;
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

  /** The probability plot. */
  record OfPoints(Groups groups, Lives.Terms terms) implements Request {
    @Override
    public Object run(Context context) {
      return answer(groups, context, (models, own) -> new Lives(models, own, terms).points());
    }
  }
}
