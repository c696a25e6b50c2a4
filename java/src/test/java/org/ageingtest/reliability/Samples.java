package org.ageingtest.reliability;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.Textbook;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.dataset.EventLog;
import org.ageingtest.model.Bound;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Rows;

/** Data for the tests of lives, costs and forecasts. */
final class Samples {
  private Samples() {}

  /** Returns lifetimes at evenly spread quantiles of a distribution, censored at one age. */
  static Row[] quantiles(Textbook life, int size, double end) {
    return IntStream.range(0, size)
        .mapToDouble(i -> life.ageAtSurvival((i + 0.5) / size))
        .mapToObj(age -> age <= end ? failed(age) : censored(end))
        .toArray(Row[]::new);
  }

  static Row[] join(Row[] first, Row... second) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(Row[]::new);
  }

  static Row[] each(Row[] rows, UnaryOperator<Row> change) {
    return Arrays.stream(rows).map(change).toArray(Row[]::new);
  }

  static HazardModels models(Row... rows) {
    return models(Dataset.of(Row.of(rows)));
  }

  static HazardModels models(Dataset data) {
    return new HazardModels(RecordedData.allowingFewFailures(data, Support.EXACT, AgeWindow.ALL));
  }

  /** Returns identical systems, with events at given ages, which were observed until one age. */
  static HazardModels log(int systems, double end, double... ages) {
    Rows rows = new Rows(ages.length);
    Arrays.stream(ages).forEach(age -> rows.add(0, age, age, true, systems, 0));
    double[] ends = Arrays.stream(ages).map(age -> end).toArray();
    return models(new EventLog(rows, new double[ages.length], ends).asLifetimes(Covariates.NONE));
  }

  static Lives lives(HazardModels models, String model) {
    return lives(
        models,
        new Lives.Options(
            model, Optional.empty(), Optional.empty(), 0.9, Bound.BOTH, HazardTrend.CHANGING));
  }

  static Lives lives(HazardModels models, Lives.Options options) {
    return new Lives(models, new Baselines(models.data()), options);
  }

  static Forecaster forecaster(HazardModels models, String model, double level, Bound bound) {
    Forecaster.Cause all = new Forecaster.Cause(models, HazardTrend.CHANGING);
    return new Forecaster(all, List.of(), new ModelChoice(model), level, bound);
  }

  static Forecast forecast(HazardModels models, String model, Horizon horizon) {
    return forecaster(models, model, 0.9, Bound.BOTH).forecast(List.of(horizon)).get(0);
  }

  /** Returns the Weibull log likelihood, in the log scale and the shape. */
  static ToDoubleFunction<double[]> weibullLikelihood(Row[] rows) {
    return p ->
        Arrays.stream(rows)
            .mapToDouble(
                row -> row.count() * Textbook.weibull(p[1], Math.exp(p[0])).logLikelihood(row))
            .sum();
  }

  /** Returns the distribution that has the reported parameters of a fit to identical units. */
  static Textbook fitted(HazardModels models, String family) {
    ModelParameters found = ModelParameters.of(models, Families.named(family), Optional.empty());
    return Textbook.reported(
        family, found.estimates().stream().mapToDouble(Estimate::estimate).toArray(), 0);
  }
}
